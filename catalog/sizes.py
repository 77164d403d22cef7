"""Dimensions in millimetres, height first."""

import re
from functools import lru_cache

from catalog.record import Size

_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}
_LARGEST = 200_000

_NUMBER = r"(?<![\d.,])\d{1,6}(?:[.,]\d{1,3})?(?: \d/\d\d?)?"
_UNIT = r"(?<![a-z])(mm|cm|m|in(?=\.|ch|\s*$))(?![a-bd-wyz])"
_BY = r"\.?\s*(?:x|×|\*|per|by)\s*"
_PAIR = re.compile(
    rf"(?:{_UNIT}\.?\s*)?({_NUMBER})\s*(?:{_UNIT})?{_BY}({_NUMBER})"
    rf"(?:{_BY}{_NUMBER})?\s*(?:{_UNIT})?"
)
# Nearly every record has this form, which needs none of the rules below.
_USUAL = re.compile(r"([0-9]{1,6}) ?x ?([0-9]{1,6}) ([cm]m)")
_SINGLE = re.compile(rf"({_NUMBER})\s*{_UNIT}|{_UNIT}\.?\s*({_NUMBER})")
_NO_PART_OF_MEASURE = re.compile(r"[\[\]?]|\b(?:ca|circa|h|l|alt|largh?)\b\.?")
_SPELT_UNIT = re.compile(r"\b(?:(c)enti|(m)illi)met(?:r[ie]|er)s?\b")
_THOUSANDS = re.compile(r"(?<![\d.,])([1-9]\d?)[.,](\d{3})(?!\d)(?=[^a-wyz]*mm)")
_RANGE_END = re.compile(rf"(?<=\d)-{_NUMBER}(?={_BY}|\s*[cm]m)")
_TWO_PAIRS = re.compile(rf"\d{_BY}{_NUMBER}-{_NUMBER}{_BY}\d")
_ROUND = re.compile(r"diam|ø|⌀|durchm|\b(?:tond[oa]|circolare|circular|round)\b")
_OVAL = re.compile(r"\bovale?\b|\bellittic")
_NEXT_STATEMENT = re.compile(r";|,(?!\d)(?=[^;,]*\d)|\b(?:su|on|in) (?=foglio|sheet|support)")
_SHEET = re.compile(r"\b(?:foglio|sheet|feuille|blatt)\b")


@lru_cache(maxsize=5_000)
def parse_size(text: str) -> Size | None:
    """The first measure in the text. One with no unit is not guessed at."""
    if usual := _USUAL.fullmatch(text):
        sides = _length(usual[1], usual[3]), _length(usual[2], usual[3])
        return Size(*sides) if all(sides) else None
    text = _plain_measures(text.lower())
    if pair := _PAIR.search(text):
        before, height, between, width, after = pair.groups()
        # `350x220 (lastra), 500x400 mm` states its unit once.
        later = None if after else _PAIR.search(text, pair.end())
        if unit := after or between or before or (later and later[5]):
            sides = _length(height, between or unit), _length(width, unit)
            of_sheet = bool(_SHEET.search(text, 0, pair.end()))
            return Size(*sides, of_sheet, _shape(text, pair, *sides)) if all(sides) else None
    if single := _SINGLE.search(text):
        side = _length(single[1] or single[4], single[2] or single[3])
        if side and _ROUND.search(text):
            return Size(side, side, shape="circle")
        return Size(side) if side else None
    return None


def _shape(text: str, measure: re.Match[str], height: int, width: int) -> str:
    """By the words beside this measure; those of another, such as the sheet's, do not count."""
    before = _NEXT_STATEMENT.split(text[: measure.start()] + "0")[-1]
    after = re.split(r"\d", _NEXT_STATEMENT.split(text[measure.end() :])[0])
    words = f"{before} {after[0] if len(after) == 1 or '(' not in after[0] else ''}"
    if _OVAL.search(words):
        return "oval"
    return "circle" if height == width and _ROUND.search(words) else ""


def _plain_measures(text: str) -> str:
    text = _SPELT_UNIT.sub(r"\1\2m", _NO_PART_OF_MEASURE.sub("", text))
    text = _THOUSANDS.sub(r"\1\2", text)
    if "-" in text and not _TWO_PAIRS.search(text):
        text = _RANGE_END.sub("", text)
    return text


def _length(number: str, unit: str) -> int:
    """Zero for a length that nothing has."""
    whole, _, fraction = number.partition(" ")
    value = float(whole.replace(",", "."))
    if fraction:
        numerator, denominator = fraction.split("/")
        value += int(numerator) / (int(denominator) or 1)
    length = round(value * _MILLIMETRES[unit])
    return length if length <= _LARGEST else 0
