"""Ask all the other catalogues at once, each within its time, and no more often than it allows."""

import logging
import time
from collections import OrderedDict, deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from functools import partial
from threading import Lock, Thread

from catalog.messages import Message
from discovery.duplicates.remote.catalogue import Remote, RemoteError
from discovery.duplicates.remote.questions import Clues, questions_of
from discovery.duplicates.remote.replies import Fetched, Reply, reply_of
from discovery.duplicates.remote.sru import ask_sru
from discovery.duplicates.remote.z3950 import ask_z3950

_MINUTE = 60
# A check waits in one of the server's places for searches. A hung catalogue must not take all.
_AT_ONCE = 3
# Those that fail so often in a row are left alone for a minute, so that a list does not crawl.
_FAILURES = 3
_KEPT_REPLIES, _KEPT_SECONDS = 20, 600

_log = logging.getLogger("bulino")


class _Line:
    """The way to one catalogue, shared by all the checks of this process."""

    def __init__(self, remote: Remote, waits: bool) -> None:
        self.remote, self._waits, self._lock = remote, waits, Lock()
        self._starts = deque[float](maxlen=remote.rate)
        self._running = self._failures = 0
        self._failed_at = 0.0
        self._kept = OrderedDict[Clues, tuple[float, Reply]]()

    def start(self, clues: Clues) -> Callable[[], Reply]:
        """Returns what waits for the reply."""
        if refusal := self._admit() if clues.title else Message("remote_no_words"):
            return partial(self._failed, refusal)
        deadline, future = time.monotonic() + self.remote.timeout, Future[Reply]()
        # A daemon, so that a server that never ends its reply cannot keep us from exiting.
        Thread(target=lambda: future.set_result(self._ask(clues, deadline)), daemon=True).start()

        def reply() -> Reply:
            try:
                return future.result(max(deadline - time.monotonic(), 0) + 0.2)
            except TimeoutError:
                return self._failed(Message("remote_slow", seconds=f"{self.remote.timeout:g}"))

        return reply

    def kept(self, clues: Clues) -> Reply | None:
        with self._lock:
            moment, reply = self._kept.get(clues, (0.0, None))
        return reply if time.monotonic() - moment < _KEPT_SECONDS else None

    def _admit(self) -> Message | None:
        if self._failures >= _FAILURES and time.monotonic() - self._failed_at < _MINUTE:
            return Message("remote_resting", count=self._failures)
        if self._waits:
            time.sleep(self._seconds_to_turn())
        with self._lock:
            if self._seconds_to_turn():
                return Message("remote_rate", most=self.remote.rate)
            if self._running >= _AT_ONCE:
                return Message("remote_busy")
            self._running += 1
            self._starts.append(time.monotonic())
        return None

    def _seconds_to_turn(self) -> float:
        is_full = len(self._starts) == self.remote.rate
        return max(self._starts[0] + _MINUTE - time.monotonic(), 0) if is_full else 0

    def _ask(self, clues: Clues, deadline: float) -> Reply:
        remote, questions = self.remote, questions_of(clues)
        ask = ask_z3950 if remote.is_z3950 else ask_sru
        try:
            reply = reply_of(remote, questions, ask(remote, questions, deadline))
        except RemoteError as error:
            reply = self._failed(error.message)
        except Exception:  # Whatever it sent, the library's own answer must still be given.
            _log.exception("The reply of the catalogue '%s' could not be read", remote.name)
            reply = self._failed(Message("remote_no_marc"))
        with self._lock:
            self._running -= 1
            if reply.status != "failed":
                self._failures, self._kept[clues] = 0, (time.monotonic(), reply)
                self._kept.move_to_end(clues)
                if len(self._kept) > _KEPT_REPLIES:
                    self._kept.popitem(last=False)
            elif reply.why and reply.why.code in ("remote_slow", "remote_unreachable"):
                self._failures, self._failed_at = self._failures + 1, time.monotonic()
        return reply

    def _failed(self, why: Message) -> Reply:
        return Reply(self.remote.name, "failed", {}, why)


class OtherCatalogues:
    """With `waits`, as for a command, a check waits for its turn rather than being refused."""

    def __init__(self, remotes: Sequence[Remote], *, waits: bool = False) -> None:
        self._lines = {remote.name: _Line(remote, waits) for remote in remotes}
        self.names = list(self._lines)

    def start(self, clues: Clues) -> Callable[[], list[Reply]]:
        """Returns what waits for the replies, so that our own catalogue can be asked meanwhile."""
        waiting = [line.start(clues) for line in self._lines.values()]
        return lambda: [reply() for reply in waiting]

    def record(self, name: str, clues: Clues, identifier: str) -> Fetched | None:
        """One that these clues found: from the recent replies, or by asking for them again.

        Catalogues index their identifiers in too many ways for it to be asked for by that.
        """
        line = self._lines[name]
        reply = line.kept(clues) or line.start(clues)()
        if reply.status == "failed":
            raise RemoteError("remote_failed", name=name, why=reply.why)
        return reply.records.get(identifier)
