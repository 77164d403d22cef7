"""Records as catalogue cards or as JSON, straight from their files."""

import json
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from bulino.exits import CommandError, Status
from bulino.terminal import print_findings
from catalog import codes, isbd
from catalog.context import Alone, in_context
from catalog.record import Authority, Record
from catalog.unimarc.mapping import read_any
from indexer.loads.account import Account, Finding, LoadError
from indexer.loads.intake import find_files, read_files, usable
from indexer.loads.spreadsheets import Columns


def show_files(
    paths: Sequence[Path], encoding: str | None, columns: Callable[[], Columns], *, as_json: bool
) -> Status:
    account = Account()
    try:
        readings = read_files(find_files(paths), account, encoding, columns=columns)
        for found in usable(readings, account):
            identifier = found.identity.id
            if found.identity.deleted:
                print(
                    json.dumps({"id": identifier, "deleted": True})
                    if as_json
                    else f"{identifier}\nDeleted.\n"
                )
                continue
            read, problems = read_any(found.original.to_unimarc())
            read = in_context(read, Alone()) if isinstance(read, Record) else read
            for problem in problems:
                account.note(Finding("warning", problem, *found.place, identifier))
            print(_as_json(read) if as_json else "\n".join(_card(read)))
    except LoadError as error:
        raise CommandError(str(error)) from None
    print_findings(account, to_stderr=True)
    if account.read == account.rejected:
        raise CommandError("No record could be read.")
    return Status.SOME_REJECTED if account.has_faults else Status.DONE


def _as_json(read: Record | Authority) -> str:
    return _record_json(read) if isinstance(read, Record) else _authority_json(read)


def _card(read: Record | Authority) -> Iterator[str]:
    return _record_card(read) if isinstance(read, Record) else _authority_card(read)


def _record_json(record: Record) -> str:
    from api.exchange.pictures import pictures
    from api.models.records import Description
    from api.options import PictureOptions

    small = (picture.small for picture in pictures(record, PictureOptions(), ""))
    return Description.describing(record, "it", next(small, None)).model_dump_json()


def _authority_json(authority: Authority) -> str:
    fields = {
        name: getattr(authority, name) or None
        for name in ("id", "kind", "heading", "sort_key", "dates", "note", "isni")
    }
    lists = {
        name: [form.heading for form in getattr(authority, name)]
        for name in ("variants", "see_also")
    }
    return json.dumps(fields | lists, ensure_ascii=False, separators=(",", ":"))


def _record_card(record: Record) -> Iterator[str]:
    yield record.id
    yield isbd.description(record)
    yield from filter(None, (isbd.notes_area(record), isbd.numbers_area(record, "en")))
    for name in record.names:
        roles = ", ".join(codes.label("role", role, "en") for role in name.roles)
        yield f"  Name: {name.heading}" + (f" ({roles})" if roles else "")
    for title in record.variant_titles:
        yield f"  {codes.label('nature', title.nature, 'en').capitalize()}: {title.title}"
    for link in (*record.sets, *record.related):
        target = " ; ".join(filter(None, (link.title or link.id, link.sequence)))
        yield f"  {codes.label('link', link.kind, 'en').capitalize()}: {target}"
    yield from (f"  Printer's device: {device.heading}" for device in record.devices)
    for copy in record.holdings:
        inventory = copy.inventory and f"inv. {copy.inventory}"
        facts = (copy.name or copy.library, copy.place, copy.shelfmark, inventory, copy.extent)
        yield f"  Copy: {' ; '.join(filter(None, (*facts, *(note.text for note in copy.notes))))}"
    yield from (f"  On a copy: {note.text}" for note in record.notes if note.is_of_copy)
    if labels := [codes.label(*code, "en") for code in record.graphic.codes]:
        yield f"  Coded data: {'; '.join(labels)}"
    yield ""


def _authority_card(authority: Authority) -> Iterator[str]:
    yield from (authority.id, authority.heading)
    yield from (f"  Variant: {form.heading}" for form in authority.variants)
    yield from (f"  See also: {form.heading}" for form in authority.see_also)
    yield ""
