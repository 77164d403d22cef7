"""The process that owns a shared node's Java, and belongs to no one command.

It restarts Java on the same port if it dies, and stops it if every user has been killed.
"""

import os
import signal
import sys
import time
from pathlib import Path
from subprocess import TimeoutExpired

from bulino.local_engine.locks import Lock
from bulino.local_engine.node import Node
from bulino.local_engine.sharing import GATE, STOP_TIMEOUT_SECONDS, USERS

POLL_SECONDS = 0.1
RETRY_SECONDS = 5


class Keeper:
    def __init__(self, node: Node, distribution: Path, heap_mb: int, running: int) -> None:
        self._node = node
        self._distribution = distribution
        self._heap_mb = heap_mb
        self._running = running
        self._gate = Lock(node.folder / GATE)
        self._users = Lock(node.folder / USERS)
        self._ending = False

    def run(self, port: int) -> None:
        signal.signal(signal.SIGTERM, self._end)
        has_served = False
        while self._is_wanted():
            if served_on := self._run_java(port):
                port, has_served = served_on, True
            elif not has_served:
                return  # The waiting command reports why.
            else:
                retry_at = time.monotonic() + RETRY_SECONDS
                while time.monotonic() < retry_at and self._is_wanted():
                    time.sleep(POLL_SECONDS)

    def _run_java(self, port: int) -> int | None:
        """Run Java until it dies or is no longer wanted. Return its port, if it got that far."""
        settings = {"discovery.type": "single-node", "http.port": port, "transport.port": 0}
        java = self._node.launch(self._distribution, self._heap_mb, settings, [self._running])
        served_on = None
        try:
            while java.poll() is None and self._is_wanted():
                served_on = served_on or self._node.port
                time.sleep(POLL_SECONDS)
            if served_on := served_on or self._node.port:
                java.terminate()
                java.wait(STOP_TIMEOUT_SECONDS / 2)
        except TimeoutExpired:
            pass  # Every acknowledged write is in the translog.
        finally:
            java.kill()
            java.wait()
        if not self._ending:
            print(f"Java ended with status {java.returncode}", flush=True)
        return served_on

    def _is_wanted(self) -> bool:
        if not self._ending and self._gate.try_acquire():
            if self._users.is_free():
                self._end()  # The gate stays shut, so that nobody joins a node that is stopping.
            else:
                self._gate.release()
        return not self._ending

    def _end(self, *_: object) -> None:
        self._ending = True


def main(folder: str, distribution: str, heap_mb: str, port: str, running: str) -> None:
    os.pwrite(int(running), str(os.getpgrp()).encode(), 0)
    if os.fork() == 0:  # No longer a child of the command, which may end first.
        Keeper(Node(Path(folder)), Path(distribution), int(heap_mb), int(running)).run(int(port))
    os._exit(0)  # A command is waiting, and there is nothing to tidy.


if __name__ == "__main__":
    main(*sys.argv[1:])
