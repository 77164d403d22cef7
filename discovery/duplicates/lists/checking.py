"""Check a whole list, row by row."""

from collections.abc import Callable
from dataclasses import dataclass

from catalog import isbd
from catalog.codes import Language
from discovery.duplicates.lists.reading import DraftList, Entry
from discovery.duplicates.lists.tables import Table
from discovery.duplicates.verdicts.check import check
from discovery.duplicates.verdicts.comparison import Comparison, Verdict
from discovery.duplicates.wording.rules import field_label, wording
from indexer.engine.store import Store
from indexer.loads.progress import QUIET, Progress
from indexer.readers.sheets.workbook import Cell

_ADDED_COLUMNS = ("verdict", "best_match", "link", "reason", "best_match_isbd")


@dataclass
class CheckedRow:
    """A row that could not be checked has no verdict."""

    row: int
    cells: list[Cell]
    verdict: Verdict | None
    best_match: str | None
    best_match_isbd: str | None
    link: str | None
    reason: str


@dataclass(frozen=True)
class CheckedList:
    columns: list[str]
    unknown_columns: list[str]
    warnings: list[str]
    rows: list[CheckedRow]


def check_list(
    store: Store,
    drafts: DraftList,
    language: Language,
    link: Callable[[str], str],
    progress: Progress = QUIET,
) -> CheckedList:
    progress.begin("Checking", len(drafts.entries))
    rows = []
    for entry in drafts.entries:
        rows.append(_checked(store, entry, language, link))
        progress.reach(len(rows))
    return CheckedList(
        columns=drafts.header,
        unknown_columns=drafts.unknown_columns,
        warnings=drafts.warnings,
        rows=rows,
    )


def _checked(
    store: Store, entry: Entry, language: Language, link: Callable[[str], str]
) -> CheckedRow:
    row = CheckedRow(
        row=entry.position,
        cells=entry.cells,
        verdict=None,
        best_match=None,
        best_match_isbd=None,
        link=None,
        reason=f"{wording('not_checked', language)} {entry.problem}.",
    )
    if entry.source is None:
        return row
    best = next(iter(check(store, entry.source)), None)
    row.verdict = best.comparison.verdict if best else "different"
    if best is None:
        row.reason = wording("nothing_alike", language)
    elif row.verdict == "different":
        nearest = f"{wording('nearest', language)} {best.record.id}."
        row.reason = f"{nearest} {reason_in_full(best.comparison, language)}"
    else:
        row.best_match, row.link = best.record.id, link(best.record.id)
        row.best_match_isbd = isbd.description(best.record)
        row.reason = reason_in_full(best.comparison, language)
    return row


def reason_in_full(comparison: Comparison, language: Language, *, lead: str = "") -> str:
    """The verdict's reason, or the rule `lead` in its place, then the fields behind it."""
    differences = [
        f"{field_label(field, language)}: {finding.explained(language)}"
        for field, finding in comparison.evidence.items()
        if finding.is_major
        or finding.is_doubt
        or (finding.outcome == "minor" and comparison.verdict == "duplicate")
    ]
    return " ".join([wording(lead or comparison.reason, language), *differences])


def as_table(checked: CheckedList) -> Table:
    rows = [
        [*row.cells, *(getattr(row, column) or "" for column in _ADDED_COLUMNS)]
        for row in checked.rows
    ]
    header = [*checked.columns, *_ADDED_COLUMNS]
    return Table("duplicates", header, rows, link_column=len(checked.columns) + 2)


def notes_on(checked: CheckedList) -> list[str]:
    unknown = ", ".join(f"'{column}'" for column in checked.unknown_columns)
    named = [f"Unknown columns, kept but not compared: {unknown}."] if unknown else []
    return named + checked.warnings
