"""Dates as ranges of years, from field 100 and from the transcribed date."""

import re
import time
from functools import lru_cache

from msgspec.structs import replace

from analyzers.numerals import roman_value
from catalog import eras
from catalog.problems import Problem
from catalog.record import Date

CIRCA_YEARS = 5
# "Before 1900" has to start somewhere to be sorted and counted.
BEFORE_YEARS = 50
_EARLIEST_YEAR = 100
_LATEST_YEAR = time.gmtime().tm_year + 5

_UNKNOWN = r"[.\-?ux_]"
_YEAR = re.compile(
    rf"(?<!\d)(?:\d{{4}}|[12]\d\d{_UNKNOWN}|[12]\d(?:{_UNKNOWN}{{2}}|…|-(?=\?))|1\.\.\.)(?!\d)"
)
_SHORT_END = re.compile(r"(?<!\d)(\d{4})\s?[-/]\s?['’]?(\d{1,3})(?![\d.\-/?…])")
_SUPPLIED_DIGITS = re.compile(r"(?<!\d)\[?(\d{1,3})[\[\]](\d{1,3})(?:\](\d{1,2}))?")
_CORRECTION = re.compile(r"\b(?:i\.? ?e\.?|ma|cioè|recte)\s(?=.*\d)")
_SUPPLIED = re.compile(r"\d{4}\s*\[\s*(?:more veneto )?(\d{4}(?:(?:[-/]| o )\d{4})?)\s*\]")
_OTHER_EVENT = re.compile(r"(?<=\d)\W*[\[(,]\s*(?:esecuzione|stampa|ristampa|c(?=\d)|©).*")
_TAKEN = re.compile(r"\besecuzione\b([^\])]*)")
_IN_BRACKETS = re.compile(r"\[([^\[\]]*\d{4}[^\[\]]*)")
# The C of `M. D. C. XX` is a hundred.
_CIRCA = re.compile(
    r"\b(?:circa|ca\b|(?<![mdc]\.)(?<![mdc]\. )c\.|um\b|vers\b|about|approx|intorno|verso)"
)
_AFTER = re.compile(r"\b(?:dopo|post|after|après|nach|non prima|not before)\b")
_BEFORE = re.compile(
    r"\b(?:non dopo|not after|(?<!non )prima(?! met)|entro|ante|(?<!not )before|avant|vor)\b"
)
_DOUBT = re.compile(r"\?|\b(?:tra|fra|between|entre|zwischen|o|or)\b")
_OPEN_END = re.compile(r"-[\s\])]*$")
_DECADE = re.compile(r"\b(\d{3})0'?s\b|\banni (\d{3})0\b")
_HALF = re.compile(r"\b(?:(prima|first|première)|seconda?e?) (?:met[àa]|half|moitié)")
_QUARTERS = {"primo": 0, "secondo": 25, "terzo": 50, "ultimo": 75}
_QUARTER = re.compile(rf"\b({'|'.join(_QUARTERS)}) quarto\b")
_ROMAN_YEAR = re.compile(r"\bm[mdclxvij. ]*[mdclxvij]\b")
# Early printers set M as CIƆ and D as IƆ.
_APOSTROPHIC_1000 = re.compile(r"\bci[ɔↄ]")
_APOSTROPHIC_500 = re.compile("i[ɔↄ]")


@lru_cache(maxsize=20_000)
def parse_date(text: str) -> Date:
    """The years that a transcribed or typed date stands for."""
    date = _one_date(text)
    if stated := _TAKEN.search(text.lower()):
        taken = _one_date(stated[1])
        if taken.start is not None and (taken.start, taken.end) != (date.start, date.end):
            # The picture was taken before it was printed, however late "after 1900" may run.
            end = max(taken.start, date.start or 0) if taken.end is None else taken.end
            return replace(date, taken=(taken.start, end))
    return date


def _one_date(text: str) -> Date:
    words = _OTHER_EVENT.sub("", _CORRECTION.split(text.lower())[-1])
    if supplied := _SUPPLIED.search(words):
        words = supplied[1]
    spans, words = eras.christian_era(words)
    spans = spans or _spans(_SUPPLIED_DIGITS.sub(_as_one_year, words))
    if not spans:
        return Date(text)
    start, end = min(first for first, _ in spans), max(last for _, last in spans)
    if len(spans) == 1:
        if _BEFORE.search(words):
            return Date(text, start - BEFORE_YEARS, end, uncertain=True)
        if _AFTER.search(words):
            return Date(text, start, None, uncertain=True)
        if _OPEN_END.search(_YEAR.sub("Y", words)):
            return Date(text, start, None, uncertain=start != end)
        if start == end and _CIRCA.search(words):
            return Date(text, start - CIRCA_YEARS, end + CIRCA_YEARS, uncertain=True)
        if end - start == 99 and (half := _HALF.search(words)):
            start, end = (start, start + 49) if half[1] else (start + 50, end)
        elif end - start == 99 and (quarter := _QUARTER.search(words)):
            start, end = start + _QUARTERS[quarter[1]], start + _QUARTERS[quarter[1]] + 24
    vague = any(first != last for first, last in spans) or bool(_AFTER.search(words))
    return Date(text, start, end, vague or bool(_DOUBT.search(words) or _CIRCA.search(words)))


