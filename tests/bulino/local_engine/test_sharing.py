"""Commands are real processes here, because signals and inherited locks are the subject."""

import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest
from opensearchpy import NotFoundError, OpenSearch

from bulino.local_engine import EngineStartError, local_engine
from bulino.local_engine.node import Node

HEAP_MB = 256
COMMAND = f"""
import os, pathlib, signal, sys, time
from bulino.local_engine import local_engine

signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
with local_engine(pathlib.Path(sys.argv[1]), heap_mb={HEAP_MB}) as url:
    if os.fork() == 0:
        sys.exit()  # A worker that unwinds through the parent's `with`.
    os.wait()
    if os.fork() == 0:
        time.sleep(600)  # A worker that outlives its parent.
        os._exit(0)
    print(url, flush=True)
    sys.stdin.read()
"""


@pytest.fixture
def home(tmp_path):
    private = tmp_path / "private"
    private.mkdir(mode=0o700)
    return private / "città, 100% #1: d'arte"


@pytest.fixture
def command(home):
    """Start a command in a process group of its own, as a terminal does."""
    started = []

    def start():
        process = subprocess.Popen(
            [sys.executable, "-c", COMMAND, home],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
        started.append(process)
        return process

    yield start
    for process in started:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        with process:
            pass


def url_of(process):
    url = process.stdout.readline().strip()
    assert url.startswith("http://127.0.0.1:")
    return url


def javas(home):
    return [
        process
        for process in psutil.process_iter(["name", "cmdline"])
        if process.info["name"] == "java" and str(home) in " ".join(process.info["cmdline"] or [])
    ]


def eventually(condition):
    deadline = time.monotonic() + 180
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def add_a_record(url):
    engine = OpenSearch(url, timeout=60)
    engine.indices.create(index="prints")
    engine.index(index="prints", id="1", body={"title": "Carceri"})


def has_the_record(url):
    return OpenSearch(url, timeout=60).exists(index="prints", id="1")


def test_commands_share_one_private_node_until_the_last_ends(home, command):
    interrupted, finished, terminated = commands = [command() for _ in range(3)]
    (url,) = {url_of(process) for process in commands}
    (java,) = javas(home)
    addresses = {found.laddr.ip for found in java.net_connections() if found.status == "LISTEN"}
    assert {address.removeprefix("::ffff:") for address in addresses} == {"127.0.0.1"}
    assert f"-Xmx{HEAP_MB}m" in java.cmdline()
    # A container may forbid what it takes to leave root, and the log must then say so.
    assert java.uids().effective != 0 or Node(home / "engine").why_root
    with pytest.raises(NotFoundError):
        OpenSearch(url).index(index="never-created", body={})

    os.killpg(interrupted.pid, signal.SIGINT)
    interrupted.wait()
    finished.stdin.close()
    assert finished.wait() == 0
    add_a_record(url)
    assert java.is_running()

    terminated.terminate()
    terminated.wait()
    assert not java.is_running()
    assert javas(home) == []
    assert home.parent.stat().st_mode & 0o777 == 0o700


def test_nothing_is_lost_whichever_process_is_killed(home, command):
    server = command()
    url = url_of(server)
    add_a_record(url)

    (java,) = javas(home)
    java.kill()
    eventually(lambda: not java.is_running() and OpenSearch(url).ping())
    with local_engine(home) as joined:
        assert joined == url
        assert has_the_record(url)

    (java,) = javas(home)
    java.parent().kill()
    java.kill()
    eventually(lambda: not javas(home))
    with local_engine(home, heap_mb=HEAP_MB) as restarted:
        assert restarted == url
        assert has_the_record(url)

    server.kill()
    eventually(lambda: not javas(home))


def test_a_node_that_lost_its_keeper_and_an_index_is_replaced(home, command):
    killed = command()
    add_a_record(url_of(killed))
    (orphan,) = javas(home)
    orphan.parent().kill()
    killed.kill()
    killed.wait()
    (shard,) = home.glob("engine/data/nodes/0/indices/*/0")
    shutil.rmtree(shard)

    with local_engine(home, heap_mb=HEAP_MB) as url:
        assert [java.pid == orphan.pid for java in javas(home)] == [False]
        assert OpenSearch(url).cluster.health()["status"] == "red"
    assert javas(home) == []


def test_ctrl_c_during_the_start_leaves_no_java(home, command):
    starting = command()
    eventually(lambda: javas(home))
    os.killpg(starting.pid, signal.SIGINT)
    starting.wait()
    assert javas(home) == []


@pytest.mark.parametrize(("heap_mb", "cause"), [(1, "heap"), (8, "OutOfMemoryError")])
def test_a_failed_start_gives_the_cause_and_the_log(home, heap_mb, cause):
    with (
        pytest.raises(EngineStartError, match=cause) as raised,
        local_engine(home, heap_mb=heap_mb),
    ):
        pass
    log = home / "engine/logs/engine.log"
    assert str(log) in str(raised.value)
    assert cause in log.read_text()


def test_a_home_that_is_a_file_is_refused(home):
    home.touch()
    with pytest.raises(EngineStartError, match="Not a directory"), local_engine(home):
        pass
