"""What became of every file and link."""

from collections.abc import Callable
from dataclasses import dataclass, field

from catalog.problems import Problem
from indexer.loads.account import Account, Finding, Outcome


@dataclass
class Tally:
    """`findings` are grouped, shown and reported as those of a load are."""

    on_finding: Callable[[Finding], None] | None = None
    made: int = 0
    unchanged: int = 0
    removed: int = 0
    failed: int = 0
    findings: Account = field(init=False)

    def __post_init__(self) -> None:
        self.findings = Account(self.on_finding)

    def fail(self, kind: str, cause: str, place: str, record: str = "") -> None:
        self.failed += 1
        self._note("rejected", kind, cause, place, record)

    def warn(self, kind: str, cause: str, place: str, record: str = "") -> None:
        self._note("warning", kind, cause, place, record)

    def _note(self, outcome: Outcome, kind: str, cause: str, place: str, record: str) -> None:
        self.findings.note(Finding(outcome, Problem(kind, cause.rstrip(".")), place, 0, record))
