"""The histogram of years. A record counts in every bucket that its date overlaps."""

import time
from dataclasses import dataclass

from discovery.request import Range
from indexer.engine import Json

_WIDTHS = (1, 2, 5, 10, 20, 25, 50, 100, 200)
_MOST_BUCKETS = 40
_EVERY_YEAR = 3_000

# Starts and ends are counted year by year, so any width can be chosen without asking again.
AGGREGATIONS: Json = {
    "starts": {"terms": {"field": "year_from", "size": _EVERY_YEAR}},
    "ends": {"terms": {"field": "year_to", "size": _EVERY_YEAR}},
    "undated": {"missing": {"field": "year_from"}},
}


@dataclass(frozen=True)
class YearBucket:
    start: int
    end: int
    count: int


def histogram(answer: Json, chosen: Range) -> list[YearBucket]:
    """Over the years that the records span, up to the present, or over the chosen range."""
    starts, ends = (
        {b["key"]: b["doc_count"] for b in answer[name]["buckets"]} for name in ("starts", "ends")
    )
    if not starts:
        return []
    present = max(time.gmtime().tm_year, *starts)
    lowest, highest = chosen[0] or 0, present if chosen[1] is None else min(chosen[1], present)
    first, last = max(min(starts), lowest), min(max(ends), highest)
    width = next(w for w in _WIDTHS if last // w - first // w < _MOST_BUCKETS)
    buckets = []
    for edge in range(first - first % width, last + 1, width) if first <= last else ():
        start, end = max(edge, lowest), min(edge + width - 1, highest)
        begun = sum(count for year, count in starts.items() if year <= end)
        over = sum(count for year, count in ends.items() if year < start)
        buckets.append(YearBucket(start, end, begun - over))
    return buckets
