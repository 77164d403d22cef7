"""Share one node among the commands that use a home.

Three file locks hold all the state, so a killed process or a reboot leaves nothing stale:

- `users` is held in shared mode by every command;
- `running` is held by the keeper and by Java, and contains the number of their process group;
- `gate` is held by whoever joins, leaves, starts the node or stops it.
"""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from rich.console import Console

from bulino.local_engine.distribution import installed_distribution
from bulino.local_engine.errors import EngineStartError
from bulino.local_engine.heap import heap_for, machine_memory_mb
from bulino.local_engine.locks import Lock
from bulino.local_engine.node import LOOPBACK, Node
from bulino.local_engine.readiness import wait_until_serving

GATE, USERS, RUNNING = "gate.lock", "users.lock", "running.lock"
STOP_TIMEOUT_SECONDS = 20


@contextmanager
def local_engine(
    home: Path, *, heap_mb: int | None = None, mirror: str | None = None
) -> Iterator[str]:
    """Start the node of `home` or join it, and yield its URL. The last user to leave stops it."""
    node = Node(home.expanduser().resolve() / "engine")
    owner = os.getpid()
    with ExitStack() as stack:

        def leave() -> None:
            if os.getpid() == owner:  # A forked worker unwinds through here too.
                with gate.held():
                    if users.is_free():
                        _stop(running)

        try:
            node.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            gate, users, running = (
                stack.enter_context(Lock(node.folder / name)) for name in (GATE, USERS, RUNNING)
            )
            stack.callback(leave)
            with gate.held():
                alone = users.is_free()
                if alone:
                    _stop(running)  # Whatever runs was left by a killed command.
                users.acquire(shared=True)
                if not _is_held(running):
                    port = 0 if alone else _port_to_keep(node)
                    heap_mb = heap_mb or heap_for(machine_memory_mb())
                    _start(node, installed_distribution(mirror), heap_mb, port)
        except OSError as error:
            message = f"The search engine cannot use the folder {node.folder}: {error}"
            raise EngineStartError(message) from error
        with Console(stderr=True).status("Starting the search engine"):
            url = wait_until_serving(node, lambda: _is_held(running))
        yield url


def _is_held(running: Lock) -> bool:
    return not running.is_free(shared=True)  # Shared, so that two askers do not see each other.


def _port_to_keep(node: Node) -> int:
    """The port that the other users know, unless something else has taken it."""
    port = node.port or 0
    try:
        socket.create_server((LOOPBACK, port)).close()
    except OSError:
        return 0
    return port


def _start(node: Node, distribution: Path, heap_mb: int, port: int) -> None:
    node.reset()
    with Lock(node.folder / RUNNING) as running, node.log.open("ab") as log:
        running.acquire()
        os.ftruncate(running.fileno(), 0)
        arguments = (node.folder, distribution, heap_mb, port, running.fileno())
        subprocess.run(
            [sys.executable, "-m", "bulino.local_engine.keeper", *map(str, arguments)],
            cwd=Path(__file__).parents[2],  # Finds this very package, whatever the user's folder.
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            pass_fds=[running.fileno()],
            start_new_session=True,  # Out of reach of this terminal's Ctrl-C.
            check=False,
        )


def _stop(running: Lock) -> None:
    """End the keeper and Java, and wait for both. A second Ctrl-C ends them at once."""
    try:
        _signal_and_wait(running, signal.SIGTERM)
    finally:
        _signal_and_wait(running, signal.SIGKILL)


def _signal_and_wait(running: Lock, signal_number: int) -> None:
    deadline = time.monotonic() + STOP_TIMEOUT_SECONDS
    signalled = False
    while _is_held(running) and time.monotonic() < deadline:
        # The number cannot have been reused: a member of that group still holds the lock.
        if not signalled and (group := os.pread(running.fileno(), 32, 0)):
            with suppress(ProcessLookupError):
                os.killpg(int(group), signal_number)
            signalled = True
        time.sleep(0.02)
