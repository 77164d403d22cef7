"""Compare dimensions. The image's size identifies a print; the sheet's belongs to one copy."""

import re
from functools import lru_cache
from typing import NamedTuple

from catalog.record import Size
from catalog.sizes import parse_size
from discovery.duplicates.fields.books import format_of
from discovery.duplicates.wording.rules import SAME, Finding, missing

_FEW_MILLIMETRES = 5
_ROUNDED_CENTIMETRE = 10
_SHARE = 0.01
# One sheet is trimmed closer than another.
_TRIMMED = 0.97
_WIDEST_SHEET = 4
_SAME_PROPORTION = 0.02
_IMAGE = re.compile(
    r"\b(?:immagine|image|lastra|matrice|impronta|battuta|inciso|plate(?:mark)?|block|stone"
    r"|composition|cuvette|platte)\b",
    re.I,
)
_FILE = re.compile(r"(?<![a-z])(?:pixels?|px|[dp]pi|[kmg]b|(?:mega|kilo)?bytes?)\b", re.I)
_SHEET = re.compile(r"\b(?:fogli[oa]|sheet|feuille|blatt|supporto|mount|carta|paper)\b", re.I)
_NEXT_MEASURE = re.compile(r"[;(]|,\s|\s(?:su|on|sur)\s", re.I)
_BEST_FIRST = ("same", "size_unit", "sides_swapped", "few_millimetres", "size_near", "other_size")


class Sizes(NamedTuple):
    """A measure with no unit has two readings, as millimetres and as centimetres."""

    text: str
    images: tuple[Size, ...] = ()
    sheet: Size | None = None
    in_centimetres: bool = False
    format: int = 0  # of a book

    @property
    def slack(self) -> int:
        sides = [side for size in self.images for side in (size.height, size.width) if side]
        is_rounded = self.in_centimetres and all(side % 10 == 0 for side in sides)
        return _ROUNDED_CENTIMETRE if is_rounded else _FEW_MILLIMETRES


@lru_cache(maxsize=20_000)
def read_sizes(text: str) -> Sizes:
    if _FILE.search(text) and not parse_size(text):
        return Sizes(text)
    return _measures(text)._replace(format=format_of(text))


def _measures(text: str) -> Sizes:
    text = re.sub(r'"|″|\binch(?:es)?\b', " in.", text)
    image = sheet = None
    parts = _NEXT_MEASURE.split(text)
    for part, following in zip(parts, [*parts[1:], ""], strict=True):
        if size := parse_size(part):
            # `50 x 70 cm (foglio)`
            label = part if any(c.isdigit() for c in following) else f"{part} {following}"
            if _SHEET.search(label):
                sheet = sheet or size
            else:
                image = image or size
    if image or sheet:
        return Sizes(text, (image,) if image else (), sheet, "mm" not in text.lower())
    guesses = tuple(filter(None, (parse_size(f"{text} {unit}") for unit in ("mm", "cm"))))
    return Sizes(text, (), guesses[0]) if guesses and _SHEET.search(text) else Sizes(text, guesses)


def tolerance(side: int, slack: int) -> int:
    return max(slack, round(side * _SHARE))


def compare_sizes(a: Sizes, b: Sizes) -> Finding:
    ours, theirs = a.images or a.sheet, b.images or b.sheet
    if not ours or not theirs:
        if _FILE.search(a.text) or _FILE.search(b.text):
            return Finding("file_size")
        if theirs and not a.format and any(c.isdigit() for c in a.text):
            return Finding("not_understood")
        return missing(ours, theirs)
    slack = max(a.slack, b.slack)
    if a.images and b.images:
        pairs = [(x, y) for x in a.images for y in b.images]
    else:
        pairs = [(x, y) for x in (*a.images, a.sheet) for y in (*b.images, b.sheet) if x and y]
    rule = min((_rule(x, y, slack) for x, y in pairs), key=_BEST_FIRST.index)
    if not (a.images and b.images) and rule in ("size_near", "other_size"):
        return Finding("sheet_size")
    if rule != "same":
        return Finding(rule, distance=min(_distance(x, y) for x, y in pairs))
    if a.sheet and b.sheet and a.sheet.height != b.sheet.height:
        return Finding("same", ("sheet_size",))
    return SAME if a.in_centimetres == b.in_centimetres else Finding("size_unit")


def may_be_sheet(typed: Sizes, record: Sizes) -> bool:
    """Whether one measure may be the sheet's, though it does not say so, and the other the image's.

    A record should give the image's. In the draft's proportions it is of an enlargement.
    """
    return any(
        (_is_unlabelled(typed) and _holds(x, y))
        or (_is_unlabelled(record) and _holds(y, x) and not _in_proportion(x, y))
        for x in map(_sides, typed.images)
        for y in map(_sides, record.images)
        if all(x + y)
    )


def _is_unlabelled(sizes: Sizes) -> bool:
    return not sizes.sheet and not _IMAGE.search(sizes.text)


def _sides(size: Size) -> list[int]:
    return sorted((size.height, size.width or 0))


def _holds(sheet: list[int], image: list[int]) -> bool:
    fits = all(x >= y * _TRIMMED - _FEW_MILLIMETRES for x, y in zip(sheet, image, strict=True))
    return fits and sheet[1] <= _WIDEST_SHEET * image[1]


def _in_proportion(a: list[int], b: list[int]) -> bool:
    return abs(a[0] * b[1] / (a[1] * b[0]) - 1) <= _SAME_PROPORTION


def _distance(a: Size, b: Size) -> int:
    ours, theirs = (sorted((size.height, size.width or size.height)) for size in (a, b))
    return sum(abs(x - y) for x, y in zip(ours, theirs, strict=True))


def _rule(a: Size, b: Size, slack: int) -> str:
    if a.width is None or b.width is None:
        straight = crossed = [(a.height, b.height)]
    else:
        straight = [(a.height, b.height), (a.width, b.width)]
        crossed = [(a.height, b.width), (a.width, b.height)]
    excess, swapped = (
        max([abs(x - y) / tolerance(max(x, y), slack) for x, y in sides])
        for sides in (straight, crossed)
    )
    if excess <= 1:
        return "few_millimetres" if excess else "same"
    if swapped <= 1:
        return "sides_swapped"
    return "size_near" if min(excess, swapped) <= 2 else "other_size"
