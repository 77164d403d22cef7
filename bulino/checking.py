"""The duplicate check at the command line: a list, or the whole catalogue."""

import json
import shlex
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from api.addresses import name_path, record_path, remote_record_path
from bulino.commands.export import destination
from bulino.connection import open_whole_catalogue
from bulino.exits import CommandError, Status, UsageError
from bulino.settings import Settings, read_settings
from bulino.terminal import printable, progress_bar
from catalog.codes import Language
from catalog.messages import Message
from catalog.original import Original
from catalog.writers.iso2709 import TooLongError, to_iso2709
from discovery.duplicates.lists.checking import as_table, check_list, notes_on
from discovery.duplicates.lists.columns import ColumnReading
from discovery.duplicates.lists.photographs import photographs_in
from discovery.duplicates.lists.reading import DraftError, read_list
from discovery.duplicates.remote.asking import OtherCatalogues
from discovery.duplicates.remote.everywhere import Found
from discovery.duplicates.reports.tables import Table, to_csv, to_xlsx
from discovery.duplicates.survey.report import as_tables, report_of
from discovery.duplicates.survey.run import survey
from discovery.pictures.lookup import has_pictures
from indexer.readers.sheets.headers import IGNORE, SIZES, Choices

_SUFFIXES = (".xlsx", ".csv", ".json")
_VERDICTS = ("duplicate", "possible", "related", "different")


def require_writable(
    output: Path | None, source: Path | None, suffixes: Sequence[str] = _SUFFIXES
) -> None:
    """Before the work, not after it."""
    if output is None:
        return
    if output.suffix.lower() not in suffixes:
        raise UsageError(f"The name of the output must end in {', '.join(suffixes)}: {output}")
    if source and output.resolve() == source.resolve():
        raise UsageError(f"The output would overwrite the list itself: {output}")
    if not output.parent.is_dir():
        raise CommandError(f"Cannot write {output}: there is no such folder.")


class ListOptions(NamedTuple):
    """`records` is the file for the best matches that other catalogues have."""

    encoding: str | None
    choices: Choices
    remote: bool
    records: Path | None


def check_file(path: Path, options: ListOptions, output: Path | None, language: Language) -> Status:
    settings = read_settings()
    if options.remote and not settings.remote:
        raise UsageError(Message("remote_none"))
    try:
        path.stat()
        photographs = photographs_in(path)
        drafts = photographs or read_list(
            path.read_bytes(), str(path), encoding=options.encoding, choices=options.choices
        )
    except OSError as error:
        raise CommandError(f"Cannot read {path}: {error.strerror}.") from None
    except DraftError as error:
        advice = " Use --column HEADER=title." if error.columns else ""
        raise CommandError(printable(f"{error}{advice}")) from None
    if photographs and not photographs.entries:
        raise CommandError(printable(f"{path} has no pictures."))
    fetched: dict[Original, None] = {}

    def link(found: Found) -> str:
        key, origin = found.candidate.record.id, found.origin
        if origin is None:
            return _site(settings) + record_path(key)
        fetched[origin.original] = None
        return _site(settings) + remote_record_path(origin.catalogue, key, *origin.clues)

    others = OtherCatalogues(settings.remote, waits=True) if options.remote else None
    with open_whole_catalogue(settings) as store, progress_bar() as progress:
        if photographs and not has_pictures(store):
            raise CommandError("The catalogue has no pictures to compare. Run `bulino pictures`.")
        checked = check_list(store, drafts, language, link, others, progress)
    notes = notes_on(checked, language)
    for note in (*notes, *_advice(checked.read_as)):
        print(printable(note), file=sys.stderr)
    if output:
        _write(output, asdict(checked), [as_table(checked)], notes)
    if options.records:
        _write_records(options.records, fetched)
    for row, entry in zip(checked.rows, drafts.entries, strict=True):
        if entry.source is None:
            print(printable(f"{path}, row {row.row:,}: {entry.problem}."), file=sys.stderr)
        elif entry.photograph and not row.verdict:
            print(printable(f"{entry.photograph}: {row.reason}"), file=sys.stderr)
        elif not output:
            match = "  ".join(filter(None, (row.catalogue, row.best_match, row.best_match_isbd)))
            name = entry.photograph or entry.source.title
            lines = [f"{row.row}. {name}: {row.verdict or 'not checked'}", match]
            print(printable("\n  ".join(filter(None, [*lines, row.reason]))))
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
        for entry in (*report["groups"], *report["images"], *report["names"]):
            print(f"{entry['verdict']}: {entry['reason']}")
            for member in entry.get("records") or entry["names"]:
                print(printable(f"  {member['id']}  {member.get('isbd') or member['heading']}"))
    sure = sum(group.weakest.verdict == "duplicate" for group in found.groups)
    print(
        f"Checked {found.records:,} records. Groups of duplicates: {sure:,}; possible: "
        f"{len(found.groups) - sure:,}. Pairs of names that may be one: {len(found.names):,}."
        + f" Pairs that share an image: {len(found.images):,}."
        * bool(found.images)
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


def _write_records(path: Path, originals: Iterable[Original]) -> None:
    """In UNIMARC, for the library's own system to import."""
    with destination(path) as stream:
        for original in originals:
            marc = original.to_unimarc()
            try:
                stream.write(to_iso2709(marc))
            except TooLongError:
                print(printable(f"{marc.control('001')} is too long for {path}."), file=sys.stderr)
