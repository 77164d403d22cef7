"""Which stored records would come out otherwise, once other records or names have changed."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from catalog.namesakes import STEM_LENGTH
from catalog.unimarc.links import listed_parts
from indexer.engine.connection import Json
from indexer.engine.store import Store, batches
from indexer.loads.digests import original_digest
from indexer.loads.staged_context import namesake_dependency
from indexer.loads.staging import Row


class Change(NamedTuple):
    """`parts` are those that it now lists."""

    id: str
    was_public: bool
    parts: tuple[str, ...] = ()


def changes_among(rows: Iterable[Row]) -> Iterator[Change]:
    for row in rows:
        if not row.is_public or not row.digest.startswith(original_digest(row.text)):
            has_parts = row.kind == "record" and row.is_public
            links = listed_parts(row.original.to_unimarc()) if has_parts else ()
            yield Change(row.id, bool(row.digest), tuple(link.id for link in links if link.id))


def renamed_stems(before: Iterable[str], after: Iterable[str]) -> set[str]:
    """Of the names that gain or lose a tie to an identifier."""
    return {term[:STEM_LENGTH] for term in {*before} ^ {*after}}


def dependent_queries(
    live: Store, changes: Iterable[Change], renamed: Iterable[str]
) -> Iterator[Json]:
    """For every record that uses a changed name, place, subject, series, set or linked record."""
    has_withheld = live.has("withheld")
    for stems in batches(renamed):
        yield {"terms": {"depends": [*map(namesake_dependency, stems)]}}
    for batch in batches(changes):
        parts = [part for change in batch for part in change.parts]
        for ids in batches(parts):
            yield {"ids": {"values": ids}}
        new = [change.id for change in batch if not change.was_public]
        lower_sets = _lower_sets(live, new) if has_withheld else []
        for ids in batches([*(change.id for change in batch), *parts, *lower_sets]):
            yield {"terms": {"depends": ids}}


def _lower_sets(live: Store, new: list[str]) -> list[str]:
    """The parts of a middle level do not name a top level that was suppressed."""
    if not (back := live.get("withheld", new, ["id"])):
        return []
    linking = live.scan("records", ["id"], {"terms": {"depends": list(back)}})
    return [source["id"] for source in linking]
