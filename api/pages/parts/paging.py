"""Page numbers to print. None of them lies past the depth that the engine serves."""

from collections.abc import Callable
from dataclasses import dataclass

from discovery import limits


@dataclass(frozen=True)
class Pager:
    """`numbers` pairs each page with its path; None stands for the pages left out."""

    current: int
    numbers: list[tuple[int, str] | None]
    previous: str | None
    next: str | None


def pager(current: int, size: int, total: int, path: Callable[[int], str]) -> Pager:
    last = max(1, min(-(-total // size), limits.PAGE_DEPTH // size))
    shown = sorted(n for n in {1, *range(current - 2, current + 3), last} if 1 <= n <= last)
    numbers: list[tuple[int, str] | None] = []
    for number in shown if last > 1 else ():
        if number > 1 and number - 1 not in shown:
            numbers.append(None)
        numbers.append((number, path(number)))
    previous = path(min(current - 1, last)) if current > 1 else None
    return Pager(current, numbers, previous, path(current + 1) if current < last else None)
