"""Wait until a node can serve."""

import json
import time
from collections.abc import Callable
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from typing import Any

from bulino.local_engine.node import LOOPBACK, Node

START_TIMEOUT_SECONDS = 300
LOST_SHARD_SECONDS = 3
WORK_IN_HAND = ("initializing_shards", "number_of_in_flight_fetch", "number_of_pending_tasks")


def wait_until_serving(node: Node, is_running: Callable[[], bool], *, nodes: int = 1) -> str:
    """Return the node's URL once its cluster has `nodes` members and has recovered its indexes."""
    started = last_busy = time.monotonic()
    while (now := time.monotonic()) < started + START_TIMEOUT_SECONDS:
        if not is_running():
            raise node.failure("could not start")
        port = node.port
        health = _health(port) if port else None
        if health is None or health["number_of_nodes"] < nodes:
            last_busy = now
        elif health["status"] != "red" or now - last_busy > LOST_SHARD_SECONDS:
            # An index that is beyond recovery must not lock out the command that replaces it.
            return f"http://{LOOPBACK}:{port}"
        elif not health["unassigned_shards"] or any(health[work] for work in WORK_IN_HAND):
            last_busy = now
        time.sleep(0.05)
    raise node.failure(f"was not ready after {START_TIMEOUT_SECONDS} seconds")


def _health(port: int) -> Any:
    # http.client, unlike urllib and requests, never sends a loopback request to a proxy.
    try:
        with closing(HTTPConnection(LOOPBACK, port, timeout=10)) as connection:
            connection.request("GET", "/_cluster/health?cluster_manager_timeout=1s")
            response = connection.getresponse()
            return json.load(response) if response.status == 200 else None
    except (OSError, HTTPException, ValueError):
        return None
