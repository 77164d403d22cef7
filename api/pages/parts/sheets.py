"""The empty sheet that stands in for a missing picture, in the object's proportions."""

import math
from dataclasses import dataclass

from catalog.record import Record

CANVAS = 300


@dataclass(frozen=True)
class Sheet:
    """Measures are in a square canvas."""

    width: float
    height: float
    is_stack: bool
    is_round: bool

    @property
    def x(self) -> float:
        return round((CANVAS - self.width) / 2, 2)

    @property
    def y(self) -> float:
        return round((CANVAS - self.height) / 2, 2)

    @property
    def has_room(self) -> bool:
        """For the words that say that there is no picture."""
        return self.width > 120 and self.height > 24


def sheet_of(record: Record) -> Sheet:
    """Larger objects get larger sheets, but gently."""
    size = record.size
    width, height = (size.width, size.height) if size and size.width and size.height else (225, 300)
    longest = max(width, height)
    scale = CANVAS * min(0.88, max(0.64, 0.64 + 0.11 * math.log(longest / 100))) / longest
    is_round = bool(size and size.shape)
    return Sheet(round(width * scale, 2), round(height * scale, 2), record.is_set, is_round)
