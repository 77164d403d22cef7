"""Check a whole list, row by row."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial

from catalog import isbd
from catalog.codes import Language
from catalog.messages import Message, said
from discovery.duplicates.lists.columns import ColumnReading, doubted_fields, readings_of
from discovery.duplicates.lists.photographs import check_photograph
from discovery.duplicates.lists.reading import DraftList, Entry
from discovery.duplicates.lists.twins import find_twins
from discovery.duplicates.remote.asking import OtherCatalogues
from discovery.duplicates.remote.everywhere import Findings, Found, check_everywhere
from discovery.duplicates.reports.reasons import differences, verdict_in_words
from discovery.duplicates.reports.tables import Table
from discovery.duplicates.verdicts.comparison import Verdict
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
    catalogue: str | None = None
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
    remotes: list[str]


def check_list(
    store: Store,
    drafts: DraftList,
    language: Language,
    link: Callable[[Found], str],
    others: OtherCatalogues | None = None,
    progress: Progress = QUIET,
) -> CheckedList:
    """`link` is called once for each row's best match."""
    progress.begin("Checking", len(drafts.entries))
    # Several impressions of one print are usually on neighbouring rows.
    findings_of = lru_cache(maxsize=20)(partial(check_everywhere, store, others=others))
    doubted, rows = doubted_fields(drafts.columns), []
    silent: dict[str, Message] = {}
    for entry in drafts.entries:
        if entry.photograph:
            entry, findings = check_photograph(store, entry, entry.photograph)
        else:
            findings = findings_of(entry.source) if entry.source else Findings([], [])
        row = _checked(entry, findings.found, doubted, language, link)
        if findings.is_open and row.verdict != "possible":
            row.verdict, row.reason = None, said(Message("left_open"), language)
        row.reason = " ".join([row.reason, *(said(gap, language) for gap in findings.gaps)])
        silent = {r.catalogue: r.gap for r in findings.replies if r.gap and not r.records} | silent
        rows.append(row)
        progress.reach(len(rows))
    for at, (earlier, message) in find_twins(drafts.entries).items():
        rows[at].same_as_row = earlier
        rows[at].reason += f" {said(message, language)}"
    readings = readings_of(drafts.columns, language)
    unknown = [
        reading.column
        for n, reading in enumerate(readings)
        if not reading.compared
        and (not isinstance(drafts.header[n], Message) or any(row.cells[n] != "" for row in rows))
    ]
    warnings = [reading.in_words(language) for reading in readings if reading.in_doubt]
    warnings += [said(note, language) for note in (*drafts.notes, *silent.values())]
    header = [said(name, language) for name in drafts.header]
    return CheckedList(header, readings, unknown, warnings, rows, others.names if others else [])


def _checked(
    entry: Entry,
    found: list[Found],
    doubted: dict[str, str],
    language: Language,
    link: Callable[[Found], str],
) -> CheckedRow:
    row = CheckedRow(entry.position, entry.cells)
    if entry.source is None:
        row.reason = f"{wording('not_checked', language)} {said(entry.problem, language)}."
        return row
    if not found:
        by_picture = said(Message("no_picture_matches"), language) if entry.photograph else ""
        row.verdict, row.reason = "different", by_picture or wording("nothing_alike", language)
        return row
    best, lead = found[0], ""
    row.verdict = best.candidate.comparison.verdict
    if row.verdict in ("related", "different") and (misread := _if_misread(found, doubted)):
        best, column = misread
        row.verdict, lead = "possible", said(Message("column_in_doubt", column=column), language)
    comparison, record = best.candidate.comparison, best.candidate.record
    catalogue = best.origin.catalogue if best.origin else None
    lead = lead or verdict_in_words(comparison, language, catalogue)
    row.reason = " ".join([lead, *differences(comparison, language)])
    if row.verdict == "different":
        row.reason = f"{wording('nearest', language)} {record.id}. {row.reason}"
    else:
        row.best_match, row.best_match_isbd = record.id, isbd.description(record)
        row.catalogue, row.link = catalogue, link(best)
    return row


def _if_misread(found: list[Found], doubted: dict[str, str]) -> tuple[Found, str] | None:
    """A column that may have been misread is no reason to create a record."""
    for each in found:
        evidence = each.candidate.comparison.evidence
        majors = [field for field, finding in evidence.items() if finding.is_major]
        if majors and "title" not in majors and all(field in doubted for field in majors):
            return each, doubted[majors[0]]
    return None


def as_table(checked: CheckedList) -> Table:
    added = [*_ADDED_COLUMNS, *(["catalogue"] if checked.remotes else [])]
    rows = [[*row.cells, *(getattr(row, column) or "" for column in added)] for row in checked.rows]
    header = [*checked.columns, *added]
    return Table("duplicates", header, rows, link_column=len(checked.columns) + 2)


def notes_on(checked: CheckedList, language: Language) -> list[str]:
    """How each column was read, and then all that needs a look."""
    named = (r for r in checked.read_as if r.compared or r.column in checked.unknown_columns)
    lines = [reading.in_words(language) for reading in named]
    return lines + [warning for warning in checked.warnings if warning not in lines]
