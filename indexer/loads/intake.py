"""From files to records that can be loaded. The rest is rejected, and accounted for."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import starmap
from pathlib import Path
from typing import NamedTuple

from catalog.marc import LEADER_LENGTH, Field, MarcRecord
from catalog.original import Flavour, Original
from catalog.problems import UnusableRecordError
from catalog.unimarc.authority import accepted_form
from catalog.unimarc.bibliographic import is_graphic, title_elements
from catalog.unimarc.identity import AUTHORITY_TYPES, Identity, identify
from catalog.unimarc.links import HIERARCHY_TAGS
from catalog.unimarc.names import NAME_TAGS
from indexer.loads.account import NOT_GRAPHIC, Account, Finding, LoadError
from indexer.loads.progress import QUIET, Progress
from indexer.loads.spreadsheets import Columns, read_spreadsheets
from indexer.readers import InputFile, list_files, read_file
from indexer.readers.reading import Reading, UnreadableFileError

_OUTLINE_TAGS = ("001", "005", "116", "200", *sorted(HIERARCHY_TAGS), *NAME_TAGS)
_OUTLINE_FIELDS = re.compile(f"\x1e({'|'.join(_OUTLINE_TAGS)})([^\x1e]*)")


def find_files(paths: Sequence[Path]) -> list[InputFile]:
    try:
        return list_files(paths)
    except UnreadableFileError as error:
        raise LoadError(str(error)) from None


def read_files(
    files: Sequence[InputFile],
    account: Account,
    encoding: str | None = None,
    progress: Progress = QUIET,
    columns: Callable[[], Columns] = Columns,
) -> Iterator[Reading]:
    """A file that holds no records stops the load if it was named, not if it lay in a folder.

    A spreadsheet beside an export is more likely a report or a list of accessions than part of
    the catalogue, so in a folder it counts only if the folders hold no other records.
    """
    progress.begin("Reading", sum(file.size for file in files) or None)
    done, has_export, others = 0, False, []
    for file in files:
        try:
            reached = partial(_reach, progress, done)
            yield from read_file(file.path, encoding=encoding, on_progress=reached)
            has_export |= not file.named
        except UnreadableFileError as error:
            others.append((file, error))
        done += file.size
    if others:
        yield from read_spreadsheets(others, account, encoding, columns(), has_export=has_export)


def _reach(progress: Progress, earlier_files: int, this_file: int) -> None:
    progress.reach(earlier_files + this_file)


class Usable(NamedTuple):
    identity: Identity
    original: Original
    outline: MarcRecord
    place: tuple[str, int]


def usable(
    readings: Iterable[Reading], account: Account, *, graphics_only: bool = False
) -> Iterator[Usable]:
    for reading in readings:
        account.read += 1
        place = (reading.source, reading.position)
        identifier, warnings, found = reading.identifier, reading.problems, None
        try:
            if reading.original is None:
                warnings, fatal = warnings[:-1], warnings[-1]
                raise UnusableRecordError(fatal.kind, fatal.detail)
            marc = outline_of(reading.original)
            identity = identify(marc)
            identifier = identity.id
            if not identity.deleted:
                check_usable(marc, identity, graphics_only=graphics_only)
            found = Usable(identity, reading.original, marc, place)
        except UnusableRecordError as error:
            account.note(Finding("rejected", error.problem, *place, identifier))
        for problem in warnings:
            account.note(Finding("warning", problem, *place, identifier))
        if found:
            yield found


def outline_of(original: Original) -> MarcRecord:
    """At least the fields that identify a record, make it usable, and give its parts and names."""
    if original.flavour is not Flavour.UNIMARC or original.text[6] in AUTHORITY_TYPES:
        return original.to_unimarc()
    fields = starmap(Field, _OUTLINE_FIELDS.findall(original.text))
    return MarcRecord(original.text[:LEADER_LENGTH], list(fields))


def check_usable(marc: MarcRecord, identity: Identity, *, graphics_only: bool = False) -> None:
    if identity.kind == "authority":
        accepted_form(marc)
        return
    title_elements(marc)
    if graphics_only and not is_graphic(marc):
        raise UnusableRecordError(NOT_GRAPHIC, "it is no graphic, and is left out as asked")
