"""Compare dates, of the plate and of the printing."""

import re
from functools import lru_cache
from typing import NamedTuple

from catalog.dates import parse_date
from catalog.record import Date
from discovery.duplicates.wording.rules import SAME, Finding, missing

_NEAR_YEARS = 2
# The guide gives a new record to a reprint made "after a long time".
_LONG_AFTER = 10
_NO_END = 9999
_PRINTED = re.compile(
    r"(?<=[\d\].?s])\W+(?:(?:re)?(?:print|publish|issu)(?:ed)?|(?:ri)?stampa(?:t[ao])?|tiratura"
    r"|pubblicat[ao]|tirage|imprimée?)\b",
    re.I,
)


class Dating(NamedTuple):
    """`plate` is set only for an impression that was printed long after it."""

    issue: Date
    plate: Date | None = None


@lru_cache(maxsize=10_000)
def read_dating(date: Date) -> Dating:
    """`1828, printed 1893` is an issue of 1893; `1970, published 1971` is one of either year."""
    made, *later = map(parse_date, _PRINTED.split(date.text, maxsplit=1))
    if not later or made.start is None or later[0].start is None:
        return Dating(date)
    if _gap(made, later[0]) > _LONG_AFTER:
        return Dating(later[0], made)
    return Dating(Date(date.text, min(made.start, later[0].start), later[0].end, date.uncertain))


def compare_dates(ours: Dating, theirs: Dating, *, is_inferred: bool = False) -> Finding:
    """A date that `is_inferred` was not copied from an imprint, and may be the plate's."""
    a, b = ours.issue, theirs.issue
    if a.start is None or b.start is None:
        is_unread = a.start is None and b.start and any(c.isdigit() for c in a.text)
        return Finding("not_understood") if is_unread else missing(a.start, b.start)
    if (a.start, a.end) == (b.start, b.end):
        return SAME
    gap = _gap(a, b)
    if gap <= 0:
        return Finding("dates_overlap")
    if gap <= _NEAR_YEARS and (a.uncertain or b.uncertain):
        return Finding("dates_near", distance=gap)
    if gap == 1 and is_inferred:
        return Finding("year_apart", distance=gap)
    plates = _gap(ours.plate or a, theirs.plate or b)
    is_one_plate = bool(ours.plate or theirs.plate) and plates <= _NEAR_YEARS
    return Finding("later_printing") if is_one_plate else Finding("other_date", distance=gap)


def _gap(a: Date, b: Date) -> int:
    return max((a.start or 0) - (b.end or _NO_END), (b.start or 0) - (a.end or _NO_END))
