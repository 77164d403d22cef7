"""From harvested items to what a reader would have yielded."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from urllib.parse import unquote

from msgspec.structs import replace

from catalog.identifiers import short_id
from catalog.problems import Problem, UnusableRecordError
from catalog.unimarc.identity import Kind, identify
from indexer.harvest.memory import Memory, Target
from indexer.harvest.replies import Item
from indexer.readers import Reading, UnreadableFileError, read_bytes
from indexer.readers.canonical import canonical_original

_DELETION_LEADERS: dict[Kind, str] = {
    "record": "00000dam  2200000   450 ",
    "authority": "00000dx  a2200000   450 ",
}


class Translator:
    """A deletion gives only the OAI-PMH identifier, which need not end in the record's own.

    Wherever it does not, the pair is remembered.
    """

    def __init__(self, url: str, kind: Kind, memory: Memory) -> None:
        self._url, self._kind, self._memory = url, kind, memory
        self._position = 0

    def readings(self, items: Sequence[Item]) -> Iterator[Reading]:
        known = self._memory.targets(item.identifier for item in items if item.is_deleted)
        learnt: dict[str, Target] = {}
        # An item that changed during the harvest comes twice, and the later one holds.
        last = {item.identifier: item for item in items}
        for item in items:
            target = known.get(item.identifier) or self._presumed(item)
            found = [_deletion(target)] if item.is_deleted else _read(item)
            actual = None if item.is_deleted else _target_of(found[0])
            if actual and actual != target:
                known[item.identifier] = learnt[item.identifier] = actual
            self._position += 1
            if last[item.identifier] is item or not item.identifier:
                yield from (replace(r, source=self._url, position=self._position) for r in found)
        self._memory.keep_targets(learnt)

    def _presumed(self, item: Item) -> Target:
        colons = 2 if item.identifier.startswith("oai:") else 1
        return Target(self._kind, short_id(unquote(item.identifier.split(":", colons)[-1])))


def _read(item: Item) -> list[Reading]:
    with suppress(UnreadableFileError):
        if found := list(read_bytes(b"<metadata>" + item.metadata + b"</metadata>", "")):
            return found
    problem = Problem("not a MARC record", "the item's metadata has no MARC or SBNMARC record")
    return [Reading("", 0, None, (problem,), item.identifier)]


def _target_of(reading: Reading) -> Target | None:
    with suppress(UnusableRecordError):
        if reading.original:
            identity = identify(reading.original.to_unimarc())
            return Target(identity.kind, identity.id)
    return None


def _deletion(target: Target) -> Reading:
    original = canonical_original(_DELETION_LEADERS[target.kind], [("001", target.id)], [])
    problem = Problem("no identifier", "a deletion's header has no identifier")
    return Reading("", 0, original, () if original else (problem,))
