"""Who holds a record, and where its digital copies are."""

from functools import lru_cache

from analyzers.marks import strip_marks
from catalog.marc import Field
from catalog.record import DigitalCopy, Holding
from catalog.unimarc.text import Fields, shown

_MANAGES_ONLY = "G"
_LONGEST_CODE = 200


def read_holdings(fields: Fields) -> tuple[Holding, ...]:
    holdings = [_from_899(field) for field in fields.get("899", ())]
    if "950" in fields or "960" in fields:
        holdings += _polo_holdings(fields)
    if not holdings:
        isils = (isil for field in fields.get("850", ()) for isil in field.values("a"))
        holdings = [Holding(_library(isil)) for isil in isils]
    return tuple(dict.fromkeys([holding for holding in holdings if holding.library]))


def _from_899(field: Field) -> Holding:
    values = dict(reversed(shown(field)))
    if values.get("f") == _MANAGES_ONLY:
        return Holding("")
    name = values.get("a", "")
    library = _library(values.get("1") or values.get("b") or values.get("2") or name)
    note = " ; ".join([values[code] for code in "34n" if code in values])
    return Holding(library, name, values.get("c", ""), note)


@lru_cache(maxsize=10_000)
def _library(code: str) -> str:
    return strip_marks(code).removeprefix("IT-")[:_LONGEST_CODE]


def _polo_holdings(fields: Fields) -> list[Holding]:
    """950 and 960 have no ISIL, but 850 lists the same libraries in the same order."""
    # Other agencies use these tags for other things; SBN's always have a place or an item.
    copies = [
        (strip_marks(field.first("a")), field)
        for field in (*fields.get("950", ()), *fields.get("960", ()))
        if any(len(value) > 12 for value in field.values("de"))
    ]
    names = list(dict.fromkeys(name for name, _ in copies))
    isils = [isil for field in fields.get("850", ()) for isil in field.values("a")]
    libraries = dict(zip(names, isils if len(isils) == len(names) else names, strict=True))
    return [
        Holding(_library(libraries[name] or field.first("d")[:3]), name, shelfmark)
        for name, field in copies
        for shelfmark in _shelfmarks(field)
    ]


def _shelfmarks(field: Field) -> list[str]:
    if field.tag == "960" and field.first("g").strip():
        return [strip_marks(field.first("g"))]
    # Fixed widths: library, section, location, specification.
    places = (f"{place[3:13]} {place[13:37]} {place[37:49]}" for place in field.values("d"))
    return [strip_marks(place) for place in places] or [""]


def read_digital_copies(fields: Fields) -> tuple[DigitalCopy, ...]:
    """Only web addresses count: a page must never link to `javascript:` or `file:`."""
    copies = {
        url: DigitalCopy(url, strip_marks(field.first("z")) if tag == "856" else "")
        for tag in ("856", "899", "956")
        for field in fields.get(tag, ())
        if "\x1fu" in field.content
        for addresses in field.values("u")
        for url in map(strip_marks, addresses.split(" | "))
        if url.lower().startswith(("http://", "https://"))
    }
    return tuple(copies.values())
