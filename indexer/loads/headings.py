"""Keep the lines of the `headings` index in step with the records that use them."""

from collections.abc import Iterable, Iterator

from indexer.documents.facets import Entry
from indexer.documents.heading_lines import decode_forms, line_id, lines_of
from indexer.engine import bulk
from indexer.engine.store import Store, batches


def change_headings(store: Store, changes: Iterable[dict[Entry, int]], *, is_empty: bool) -> None:
    """Apply, for each heading, the change in the count of each of its forms."""
    for batch in batches(changes, 2_000):
        ids = [line_id(*next(iter(change))[:2]) for change in batch]
        stored = {} if is_empty else store.get("headings", ids, ["forms"])
        actions: list[bulk.Action] = []
        for identifier, change in zip(ids, batch, strict=True):
            before = dict(decode_forms(stored[identifier]["forms"])) if identifier in stored else {}
            after = before | {form: before.get(form, 0) + n for form, n in change.items()}
            lines = {line["id"]: line for line in lines_of(after)}
            actions += [bulk.put(*line) for line in lines.items()]
            actions += [
                bulk.delete(old["id"]) for old in lines_of(before) if old["id"] not in lines
            ]
        bulk.write(store, "headings", actions)


def stored_forms(store: Store) -> Iterator[tuple[Entry, int]]:
    for source in store.scan("headings", ["forms"]):
        yield from decode_forms(source.get("forms", "[]"))
