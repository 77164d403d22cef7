"""The histogram of years. A record counts in every bucket that its date overlaps."""

import time
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate

from discovery.search.request import Range
from indexer.engine.connection import Json

_WIDTHS = (1, 2, 5, 10, 20, 25, 50, 100, 200, 500)
_MOST_BUCKETS = 40
_EVERY_YEAR = 3_000
_EARLIEST = -10_500

# Starts and ends are counted year by year, so any width can be chosen without asking again.
AGGREGATIONS: Json = {
    "starts": {"terms": {"field": "year_from", "size": _EVERY_YEAR}},
    "ends": {"terms": {"field": "year_to", "size": _EVERY_YEAR}},
    "undated": {"missing": {"field": "year_from"}},
    "both_dates": {"terms": {"field": "both_dates", "size": _EVERY_YEAR}},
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
    twice = [(*map(int, b["key"].split()), b["doc_count"]) for b in answer["both_dates"]["buckets"]]
    lowest = _EARLIEST if chosen[0] is None else chosen[0]
    highest = present if chosen[1] is None else min(chosen[1], present)
    first = max(min([*starts, *(dates[0] for dates in twice)]), lowest)
    last = min(max([*ends, *(dates[1] for dates in twice)]), highest)
    width = next(w for w in _WIDTHS if last // w - first // w < _MOST_BUCKETS)
    begun_by, ended_by = _running_total(starts), _running_total(ends)
    edges = range(first - first % width, last + 1, width) if first <= last else ()
    spans = [(max(edge, lowest), min(edge + width - 1, highest)) for edge in edges]

    def count(start: int, end: int) -> int:
        only_taken = (
            records
            for taken_from, taken_to, year_from, year_to, records in twice
            if taken_from <= end and taken_to >= start and (year_from > end or year_to < start)
        )
        return begun_by(end) - ended_by(start - 1) + sum(only_taken)

    return [YearBucket(start, end, count(start, end)) for start, end in spans]


def _running_total(counts: dict[int, int]) -> Callable[[int], int]:
    years = sorted(counts)
    totals = [0, *accumulate(map(counts.__getitem__, years))]
    return lambda year: totals[bisect_right(years, year)]
