"""The duplicate check at the command line: a list, or the whole catalogue."""

import json
import shlex
import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from api.addresses import name_path, record_path
from bulino.commands.export import destination
from bulino.connection import open_whole_catalogue
from bulino.exits import CommandError, Status, UsageError
from bulino.settings import Settings, read_settings
from bulino.terminal import printable, progress_bar
from catalog.codes import Language
from discovery.duplicates.lists.checking import as_table, check_list, notes_on
from discovery.duplicates.lists.columns import ColumnReading
from discovery.duplicates.lists.reading import DraftError, read_list
from discovery.duplicates.reports.tables import Table, to_csv, to_xlsx
from discovery.duplicates.survey.report import as_tables, report_of
from discovery.duplicates.survey.run import survey
from indexer.readers.sheets.grid import SheetError
from indexer.readers.sheets.headers import IGNORE, SIZES, Choices, read_choices

_SUFFIXES = (".xlsx", ".csv", ".json")
_VERDICTS = ("duplicate", "possible", "related", "different")


def require_writable(output: Path | None, source: Path | None) -> None:
    """Before the work, not after it."""
    if output is None:
        return
    if output.suffix.lower() not in _SUFFIXES:
        raise UsageError(f"The name of the output must end in {', '.join(_SUFFIXES)}: {output}")
    if source and output.resolve() == source.resolve():
        raise UsageError(f"The output would overwrite the list itself: {output}")
    if not output.parent.is_dir():
        raise CommandError(f"Cannot write {output}: there is no such folder.")


def choices_of(columns: Sequence[str], unit: str) -> Choices:
    try:
        return read_choices(columns, unit)
    except SheetError as error:
        raise UsageError(printable(error.message)) from None


def check_file(
    path: Path, encoding: str | None, choices: Choices, output: Path | None, language: Language
) -> Status:
    try:
        drafts = read_list(path.read_bytes(), str(path), encoding=encoding, choices=choices)
    except OSError as error:
        raise CommandError(f"Cannot read {path}: {error.strerror}.") from None
    except DraftError as error:
        advice = " Use --column HEADER=title." if error.columns else ""
        raise CommandError(printable(f"{error}{advice}")) from None
    settings = read_settings()
    with open_whole_catalogue(settings) as store, progress_bar() as progress:
        checked = check_list(
            store, drafts, language, lambda key: _site(settings) + record_path(key), progress
        )
    notes = notes_on(checked, language)
    for note in (*notes, *_advice(checked.read_as)):
        print(printable(note), file=sys.stderr)
    if output:
        _write(output, asdict(checked), [as_table(checked)], notes)
    for row, entry in zip(checked.rows, drafts.entries, strict=True):
        if entry.source is None:
            print(printable(f"{path}, row {row.row:,}: {entry.problem}."), file=sys.stderr)
        elif not output:
            match = f"\n  {row.best_match}  {row.best_match_isbd}" if row.best_match else ""
            print(
                printable(f"{row.row}. {entry.source.title}: {row.verdict}{match}\n  {row.reason}")
            )
    counts: Counter[str | None] = Counter(row.verdict for row in checked.rows)
    summary = ", ".join(f"{verdict} {counts[verdict]:,}" for verdict in _VERDICTS)
    print(f"Read {len(checked.rows):,} rows: {summary}, not checked {counts[None]:,}.")
    return Status.SOME_REJECTED if counts[None] else Status.DONE


def _advice(readings: Sequence[ColumnReading]) -> list[str]:
    doubted = next((reading for reading in readings if reading.in_doubt), None)
    if doubted is None:
        return []
    example = shlex.quote(f"{doubted.column}={doubted.field if doubted.compared else IGNORE}")
    is_measure = (doubted.field or "").endswith(SIZES) and not doubted.unit
    option = "--unit cm" if is_measure else f"--column {example}"
    return [f"To settle a column in doubt, use an option such as {option}."]


def check_catalogue(output: Path | None, language: Language) -> Status:
    settings = read_settings()
    with open_whole_catalogue(settings) as store, progress_bar() as progress:
        found = survey(store, progress)
    site = _site(settings)
    report = report_of(
        found, language, lambda key: site + record_path(key), lambda key: site + name_path(key)
    )
    if output:
        _write(output, report, as_tables(report))
    else:
        for entry in (*report["groups"], *report["names"]):
            print(f"{entry['verdict']}: {entry['reason']}")
            for member in entry.get("records") or entry["names"]:
                print(printable(f"  {member['id']}  {member.get('isbd') or member['heading']}"))
    sure = sum(group.weakest.verdict == "duplicate" for group in found.groups)
    print(
        f"Checked {found.records:,} records. Groups of duplicates: {sure:,}; possible: "
        f"{len(found.groups) - sure:,}. Pairs of names that may be one: {len(found.names):,}."
    )
    return Status.DONE


def _site(settings: Settings) -> str:
    origin = (settings.public_url or "http://127.0.0.1:8000").split("/")[:3]
    return "/".join(origin) + settings.prefix


def _write(output: Path, whole: object, tables: list[Table], notes: Sequence[str] = ()) -> None:
    match output.suffix.lower():
        case ".xlsx":
            content = to_xlsx(tables, notes)
        case ".csv":
            content = to_csv(tables)
        case _:
            content = json.dumps(whole, ensure_ascii=False, indent=1).encode(errors="replace")
    with destination(output) as stream:
        stream.write(content)
