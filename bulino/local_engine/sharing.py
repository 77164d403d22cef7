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
from dataclasses import dataclass, field
from pathlib import Path

from rich.console import Console

from bulino.local_engine.distribution import installed_distribution
from bulino.local_engine.errors import EngineStartError
from bulino.local_engine.heap import heap_for, machine_memory_mb
from bulino.local_engine.locks import Lock
from bulino.local_engine.node import LOOPBACK, Node
from bulino.local_engine.readiness import wait_until_serving

LOCKS = GATE, USERS, RUNNING = "gate.lock", "users.lock", "running.lock"
STOP_TIMEOUT_SECONDS = 20


@contextmanager
def local_engine(
    home: Path, *, heap_mb: int | None = None, mirror: str | None = None
) -> Iterator[str]:
    """Start the node of `home` or join it, and yield its URL. The last user to leave stops it."""
    node = Node(home.expanduser().resolve() / "engine")
    with ExitStack() as stack:
        try:
            node.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            gate, users, running = (stack.enter_context(Lock(node.folder / name)) for name in LOCKS)
            user = _User(node, gate, users, running)
            stack.callback(user.leave)
            url = user.arrive(heap_mb or heap_for(machine_memory_mb()), mirror)
        except OSError as error:
            message = f"The search engine cannot use the folder {node.folder}: {error}"
            raise EngineStartError(message) from error
        yield url


@dataclass(frozen=True)
class _User:
    node: Node
    gate: Lock
    users: Lock
    running: Lock
    pid: int = field(default_factory=os.getpid)

    def arrive(self, heap_mb: int, mirror: str | None) -> str:
        if not self._join(heap_mb, mirror):
            with suppress(EngineStartError):
                return self._wait()
            self._join(heap_mb, mirror)  # The node that we joined was dying.
        return self._wait()

    def leave(self) -> None:
        if os.getpid() == self.pid:  # A forked worker unwinds through here too.
            with self.gate.held():
                if self.users.is_free():
                    _stop(self.running)

    def _join(self, heap_mb: int, mirror: str | None) -> bool:
        """Become a user, and say whether that meant starting the node."""
        with self.gate.held():
            alone = self.users.is_free()
            if alone:
                _stop(self.running)  # Whatever runs was left by a killed command.
            self.users.acquire(shared=True)
            if _is_held(self.running):
                return False
            port = 0 if alone else _port_to_keep(self.node)
            _start(self.node, installed_distribution(mirror), heap_mb, port)
            return True

    def _wait(self) -> str:
        with Console(stderr=True).status("Starting the search engine"):
            return wait_until_serving(self.node, lambda: _is_held(self.running))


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
            env=os.environ | {"PYTHONSAFEPATH": ""},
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
