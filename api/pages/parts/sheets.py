"""The sheet that stands in for a missing picture: the object's proportions, and its kind's look."""

import math
from dataclasses import dataclass
from textwrap import shorten
from zlib import crc32

from catalog.record import Record

CANVAS = 300
_TONES, _MOTIFS = 6, 4
_LONGEST_TITLE = 90
# A letter's box, as a share of the square of the type size, with its leading and ragged edge.
_LETTER_AREA = 0.8

_LOOK_OF_FUNCTION = {"ad": "poster", "ae": "postcard", "aa": "plan"}
_LOOK_OF_MATERIAL = {
    "m": "matrix", "e": "negative", "k": "plan", "c": "painting", "f": "photo", "b": "drawing",
    "a": "poster", "d": "planographic", "i": "intaglio", "h": "planographic",
}  # fmt: skip
_TECHNIQUES_OF_LOOK = {
    "relief": "print.ba print.bb print.bc print.bd print.bg",
    "planographic": "print.be print.bi print.bj print.bk print.bl print.cg print.cj print.ck",
    "tonal": "print.bm print.bn print.cf",
    "wash": "drawing.aj drawing.ak drawing.al drawing.am drawing.bi print.bf print.ch",
    "chalk": "drawing.ag drawing.ah drawing.af",
    "sanguine": "drawing.ai",
    "ink": "drawing.ad drawing.ae drawing.bd drawing.be",
    "painting": "drawing.an",
    "silver": "photo.gelatin photo.platinum photo.daguerreotype photo.tintype",
    "cyanotype": "photo.cyanotype",
}
_LOOK_OF_TECHNIQUE = {c: look for look, codes in _TECHNIQUES_OF_LOOK.items() for c in codes.split()}
# Here the object says more than the technique: a woodblock does not look like a woodcut.
_DECISIVE_MATERIALS = ("m", "e", "k")


@dataclass(frozen=True)
class Sheet:
    """Measures are in a square canvas. `type_size` is 0 where no title fits."""

    width: float
    height: float
    look: str
    tone: int
    motif: int
    title: str
    type_size: float
    caption: tuple[str, str] | None  # a code table and a code
    is_stack: bool
    is_round: bool

    @property
    def x(self) -> float:
        return round((CANVAS - self.width) / 2, 2)

    @property
    def y(self) -> float:
        return round((CANVAS - self.height) / 2, 2)


def sheet_of(record: Record) -> Sheet:
    graphic, look = record.graphic, _look(record)
    width, height = _measures(record)
    title, chance = record.title, crc32(record.id.encode())
    if len(title) > _LONGEST_TITLE:
        # Text without spaces, as Chinese is, has no word to stop at.
        title = shorten(title, _LONGEST_TITLE, placeholder="…").rstrip("…") or title[:30]
        title += "…"
    captions = [("technique", code) for code in _telling_techniques(record)]
    captions += [("material", graphic.material)] if graphic.material else []
    is_round = bool(record.size and record.size.shape)
    inner = 0.8 if is_round else 1
    return Sheet(
        width,
        height,
        look,
        chance % _TONES,
        chance // _TONES % _MOTIFS,
        title,
        _type_size(title, width * inner, height * inner, is_display=look == "poster"),
        captions[0] if captions and min(width, height) > 90 and not is_round else None,
        record.is_set,
        is_round,
    )


def _telling_techniques(record: Record) -> list[str]:
    """Not "mixed"."""
    return [code for code in record.graphic.techniques if not code.endswith("vv")]


def _look(record: Record) -> str:
    graphic = record.graphic
    if not record.is_graphic:
        return "book"
    if graphic.material in _DECISIVE_MATERIALS:
        return _LOOK_OF_MATERIAL[graphic.material]
    looks = (
        _LOOK_OF_FUNCTION.get(graphic.function),
        _LOOK_OF_TECHNIQUE.get("".join(_telling_techniques(record)[:1])),
        _LOOK_OF_MATERIAL.get(graphic.material),
    )
    return next(filter(None, looks), "drawing")


def _measures(record: Record) -> tuple[float, float]:
    """Larger objects get larger sheets, but gently: a stamp must still carry its title."""
    size = record.size
    width, height = (size.width, size.height) if size and size.width and size.height else (225, 300)
    longest = max(width, height)
    share = min(0.88, max(0.64, 0.64 + 0.11 * math.log(longest / 100)))
    scale = CANVAS * share / longest
    return round(width * scale, 2), round(height * scale, 2)


def _type_size(title: str, width: float, height: float, *, is_display: bool) -> float:
    letter = 0.68 if is_display else 0.52
    letters = sum(2 if character > "\u2e80" else 1 for character in title)
    longest_word = min(16, max(map(len, title.split()), default=1))
    by_area = math.sqrt(0.68 * width * 0.4 * height / (_LETTER_AREA * max(letters, 1)))
    by_word = 0.66 * width / (letter * longest_word)
    size = min(by_area, by_word, height / 5, 30 if is_display else 21)
    return round(size, 1) if size >= 6 else 0
