"""Dates in other eras and in words, as spans of years. A year before Christ is negative."""

import re

from analyzers.numerals import roman_value
from catalog.codes import Language

Span = tuple[int, int]

_BC = r"(?<![a-z])(?:a\. ?c\b|b\.? ?c\.?e?\b|av(?:anti|ant|\.)? ?(?:cristo|j\.?-? ?c)|v\. ?chr)"
_AD = r"(?<![a-z])(?:d\. ?c\b|a\. ?d\b|c\. ?e\b|dopo cristo|apr?\. ?j\.?-? ?c|n\. ?chr)"
_CHRISTIAN_ERA = re.compile(rf"(?:({_BC})|{_AD})\.?")
_LAST_YEARS = re.compile(r"(?:\b(\d{1,4})(?: ?[-/] ?| e il | and | o ))?\b(\d{1,4})\?? ?$")
_CENTURY = re.compile(r"\b(?:sec\b|secol[oi]|centur(?:y|ies)|siècle|jh\b|jahrhundert)")
_CENTURY_NUMBER = re.compile(r"\b(?:(\d\d?)(?:th|st|nd|rd|e|°|º)?|([xvi]+)e?)\b")
_CENTURY_NAMES = ("due", "tre", "quattro", "cinque", "sei", "sette", "otto", "nove")
_NAMED_CENTURY = re.compile(rf"\b({'|'.join(_CENTURY_NAMES)})cento\b|['’]([2-9])00\b")
_TENS = ("dieci", "venti", "trenta", "quaranta", "cinquanta", "sessanta", "settanta", "ottanta",
         "novanta")  # fmt: skip
_TEN = rf"['’]?(?:[1-9]0|{'|'.join(_TENS)})\b"
_DECADES = re.compile(rf"\b(?:anni|années) ({_TEN})(?:\s*(?:[-/]|e|o)\s*(?:anni )?({_TEN}))?")
# A decade with no century is the twentieth's, as it is in speech.
_USUAL_CENTURY = 1900

_HEGIRA = re.compile(
    r"\b(\d{3,4}) ?(?:(?:a\.?)?h\b|(?:dell['’])?egira|eg\b)|\ba\.? ?h\.? (\d{3,4})"
)
_HEBREW = re.compile(r"(?<!\d)5[2-7]\d\d(?!\d)")
_FASCIST = re.compile(r"\b([xvi]+)\.? ?(?:e\. ?f\b|(?:dell['’] ?)?era fascista)")
_REPUBLICAN = re.compile(r"\ban ([xvi]+|\d\d?)\b|\banno ([xvi]+|\d\d?)\.? (?:della )?rep")
_REIGNS = {"meiji": 1867, "taisho": 1911, "showa": 1925, "heisei": 1988}
_REIGN = re.compile(rf"\b({'|'.join(_REIGNS)}) (\d\d?)\b")


def year_label(year: int | None, language: Language) -> str:
    if year is None:
        return ""
    return str(year) if year >= 0 else f"{-year} {'a.C.' if language == 'it' else 'BC'}"


def christian_era(words: str) -> tuple[list[Span], str]:
    """Years or centuries that say `a.C.` or `d.C.`, and the words without those marks."""
    spans: list[Span] = []
    at = 0
    for mark in _CHRISTIAN_ERA.finditer(words):
        # One mark serves both ends of a range: `500-450 a.C.`
        stated, at = words[at : mark.start()], mark.end()
        if _CENTURY.search(words):
            numbers = [n for n in _century_numbers(stated) if n <= 50]
            found = [(n * 100 - 99, n * 100) if mark[1] else _century(n) for n in numbers]
        else:
            years = [int(year) for pair in _LAST_YEARS.findall(stated) for year in pair if year]
            found = [(year, year) for year in years if year and (mark[1] or year < 2100)]
        spans += [(-last, -first) if mark[1] else (first, last) for first, last in found]
    # With no year before it, `d. C` is part of a Roman numeral.
    return spans, _CHRISTIAN_ERA.sub("", words) if spans else words


def other_era(words: str) -> Span | None:
    """The two Gregorian years that a year of another calendar falls across."""
    if hegira := _HEGIRA.search(words):
        # The lunar year is eleven days shorter than ours.
        begins = int(hegira[1] or hegira[2]) * 0.970224 + 621.5774
        return int(begins), int(begins + 0.97)
    if hebrew := _HEBREW.search(words):
        return int(hebrew[0]) - 3761, int(hebrew[0]) - 3760
    if (fascist := _FASCIST.search(words)) and (year := _value(fascist[1])):
        return 1921 + year, 1922 + year
    if (republican := _REPUBLICAN.search(words)) and 0 < (
        year := _value(republican[1] or republican[2])
    ) <= 14:
        return 1791 + year, 1792 + year
    if reign := _REIGN.search(words.replace("ō", "o")):
        return _REIGNS[reign[1]] + int(reign[2]), _REIGNS[reign[1]] + int(reign[2])
    return None


def decades_and_centuries(words: str) -> list[Span]:
    """`anni '50`, `anni Venti dell'Ottocento`, `sec. XVIII`."""
    decades = _DECADES.search(words)
    rest = _DECADES.sub("", words)
    numbers = [n for n in _century_numbers(rest) if 10 <= n <= 21] if _CENTURY.search(rest) else []
    for name, digit in _NAMED_CENTURY.findall(rest):
        numbers.append(_CENTURY_NAMES.index(name) + 13 if name else int(digit) + 11)
    centuries = [_century(number) for number in numbers]
    if not decades:
        return centuries
    first = centuries[0][0] if centuries else _USUAL_CENTURY
    tens = [ten.lstrip("'’") for ten in decades.groups() if ten]
    starts = [first + (int(t) if t.isdigit() else _TENS.index(t) * 10 + 10) for t in tens]
    return [(start, start + 9) for start in starts]


def _century(number: int) -> Span:
    return max(1, number * 100 - 100), number * 100 - 1


def _century_numbers(words: str) -> list[int]:
    return [n for digits, roman in _CENTURY_NUMBER.findall(words) if (n := _value(digits or roman))]


def _value(number: str) -> int:
    return int(number) if number.isdecimal() else roman_value(number) or 0
