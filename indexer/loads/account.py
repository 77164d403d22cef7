"""The account of a load: every record read ends in exactly one outcome."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from catalog.problems import Problem

Outcome = Literal["rejected", "superseded", "warning", "withheld", "unused"]
NOT_GRAPHIC = "not graphic"


class LoadError(Exception):
    """The load stopped. The message says why, and what state the catalogue is in."""


class Finding(NamedTuple):
    outcome: Outcome
    problem: Problem
    source: str
    position: int = 0
    identifier: str = ""

    def told(self, unit: str = "record") -> str:
        place = f"{self.source}, {unit} {self.position:,}" if self.position else self.source
        named = f" ({self.identifier})" if self.identifier else ""
        return f"{place}{named}: {self.problem.detail}"

    def __str__(self) -> str:
        return self.told()


@dataclass
class FindingGroup:
    example: Finding
    count: int = 0


@dataclass
class FieldCounts:
    """In how many records each field or subfield stood. `local` fields are not understood."""

    withheld: Counter[str] = field(default_factory=Counter)
    unused: Counter[str] = field(default_factory=Counter)
    local: Counter[str] = field(default_factory=Counter)

    def add(self, more: "FieldCounts") -> None:
        self.withheld.update(more.withheld)
        self.unused.update(more.unused)
        self.local.update(more.local)


@dataclass
class Account:
    """Keeps counts and one example of each kind; `on_finding` sees every one."""

    on_finding: Callable[[Finding], None] | None = None
    read: int = 0
    records: int = 0
    authorities: int = 0
    deleted: int = 0
    superseded: int = 0
    rejected: int = 0
    refreshed: int = 0  # not read, but rewritten because their name or set changed
    unchanged: int = 0  # of the loaded, taken over from the live build
    suppressed: Counter[str] = field(default_factory=Counter)  # of the loaded, by kind
    fields: FieldCounts = field(default_factory=FieldCounts)
    groups: dict[tuple[Outcome, str], FindingGroup] = field(default_factory=dict)
    tables: dict[str, list[str]] = field(default_factory=dict)  # how each spreadsheet was read

    def told(self, finding: Finding) -> str:
        return finding.told("row" if finding.source in self.tables else "record")

    @property
    def loaded(self) -> int:
        return self.records + self.authorities

    @property
    def has_faults(self) -> bool:
        """Records left out on request are rejected, but nothing is wrong with them."""
        return any(outcome == "rejected" and kind != NOT_GRAPHIC for outcome, kind in self.groups)

    def note(self, finding: Finding) -> None:
        self.rejected += finding.outcome == "rejected"
        self.superseded += finding.outcome == "superseded"
        kind = (finding.outcome, finding.problem.kind)
        self.groups.setdefault(kind, FindingGroup(finding)).count += 1
        if self.on_finding:
            self.on_finding(finding)

    def check(self) -> None:
        ended = self.loaded + self.deleted + self.superseded + self.rejected
        if ended != self.read:
            raise LoadError(f"{self.read:,} records were read, but {ended:,} are accounted for.")
