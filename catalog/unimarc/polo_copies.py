"""The copies in a polo's export: 950 for each library, or 960 for each item."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from analyzers.marks import strip_marks
from catalog.marc import Field
from catalog.record import Holding, Note
from catalog.unimarc.text import Fields


class _ItemLayout(NamedTuple):
    """Where the parts of $e stand."""

    library: slice
    series: slice
    number: slice
    sequence: slice
    note: slice


_ITEM = {
    "950": _ItemLayout(slice(3), slice(3, 6), slice(6, 15), slice(24, 44), slice(44, None)),
    "960": _ItemLayout(slice(2), slice(2, 5), slice(5, 14), slice(14, 44), slice(54, None)),
}


def polo_copies(fields: Fields) -> Iterator[Holding]:
    """A library that has no ISIL here goes by its name."""
    isils = _isils_by_code(fields)
    found = [
        copy
        for field in (*fields.get("950", ()), *fields.get("960", ()))
        # Other agencies use these tags for other things; SBN's always have a place or an item.
        if any(len(value) > 12 for value in field.values("de"))
        for copy in _copies(field)
    ]
    listed = [isil for field in fields.get("850", ()) for isil in field.values("a")]
    if not isils and len(listed) == len({copy.library for copy in found}) == 1:
        isils = {found[0].library: listed[0]}
    return (replace(c, library=isils.get(c.library) or c.name or c.library) for c in found)


def _isils_by_code(fields: Fields) -> dict[str, str]:
    """977 lists the libraries' codes in the order of 850's ISILs. 950 and 960 have another."""
    codes, isils = (
        [value.strip() for field in fields.get(tag, ()) for value in field.values("a")]
        for tag in ("977", "850")
    )
    paired = dict(zip(codes, isils, strict=True)) if len(codes) == len(isils) else {}
    named = ((f.first("2").strip()[-2:], f.first("1")) for f in fields.get("899", ()))
    return paired | {code: isil for code, isil in named if code and isil}


def _copies(field: Field) -> list[Holding]:
    """An extent comes before its place, and a place before its items."""
    name = strip_marks(field.first("a"))
    copies: list[Holding] = []
    shelf, extent = Holding("", name), ""
    for code, value in field.subfields:
        if code in "bc":  # of all that the library has, then of this place
            extent = strip_marks(value)
        elif code == "d":
            shelfmark = strip_marks(f"{value[3:13]} {value[13:37]} {value[37:49]}")
            shelf, extent = Holding(value[:3].strip(), name, shelfmark, extent=extent), ""
            copies.append(shelf)
        elif code == "e":
            if copies and copies[-1] is shelf:
                copies.pop()
            copies.append(_item(shelf, value, _ITEM[field.tag]))
        elif code == "l" and copies and (text := strip_marks(value)):
            copies[-1] = replace(copies[-1], notes=(*copies[-1].notes, Note(text, "copy")))
    if field.tag == "950":
        return copies
    ready, former = (strip_marks(field.first(code)) for code in "gf")
    return [replace(c, shelfmark=ready or c.shelfmark, former_shelfmark=former) for c in copies]


def _item(shelf: Holding, item: str, layout: _ItemLayout) -> Holding:
    library, series, number, sequence, note = (strip_marks(item[part]) for part in layout)
    return replace(
        shelf,
        library=library,
        shelfmark=f"{shelf.shelfmark} {sequence}".strip(),
        inventory=f"{series} {number.lstrip('0')}".strip(),
        notes=(Note(note, "copy"),) if note else (),
    )
