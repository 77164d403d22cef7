"""How often a load met each field that it withheld, or did not use."""

from collections import Counter
from collections.abc import Sequence

from catalog.field_use import shape_of, unused_in
from indexer.loads.account import FieldCounts
from indexer.loads.staging import Row


def count_fields(rows: Sequence[Row]) -> FieldCounts:
    counts = FieldCounts()
    counts.withheld.update(name for row in rows for name in set(row.withheld.splitlines()))
    # Records have few shapes, and each is looked up once.
    for shape, records in Counter(shape_of(row.original, row.kind) for row in rows).items():
        unused, local = unused_in(shape)
        counts.unused.update(dict.fromkeys(unused, records))
        counts.local.update(dict.fromkeys(local, records))
    return counts
