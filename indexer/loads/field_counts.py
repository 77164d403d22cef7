"""How often a load met each field that it withheld, or did not use."""

from collections.abc import Mapping
from functools import lru_cache

from catalog.field_use import Shape, shape_of, unused_in
from catalog.original import Original
from indexer.loads.account import FieldCounts


def unused_fields(public: Original, kind: str) -> str:
    """A line for each, then a tab, then a line for each local field that is not understood."""
    return _lines(shape_of(public, kind))


@lru_cache(maxsize=5_000)
def _lines(shape: Shape) -> str:
    return "\t".join("\n".join(sorted(names)) for names in unused_in(shape))


def count_fields(records: Mapping[tuple[str, str], int]) -> FieldCounts:
    """From the number of records that have each pair of withheld and unused fields."""
    counts = FieldCounts()
    for (withheld, lines), count in records.items():
        unused, _, local = lines.partition("\t")
        counts.withheld.update(dict.fromkeys(withheld.splitlines(), count))
        counts.unused.update(dict.fromkeys(unused.splitlines(), count))
        counts.local.update(dict.fromkeys(local.splitlines(), count))
    return counts