def _as_one_year(match: re.Match[str]) -> str:
    """`[19]20` and `1[9]20`, where the cataloguer supplied some of the digits."""
    digits = "".join(match.groups(""))
    return digits if len(digits) == 4 else match[0]


def _spans(words: str) -> list[tuple[int, int]]:
    if converted := eras.other_era(words):
        # The Gregorian year, where the sheet or the cataloguer gives it, is the more exact.
        stated = _spans_in_figures(" ".join(_IN_BRACKETS.findall(words)))
        near = [span for span in _spans_in_figures(words) if span[1] > converted[0] - 100]
        return (stated if stated and not words.startswith("[") else near) or [converted]
    return _spans_in_figures(words) or _spans_in_words(words)


def _spans_in_figures(words: str) -> list[tuple[int, int]]:
    words = _DECADE.sub(lambda decade: f"{decade[1] or decade[2]}.", words)
    words = _SHORT_END.sub(_with_full_end, words)
    return [span for year in _YEAR.findall(words) if (span := _year_span(year))]


def _with_full_end(match: re.Match[str]) -> str:
    end = match[1][: -len(match[2])] + match[2]
    return f"{match[1]}-{end}" if end > match[1] else match[1]


def _spans_in_words(words: str) -> list[tuple[int, int]]:
    if spans := eras.decades_and_centuries(words):
        return spans
    words = _APOSTROPHIC_500.sub("d", _APOSTROPHIC_1000.sub("m", words))
    numerals = (re.sub("[. ]", "", run).replace("j", "i") for run in _ROMAN_YEAR.findall(words))
    years = (roman_value(numeral) or 0 for numeral in numerals)
    return [(year, year) for year in years if 1200 <= year <= _LATEST_YEAR]


def _year_span(year: str) -> tuple[int, int] | None:
    """`18..`, `18uu`, `18--` and `18  ` all mean 1800 to 1899."""
    known = re.match(r"[0-9]{0,4}", year.strip())
    if not known or not known[0]:
        return None
    first, last = int(known[0].ljust(4, "0")), int(known[0].ljust(4, "9"))
    return (first, last) if _EARLIEST_YEAR <= first <= _LATEST_YEAR else None


@lru_cache(maxsize=20_000)
def record_date(coded: str, text: str) -> tuple[Date, tuple[Problem, ...]]:
    """`coded` is 100 $a/8-16. The transcribed date serves where that is missing or vaguer."""
    by_code, problems = _coded_date(coded.ljust(9))
    by_text = parse_date(text)
    if by_code.start and by_code.start < 1000 <= (by_text.start or 0):
        problem = Problem("impossible year", f"field 100 has the year {coded[1:5]}")
        by_code, problems = Date(), (problem,)
    use_text = (
        by_code.start is None
        or _is_more_precise(by_text, by_code)
        or _is_of_another_era(by_code.start, by_text)
    )
    chosen = by_text if use_text else by_code
    date = replace(
        chosen,
        text=text or _years_as_text(chosen),
        uncertain=chosen.start is not None and (chosen.uncertain or by_text.uncertain),
        original_year=by_code.original_year,
        taken=by_text.taken,
    )
    if by_text.taken and (chosen.start, chosen.end) == by_text.taken:
        # Field 100 has the year of the exposure, and only the text that of the print.
        date = replace(date, start=by_text.start, end=by_text.end)
    return date, problems


def _is_of_another_era(coded_year: int, by_text: Date) -> bool:
    """Field 100 has copied the figure from `1320 H.` or `1250 a.C.`."""
    if by_text.start is None or str(coded_year) not in by_text.text:
        return False
    converted = eras.other_era(by_text.text.lower())
    return by_text.start < 0 or bool(converted and coded_year < converted[0] - 100)


def _coded_date(coded: str) -> tuple[Date, tuple[Problem, ...]]:
    kind, first_year, second_year = coded[0].lower(), coded[1:5], coded[5:9]
    first, second = _year_span(first_year), _year_span(second_year)
    if first is None:
        if first_year.isdigit() and first_year not in ("0000", "9999"):
            return Date(), (Problem("impossible year", f"field 100 has the year {first_year}"),)
        return Date(), ()
    vague = kind == "f" or first[0] != first[1]
    if kind == "e":
        return Date("", *first, vague, original_year=second[0] if second else None), ()
    if kind == "a" or (kind in "bfg" and second_year == "9999") or (kind == "g" and not second):
        return Date("", first[0], None, vague), ()
    if kind not in "bfgl" or second is None:
        return Date("", *first, vague), ()
    if second[1] < first[0]:
        problem = Problem("dates reversed", f"field 100 runs from {first_year} to {second_year}")
        return Date("", second[0], first[1], vague), (problem,)
    return Date("", first[0], second[1], vague), ()


def _is_more_precise(by_text: Date, by_code: Date) -> bool:
    if by_text.start is None or by_code.start is None or _CIRCA.search(by_text.text.lower()):
        return False
    if by_code.uncertain and by_code.start == by_code.end == by_text.start:
        # An uncertain date with no second year gives only the lower limit.
        return by_text.end != by_code.end
    if by_text.end is None or by_text.start < by_code.start:
        return False
    if by_code.end is None:
        return by_text.start == by_code.start < by_text.end
    return by_code.uncertain and by_text.end <= by_code.end


def _years_as_text(date: Date) -> str:
    if date.start is None:
        return ""
    return str(date.start) if date.start == date.end else f"{date.start}-{date.end or ''}"
