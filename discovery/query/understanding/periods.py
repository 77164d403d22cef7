"""Periods as people name them: `anni venti`, `late 18th century`, `tra il 1750 e il 1760`.

A century runs from 00 to 99, as in SBN's `[17..]`.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from analyzers.folding import APOSTROPHES, to_latin
from analyzers.spellings import number_of
from analyzers.words import Word
from catalog.codes import Language
from catalog.eras import year_label


class Period(NamedTuple):
    """An open end is None. Dates within `heart` are what the words most surely mean."""

    start: int | None
    end: int | None
    heart: tuple[int, int] | None = None

    def label(self, language: Language) -> str:
        years = dict.fromkeys((self.start, self.end))
        return "–".join("…" if year is None else year_label(year, language) for year in years)


class _Span(NamedTuple):
    start: int
    end: int
    heart: tuple[int, int] | None = None


_HUNDREDS = ["due", "tre", "quattro", "cinque", "sei", "sette", "otto", "nove"]
_TENS = {
    word: 10 * tens
    for words in (
        "dieci venti trenta quaranta cinquanta sessanta settanta ottanta novanta",
        "tens twenties thirties forties fifties sixties seventies eighties nineties",
    )
    for tens, word in enumerate(words.split(), 1)
}
CENTURY_NAMES = tuple(f"{word.title()}cento" for word in _HUNDREDS)
PERIOD_WORDS = (*map(str.lower, CENTURY_NAMES), *_TENS, "secolo", "century", "before")
_ERAS = {
    r"(?:(?:epoca|eta|era|periodo) )?vittorian[oaie] |victorian (?:(?:era|age|period|times) )?": (
        1837, 1901),
    r"edwardian (?:(?:era|age|period|times) )?": (1901, 1914),
    r"belle epoque ": (1871, 1914),
    r"turn -?of -?the -?century |fin de siecle ": (1890, 1910),
    r"(?:tra|fra) le due guerre |between the wars |interwar ": (1919, 1939),
    r"(?:secondo )?dopoguerra |post -?war |postwar ": (1945, 1960),
}  # fmt: skip
# In hundredths of a century or a decade: the share, and its heart.
_SHARES = {
    r"prima meta|first -?half|1 meta|1st half": (0, 50, 1, 49),
    r"seconda meta|(?:second|latter) -?half|2 meta|2nd half": (50, 99, 51, 98),
    r"primo quarto|first quarter": (0, 25, 1, 24),
    r"secondo quarto|second quarter": (25, 50, 26, 49),
    r"terzo quarto|third quarter": (50, 75, 51, 74),
    r"ultimo quarto|(?:last|fourth) quarter": (75, 99, 76, 98),
    r"inizio?|prim[oi](?: anni| decenni)?|principio|early|beginning|start": (0, 33, 1, 15),
    r"meta|pieno|mid|middle": (33, 66, 42, 58),
    r"fine|tard[oi]|ultimi(?: anni| decenni)?|late|end": (66, 99, 85, 98),
    r"secondo": (50, 99, 51, 98),
}

# Each word ends in a space. One that follows a dash or an apostrophe begins with it.
_LINK = r"(?:(?:il|l|lo|la|gli|del|dell|dello|della|degli|dei|al|all|alla|agli|of|the) )*"
_ORDINAL = r"(twenty -?first|[a-z]+|\d\d?(?:st|nd|rd|th|o|mo|esimo)?)(?: th)?"
_CENTURY = r"-?(?:secol[oi]|sec|century|centuries|cent|siecle)"
_AND = r"(?:-|(?:e|ed|and|to|a|al|all|agli|until) )"
_YEAR = r"(1[2-9]\d\d|20\d\d)"
_DECADE = rf"('?[1-9]0|{'|'.join(_TENS)})"
_BEFORE_CHRIST = re.compile(r"(?:ac|a c|bc|bce|avanti cristo) ")
_MAY_BE_A_PERIOD = re.compile(r"\d|sec|cent|siecle|anni|ies\b|war|guerr|orian|epoque", re.I)


def _century(number: int) -> _Span:
    start = 100 * (number - 1)
    return _Span(start, start + 99, (start + 1, start + 98))


def _centuries(*ordinals: str | None) -> _Span | None:
    words = (word.replace(" ", "").replace("-", "") for word in ordinals if word)
    numbers = [number_of(re.sub(r"(?<=\d)\D+", "", word)) or 0 for word in words]
    if not all(0 < number <= 21 for number in numbers) or numbers != sorted(numbers):
        return None
    first, last = _century(numbers[0]), _century(numbers[-1])
    return first if first == last else _Span(first.start, last.end)


def _decades(*named: str | None) -> _Span | None:
    tens = [_TENS.get(word) or int(word.lstrip("'")) for word in named if word]
    return _Span(1900 + tens[0], 1909 + tens[-1]) if tens == sorted(tens) else None


def _hundreds_or_tens(year: str) -> _Span:
    """The `1800s` are a century to some and a decade to others."""
    start = int(year)
    if start % 100 or start == 2000:
        return _Span(start, start + 9)
    return _Span(start, start + 99, (start, start + 9))


def _years(first: str, last: str) -> _Span | None:
    start, end = int(first), int(first[: 4 - len(last)] + last)
    return _Span(start, end) if start < end else None


_WAYS: tuple[tuple[str, Callable[..., _Span | None]], ...] = (
    (rf"{_ORDINAL} {_AND}{_LINK}{_ORDINAL} {_CENTURY} ", _centuries),
    (rf"{_ORDINAL} {_CENTURY} ", _centuries),
    (rf"{_CENTURY} {_ORDINAL} {_AND}{_ORDINAL} ", _centuries),
    (rf"{_CENTURY} {_ORDINAL} ", _centuries),
    (r"(\d\d)th c |c(1[3-9]|20)(?:th)? ", _centuries),
    (
        rf"'?({'|'.join(_HUNDREDS)})cent(?:o|esc[oa]|esch[ie]) ",
        lambda word: _century(13 + _HUNDREDS.index(word)),
    ),
    (r"'([2-9])00 ", lambda digit: _century(11 + int(digit))),
    (r"(1[2-9]\d0|20\d0)(?:s| 's| s) ", _hundreds_or_tens),
    (r"anni (1[2-9]\d0|20\d0) ", lambda year: _Span(int(year), int(year) + 9)),
    (r"anni duemila ", lambda: _Span(2000, 2009)),
    (rf"anni {_DECADE} (?:{_AND}{_DECADE} )?", _decades),
    (r"'?([1-9]0)(?:s| 's) |([a-z]+ties) ", lambda *w: _decades(*w) if _named(w) else None),
    (rf"ca?{_YEAR} ", lambda year: _Span(int(year) - 5, int(year) + 5)),
    (rf"{_YEAR} -(\d\d(?:\d\d)?) ", _years),
    (rf"(?:anno |year )?{_YEAR} ", lambda year: _Span(int(year), int(year))),
    *((pattern, partial(_Span, *years)) for pattern, years in _ERAS.items()),
)
_SPANS = [(re.compile(pattern), read) for pattern, read in _WAYS]
_SHARE = re.compile(rf"(?:{'|'.join(f'({words})' for words in _SHARES)}) {_LINK}-?")
_BARE_HUNDREDS = re.compile(r"1?([2-9])00 (?!-|'?s )")
_OF_HUNDREDS = re.compile(r"(?:del|dell|nel|nell) '?(1?)([3-9])00 (?!-|al |circa )")
_OF = re.compile(_LINK)
_UP_TO = re.compile(rf"{_AND}{_LINK}")
_OPENINGS: list[tuple[re.Pattern[str], Callable[[_Span], Period]]] = [
    (re.compile(rf"(?:{words}) {_LINK}-?"), read)
    for words, read in (
        (
            "before|pre|earlier than|older than|prior to|prima|ante|anterior[ei]|precedent[ei]",
            lambda span: Period(None, span.start - 1),
        ),
        (
            "after|post|later than|dopo|posterior[ei]|successiv[aeio]",
            lambda span: Period(span.end + 1, None),
        ),
        ("since|a partire dal|a partire dagli", lambda span: Period(span.start, None)),
        ("until|till|up to|fino|sino|entro", lambda span: Period(None, span.end)),
        ("circa|ca|c|around|about|intorno|attorno|verso", lambda span: _about(span)),
    )
]
_BETWEEN = re.compile(rf"(?:between|tra|fra) {_LINK}")
_ONWARDS = re.compile(r"(?:in poi|in avanti|onwards?|ad? oggi|to today|to the present) ")
_ROUGHLY = re.compile(r"(?:circa|ca) ")


def _named(words: tuple[str | None, ...]) -> bool:
    return all(word is None or word.isdigit() or word in _TENS for word in words)


def _about(span: _Span) -> Period:
    return Period(span.start - 5, span.end + 5, (span.start - 1, span.end + 1))


def _plain_span(text: str, at: int) -> tuple[_Span, int] | None:
    if found := _OF_HUNDREDS.match(text, at):
        century = _century(11 + int(found[2]))  # `del 1700` is the century, or just that year
        heart = (century.start, century.start) if found[1] else century.heart
        return century._replace(heart=heart), found.end()
    for pattern, read in _SPANS:
        if (found := pattern.match(text, at)) and (span := read(*found.groups())):
            if era := _BEFORE_CHRIST.match(text, found.end()):
                extra = int(span.start != span.end and span.start % 100 == 0)
                return _Span(-span.end - extra, -span.start - extra), era.end()
            return _in_its_century(span, text, found.end())
    return None


def _in_its_century(span: _Span, text: str, at: int) -> tuple[_Span, int]:
    """`anni trenta dell'Ottocento`."""
    link = _OF.match(text, at)
    if 0 < span.end - span.start < 99 and span.start // 100 == 19 and link:
        found = _span(text, link.end(), hundreds=link.end() > at)
        if found and found[0].end - found[0].start == 99:
            shift = found[0].start - 1900
            return _Span(span.start + shift, span.end + shift), found[1]
    return span, at


def _span(text: str, at: int, *, hundreds: bool = False) -> tuple[_Span, int] | None:
    """After `fine` or `early`, a bare `800` or `1800` is the century."""
    if hundreds and (bare := _BARE_HUNDREDS.match(text, at)):
        return _century(11 + int(bare[1])), bare.end()
    if found := _plain_span(text, at):
        return found
    share = _SHARE.match(text, at)
    if not share:
        return None
    # The share may have taken the `anni` of `primi anni venti`.
    starts = [share.end(), *([share.end() - 5] if share[0].endswith("anni ") else [])]
    whole = next(filter(None, (_span(text, start, hundreds=True) for start in starts)), None)
    if not whole:
        return None
    span, end = whole
    hundredths = list(_SHARES.values())[(share.lastindex or 1) - 1]
    a, b, c, d = (span.start + n * (span.end - span.start + 1) // 100 for n in hundredths)
    return _Span(a, b, (c, d)), end


def _period(text: str, at: int) -> tuple[Period, int] | None:
    between = _BETWEEN.match(text, at)
    is_alone = len(text) == len("800 ")
    found = _span(text, at, hundreds=is_alone) or (between and _span(text, between.end()))
    if not found:
        for pattern, read in _OPENINGS:
            if (opening := pattern.match(text, at)) and (bound := _span(text, opening.end())):
                return read(bound[0]), bound[1]
        return None
    span, end = found
    link = _UP_TO.match(text, end)
    last = link and _span(text, link.end())
    # `1914 e 1918` are two years, unless they follow `tra`.
    are_two_years = span.start == span.end and text.startswith(("e ", "and "), end) and not between
    if last and last[0].end > span.end and not are_two_years:
        return Period(span.start, last[0].end), last[1]
    if onwards := _ONWARDS.match(text, end):
        return Period(span.start, None), onwards.end()
    if between and between[1]:
        return Period(span.start, None), end
    if roughly := _ROUGHLY.match(text, end):
        return _about(span), roughly.end()
    return Period(*span), end


def periods_in(text: str, words: list[Word]) -> Iterator[tuple[range, Period]]:
    """The periods that a text names, each with the positions of its words."""
    if not _MAY_BE_A_PERIOD.search(text) and "edwardian" not in text.lower():
        return
    spelt = [_spelt(text, words, at) for at in range(len(words))]
    line = "".join(f"{word} " for word in spelt)
    at = offset = 0
    while at < len(words):
        found = _period(line, offset + line.startswith("-", offset))
        count = line.count(" ", offset, found[1]) if found else 1
        if found:
            yield range(at, at + count), found[0]
        offset += sum(len(word) + 1 for word in spelt[at : at + count])
        at += count


def _spelt(text: str, words: list[Word], at: int) -> str:
    start, end, token = words[at]
    gap = text[words[at - 1].end if at else 0 : start]
    plain = token if token[0] in "'0123456789" else re.sub(r"\W", "", to_latin(text[start:end]))
    if at and any(dash in gap for dash in "-–—/"):
        return f"-{plain.lower()}"
    is_elided = token[0].isdigit() and len(token) < 4 and gap[-1:] in tuple(APOSTROPHES)
    return "'" * is_elided + plain.lower()
