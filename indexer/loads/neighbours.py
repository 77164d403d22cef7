"""Stage the stored records that an update touches, and those that it must consult."""

from collections.abc import Iterable, Sequence

from catalog.context import dependencies
from catalog.unimarc.bibliographic import read_record
from catalog.unimarc.identity import Kind, identify
from catalog.unimarc.links import listed_parts
from indexer.documents.originals import stored_original
from indexer.documents.schema import KEPT_FIELDS, PART_OF_KIND
from indexer.engine.connection import Json
from indexer.engine.store import Store, batches
from indexer.loads.staging import Purpose, Row, Staging
from indexer.loads.stamps import original_digest, stamp_of


def stage_dependents(live: Store, staging: Staging) -> None:
    """Every record that uses a changed name, place, subject, series or set."""
    for rows in batches(staging.rows()):
        changed = [row for row in rows if _is_changed(row)]
        records = (row for row in changed if row.kind == "record" and not row.deleted)
        links = (link for row in records for link in listed_parts(row.original.to_unimarc()))
        parts = [link.id for link in links if link.id]
        queries: list[Json] = [{"ids": {"values": ids}} for ids in batches(parts)]
        queries += [{"terms": {"depends": ids}} for ids in batches([r.id for r in changed] + parts)]
        for query in queries:
            for sources in batches(live.scan("records", (*KEPT_FIELDS, "record"), query)):
                staging.add_stamps(stamp_of("record", source) for source in sources)
                _stage(staging, sources, Purpose.DEPENDENT)


def stage_context(live: Store, staging: Staging) -> None:
    """The authorities and sets of all that is staged, then of those sets, and so on."""
    first = 1
    while first <= staging.last_number:
        last = staging.last_number
        for rows in batches(staging.rows(first, last)):
            _stage_context_of(
                live, staging, [r for r in rows if r.kind == "record" and not r.deleted]
            )
        first = last + 1


def _stage_context_of(live: Store, staging: Staging, rows: Sequence[Row]) -> None:
    records = [read_record(row.original.to_unimarc())[0] for row in rows]
    linked = {link.id for record in records for link in (*record.sets, *record.series)}
    wanted: dict[Kind, set[str]] = {
        "record": linked,
        "authority": {identifier for record in records for identifier in dependencies(record)},
    }
    for kind, ids in wanted.items():
        missing = [identifier for identifier in ids if not staging.find(kind, identifier)]
        found = live.get(PART_OF_KIND[kind], missing, KEPT_FIELDS)
        _stage(staging, found.values(), Purpose.CONTEXT)
    listing = {"terms": {"children": [row.id for row in rows]}}
    _stage(staging, live.scan("records", KEPT_FIELDS, listing), Purpose.CONTEXT)


def _is_changed(row: Row) -> bool:
    return row.deleted or not row.digest.startswith(original_digest(row.text))


def _stage(staging: Staging, sources: Iterable[Json], purpose: Purpose) -> None:
    for source in sources:
        original = stored_original(source)
        marc = original.to_unimarc()
        staging.add(identify(marc), original, listed_parts(marc), purpose=purpose)
