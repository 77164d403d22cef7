"""Check a whole list, row by row."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial

from catalog import isbd
from catalog.codes import Language
from catalog.messages import Message, said
from discovery.duplicates.lists.columns import ColumnReading, doubted_fields, readings_of
from discovery.duplicates.lists.reading import DraftList, Entry
from discovery.duplicates.lists.twins import find_twins
from discovery.duplicates.reports.reasons import differences, reason_in_full
from discovery.duplicates.reports.tables import Table
from discovery.duplicates.verdicts.check import check
from discovery.duplicates.verdicts.comparison import Verdict
from discovery.duplicates.verdicts.ranking import Candidate
from discovery.duplicates.wording.rules import wording
from indexer.engine.store import Store
from indexer.loads.progress import QUIET, Progress
from indexer.readers.sheets.grid import Cell

_ADDED_COLUMNS = ("verdict", "best_match", "link", "reason", "best_match_isbd", "same_as_row")


@dataclass
class CheckedRow:
    """A row that could not be checked has no verdict."""

    row: int
    cells: list[Cell]
    verdict: Verdict | None = None
    best_match: str | None = None
    best_match_isbd: str | None = None
    link: str | None = None
    reason: str = ""
    same_as_row: int | None = None


@dataclass(frozen=True)
class CheckedList:
    columns: list[str]
    read_as: list[ColumnReading]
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
    # Several impressions of one print are usually on neighbouring rows.
    candidates_of = lru_cache(maxsize=20)(partial(check, store))
    doubted, rows = doubted_fields(drafts.columns), []
    for entry in drafts.entries:
        found = candidates_of(entry.source) if entry.source else []
        rows.append(_checked(entry, found, doubted, language, link))
        progress.reach(len(rows))
    for at, (row, message) in find_twins(drafts.entries).items():
        rows[at].same_as_row = row
        rows[at].reason += f" {said(message, language)}"
    readings = readings_of(drafts.columns, language)
    unknown = [
        reading.column
        for n, reading in enumerate(readings)
        if not reading.compared
        and (not isinstance(drafts.header[n], Message) or any(row.cells[n] != "" for row in rows))
    ]
    warnings = [reading.in_words(language) for reading in readings if reading.in_doubt]
    warnings += [said(note, language) for note in drafts.notes]
    header = [said(name, language) for name in drafts.header]
    return CheckedList(header, readings, unknown, warnings, rows)


def _checked(
    entry: Entry,
    found: list[Candidate],
    doubted: dict[str, str],
    language: Language,
    link: Callable[[str], str],
) -> CheckedRow:
    row = CheckedRow(entry.position, entry.cells)
    if entry.source is None:
        row.reason = f"{wording('not_checked', language)} {said(entry.problem, language)}."
        return row
    if not found:
        row.verdict, row.reason = "different", wording("nothing_alike", language)
        return row
    best = found[0]
    row.verdict, row.reason = best.comparison.verdict, reason_in_full(best.comparison, language)
    if row.verdict in ("related", "different") and (misread := _if_misread(found, doubted)):
        best, column = misread
        lead = said(Message("column_in_doubt", column=column), language)
        row.verdict, row.reason = (
            "possible",
            " ".join([lead, *differences(best.comparison, language)]),
        )
    if row.verdict == "different":
        row.reason = f"{wording('nearest', language)} {best.record.id}. {row.reason}"
    else:
        row.best_match, row.link = best.record.id, link(best.record.id)
        row.best_match_isbd = isbd.description(best.record)
    return row


def _if_misread(found: list[Candidate], doubted: dict[str, str]) -> tuple[Candidate, str] | None:
    """A column that may have been misread is no reason to create a record."""
    for candidate in found:
        evidence = candidate.comparison.evidence
        majors = [field for field, finding in evidence.items() if finding.is_major]
        if majors and "title" not in majors and all(field in doubted for field in majors):
            return candidate, doubted[majors[0]]
    return None


def as_table(checked: CheckedList) -> Table:
    rows = [
        [*row.cells, *(getattr(row, column) or "" for column in _ADDED_COLUMNS)]
        for row in checked.rows
    ]
    header = [*checked.columns, *_ADDED_COLUMNS]
    return Table("duplicates", header, rows, link_column=len(checked.columns) + 2)


def notes_on(checked: CheckedList, language: Language) -> list[str]:
    """How each column was read, and then all that needs a look."""
    named = (r for r in checked.read_as if r.compared or r.column in checked.unknown_columns)
    lines = [reading.in_words(language) for reading in named]
    return lines + [warning for warning in checked.warnings if warning not in lines]
