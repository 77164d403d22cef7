"""What every citation format needs: who made a work, where and when, and what it is."""

import re
from functools import lru_cache

import icu

from catalog import codes
from catalog.codes import Language
from catalog.record import Name, Record
from catalog.unimarc.terms import as_heading

# A print's engraver is often a secondary name, after the painter whom it copies.
_MAKERS = frozenset(
    ["040", "070", "180", "350", "360", "440", "510", "530", "600", "760", "900", "901"]
)
# Dedicatees, donors, owners, sellers and the like had no hand in the work.
_BYSTANDERS = frozenset(
    ["065", "072", "160", "260", "280", "320", "390", "420", "660", "753", "col", "con", "dpc",
     "his", "len", "rps", "rsr", "wit"]
)  # fmt: skip
_QUALIFIER = re.compile(r"\s*<[^<>]*>")


def creators(record: Record) -> list[Name]:
    return [name for name in record.names if _is_creator(name)]


def contributors(record: Record) -> list[Name]:
    """The others who had a hand in it."""
    return [name for name in record.names if had_a_hand(name) and not _is_creator(name)]


def had_a_hand(name: Name) -> bool:
    is_bystander = bool(name.roles) and _BYSTANDERS.issuperset(name.roles)
    return _is_creator(name) or (bool(name.responsibility) and not is_bystander)


def _is_creator(name: Name) -> bool:
    return name.responsibility in (1, 2) or (
        name.responsibility == 3 and not _MAKERS.isdisjoint(name.roles)
    )


def plain_name(name: Name) -> str:
    """A heading without its qualifiers and signs: `Ugo : da Carpi <m. 1532>` is `Ugo da Carpi`."""
    text = _QUALIFIER.sub("", name.heading).replace(" : ", " " if name.is_person else ". ")
    return text.strip() or name.heading


def inverted_parts(name: Name) -> tuple[str, str] | None:
    """Surname and forenames, where the heading has both."""
    surname, _, forenames = plain_name(name).partition(",")
    return (surname, forenames.strip()) if name.is_person and forenames.strip() else None


def direct_name(name: Name) -> str:
    parts = inverted_parts(name)
    return f"{parts[1]} {parts[0]}" if parts else plain_name(name)


def full_title(record: Record) -> str:
    return " : ".join((record.title, *record.other_titles))


def publishers(record: Record) -> list[str]:
    return list(dict.fromkeys(filter(None, map(as_heading, record.publishers))))


def places(record: Record) -> list[str]:
    return [place.text for place in record.places]


def exact_year(record: Record) -> str:
    """Empty for a range, which a field for one date cannot hold."""
    date = record.date
    return _iso_year(date.start) if date.start is not None and date.start == date.end else ""


def _iso_year(year: int) -> str:
    """ISO 8601 has a year 0, so 1250 BC is -1249."""
    return f"{year:04}" if year >= 0 else f"{year + 1:05}"


def interval(record: Record) -> str:
    """In ISO 8601: `1751`, `1750/1760` or `1950/..`. Empty when undated."""
    date = record.date
    if date.start is None:
        return ""
    end = ".." if date.end is None else _iso_year(date.end)
    return exact_year(record) or f"{_iso_year(date.start)}/{end}"


def material(record: Record, language: Language) -> str:
    code = record.graphic.material
    return code and codes.label("material", code, language)


def techniques(record: Record, language: Language) -> list[str]:
    return [codes.label("technique", code, language) for code in record.graphic.techniques]


def medium(record: Record) -> str:
    """Area 5 without the dimensions, or failing that the labels of the codes."""
    described = " : ".join(filter(None, (record.extent, record.physical_details)))
    return described or ", ".join(filter(None, (material(record, "it"), *techniques(record, "it"))))


def libraries(record: Record) -> list[str]:
    return list(dict.fromkeys(holding.name or holding.library for holding in record.holdings))


def shelfmarks(record: Record) -> list[str]:
    return [holding.shelfmark for holding in record.holdings if holding.shelfmark]


def first_copy(record: Record) -> tuple[str, str]:
    """Library and shelfmark. A citation names one copy."""
    for holding in record.holdings:
        return holding.name or holding.library, holding.shelfmark
    return "", ""


def language_tags(record: Record) -> list[str]:
    """In BCP 47: `it` for `ita`. SBN's `abs`, for a work with no text, is `zxx` there."""
    return [_language_tag(code) for code in record.languages]


@lru_cache(maxsize=1_000)
def _language_tag(code: str) -> str:
    return "zxx" if code == "abs" else str(icu.Locale.createCanonical(code).getLanguage()) or code
