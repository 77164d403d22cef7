"""The rows of a file's sheets as records. Each keeps all its cells, unpublished."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from analyzers.sort_keys import text_key
from catalog.inventory.item import Item, item_record
from catalog.inventory.tagged import format_of, tagged_record
from catalog.marc import Field, MarcRecord
from catalog.privacy.marks import SUPPRESSION, kept_back
from catalog.problems import Problem
from indexer.readers.canonical import canonical_original, system_number
from indexer.readers.inventories.identifiers import Claim, identifiers_of
from indexer.readers.inventories.items import item_of, with_supplied_title
from indexer.readers.inventories.publishing import Use
from indexer.readers.reading import Reading
from indexer.readers.sheets import cells
from indexer.readers.sheets.sheet import SheetRow


class Table(NamedTuple):
    source: str
    uses: list[Use]
    rows: list[SheetRow]
    notes: Sequence[str]


class _Entry(NamedTuple):
    table: Table
    row: SheetRow
    content: Item | MarcRecord
    problems: tuple[Problem, ...] = ()


def read_tables(tables: Sequence[Table]) -> Iterator[Reading]:
    entries = []
    for table in tables:
        for row in table.rows:
            entry = _entry(table, row)
            if isinstance(entry, Problem):
                stated = next(filter(None, row.values.get("inventory", ())), "")
                yield Reading(table.source, row.number, None, (entry,), " ".join(stated.split()))
            else:
                entries.append(entry)
    named = identifiers_of([_claim(entry) for entry in entries])
    sets = _sets(entries, [identifier for identifier, _ in named])
    set_ids = set(sets.values())
    for (table, row, content, faults), (identifier, doubt) in zip(entries, named, strict=True):
        if isinstance(content, Item):
            set_id = sets.get(text_key(content.draft.series), "")
            is_set = identifier in set_ids
            content = item_record(content, identifier, set_id * (not is_set), is_set=is_set)
        own = [Field("001", identifier), *(f for f in content.fields if f.tag != "001")]
        fields = [(field.tag, field.content) for field in (*own, *_unpublished(table, row))]
        problems = [*faults, *filter(None, [doubt])]
        original = canonical_original(content.leader, fields, problems)
        yield Reading(table.source, row.number, original, tuple(dict.fromkeys(problems)))


def _entry(table: Table, row: SheetRow) -> _Entry | Problem:
    if row.problem:
        return Problem("too many cells", str(row.problem))
    given = zip(table.uses, row.cells, strict=True)
    if tagged := [(use.tag, str(cell)) for use, cell in given if use.tag]:
        return _Entry(table, row, tagged_record(tagged, format_of(tag for tag, _ in tagged)))
    item = item_of(row, table.uses)
    if any(map(str.isalnum, item.draft.title)) or (item.draft.title and item.first("inventory")):
        return _Entry(table, row, item)
    if titled := with_supplied_title(item):
        problem = Problem("title supplied", f"it has none, and is listed as {titled.draft.title}")
        return _Entry(table, row, titled, (problem,))
    return Problem("no title", "it has no title, and too little else to describe an object")


def _claim(entry: _Entry) -> Claim:
    content, whole = entry.content, "\t".join(map(str, entry.row.cells))
    if isinstance(content, MarcRecord):
        text = content.to_text()
        return Claim(content.control("001").strip() or system_number(text), text, whole)
    draft, stated = content.draft, content.first("identifier") or content.first("inventory")
    told = (draft.title, *draft.names, draft.date, draft.series, draft.number, draft.state)
    return Claim(" ".join(stated.split()), " ".join((*told, content.first("shelfmark"))), whole)


def _sets(entries: Sequence[_Entry], identifiers: Sequence[str]) -> dict[str, str]:
    """A series is a set where exactly one row, with no number in it, has its title."""
    items = [
        (e.content.draft, i)
        for e, i in zip(entries, identifiers, strict=True)
        if isinstance(e.content, Item)
    ]
    series = {text_key(draft.series) for draft, _ in items} - {""}
    titled: dict[str, list[str]] = defaultdict(list)
    for draft, identifier in items:
        if not draft.number and (key := text_key(draft.title)) in series:
            titled[key].append(identifier)
    return {key: found[0] for key, found in titled.items() if len(found) == 1}


def _unpublished(table: Table, row: SheetRow) -> Iterator[Field]:
    given = [(u.column, str(cell)) for u, cell in zip(table.uses, row.cells, strict=True)]
    yield from (kept_back(column.header, text) for column, text in given if text.strip())
    # Whatever is neither empty nor a plain no keeps a row back; only a plain yes lets one out.
    marks = [(column.field, cells.plain_text(text)) for column, text in given]
    if any(
        not cells.is_yes(text)
        if field == "public"
        else field == "private" and not cells.is_no(text)
        for field, text in marks
    ):
        yield SUPPRESSION
