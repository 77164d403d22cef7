"""UNIMARC fields laid out as SBN's exporter does, for the crosswalks from other formats."""

import re
from collections.abc import Iterable, Sequence

from catalog.marc import Field, MarcRecord

Subfields = list[tuple[str, str]]

NON_SORT_BEGIN = "\x88"
NON_SORT_END = "\x89"


def data_field(tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> Field:
    """Empty subfields are left out. `assemble` drops a field that is left with none."""
    return Field.of(tag, indicators, ((code, value) for code, value in subfields if value.strip()))


def assemble(leader_codes: str, fields: Iterable[Field]) -> MarcRecord:
    """`leader_codes` are positions 05 to 09."""
    codes = re.sub("[^a-z0-9]", " ", leader_codes).ljust(5)
    form = "   " if codes[1] == "x" else " i "
    kept = (field for field in fields if len(field.content) > (0 if field.is_control else 2))
    return MarcRecord(
        f"00000{codes}2200000{form}450 ", sorted(dict.fromkeys(kept), key=lambda field: field.tag)
    )


def fixed(text: str, width: int) -> str:
    return text[:width].ljust(width)


def general_data(created: str, date_type: str, first_date: str, second_date: str) -> Field:
    dates = fixed(date_type, 1) + fixed(first_date, 4) + fixed(second_date, 4)
    return data_field("100", "  ", [("a", f"{fixed(created, 8)}{dates}||||0itac50      ba")])


def authority_general_data(created: str, *, is_established: bool) -> Field:
    status = "a" if is_established else "x"
    return data_field("100", "  ", [("a", f"{fixed(created, 8)}{status}itaa50      ba0")])


def link_field(tag: str, identifier: str, title: Subfields, sequence: str) -> Field:
    if not identifier and not any(value for _, value in title):
        return Field(tag, "")
    embedded = [("1", identifier and f"001{identifier}")]
    if any(value for _, value in title):
        embedded += [("1", "2001 "), *title]
    return data_field(tag, " 1", [*embedded, ("v", sequence)])


def person_name(name: str, *, is_inverted: bool) -> Subfields:
    """SBN keeps the punctuation inside the subfields: `$aRossi$b, Ada`."""
    surname, comma, forenames = name.partition(",")
    if is_inverted and comma and "<" not in surname:
        return [("a", surname), ("b", comma + forenames)]
    return [("a", name)]


def qualifiers(values: Sequence[tuple[str, str]]) -> Subfields:
    """`$c <pittrice$f ; 1890-1961>`."""
    kept = [(code, text) for code, value in values if (text := value.strip("<>; "))]
    return [
        (code, (" ; " if at else " <") + value + (">" if at == len(kept) - 1 else ""))
        for at, (code, value) in enumerate(kept)
    ]


def heading_text(name: Subfields) -> str:
    return "".join(value for _, value in name)
