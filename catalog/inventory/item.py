"""What an inventory says of one object, as UNIMARC."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import icu

from catalog import codes
from catalog.dates import parse_date
from catalog.draft import Draft
from catalog.graphics import codes_named_in, graphic_data
from catalog.inventory.makers import Maker, maker_fields
from catalog.marc import Field, MarcRecord
from catalog.unimarc.digital import web_address
from catalog.writers.unimarc import assemble, data_field, general_data, link_field

_PHOTOGRAPH = "f"
# Where ISO 639-2 has two codes, libraries use the bibliographic one.
_LIBRARY_CODES = {
    "deu": "ger", "fra": "fre", "nld": "dut", "ell": "gre", "zho": "chi", "ces": "cze",
    "ron": "rum", "fas": "per", "hye": "arm", "sqi": "alb", "slk": "slo", "isl": "ice",
}  # fmt: skip
_BARE_STATE = re.compile(r"(?:[IVX]+|\d{1,2})(?: ?/ ?\w+)?")
_NOTE_TAGS = {"notes": "300", "description": "330", "condition": "316", "provenance": "317"}
_NOTE_LABELS = {"inscription": "Iscrizioni: ", "accession_date": "Ingresso: "}


class Item(NamedTuple):
    """`more` has the fields of `tables/column.tsv` that a draft lacks."""

    draft: Draft
    makers: tuple[Maker, ...]
    more: dict[str, tuple[str, ...]]

    def first(self, field: str) -> str:
        return next(iter(self.more.get(field, ())), "")


def item_record(item: Item, identifier: str, set_id: str = "", *, is_set: bool) -> MarcRecord:
    """`set_id` is that of the row that describes its series, if one does."""
    draft = item.draft
    unnamed = (f"[{maker.name.strip('[]')}]" for maker in item.makers if maker.is_nobody)
    title = [("a", draft.title), ("e", draft.other_title)]
    fields = [
        Field("001", identifier),
        data_field("012", "  ", [("a", draft.fingerprint)]),
        _general_data(draft.date),
        data_field("101", "  ", [("a", _language(t)) for t in item.more.get("language", ())]),
        data_field("200", "1 ", [*title, ("f", draft.responsibility or next(unnamed, ""))]),
        data_field("205", "  ", [("a", _state(draft.state))]),
        data_field("210", "  ", [("a", draft.place), ("c", draft.publisher), ("d", draft.date)]),
        *_physical(draft),
        _series(draft, set_id),
        *_notes(item),
        *(data_field("606", "  ", [("a", text)]) for text in item.more.get("subject", ())),
        *maker_fields(item.makers),
        _copy(item),
        *(data_field("856", "4 ", [("u", web_address(u))]) for u in item.more.get("link", ())),
    ]
    return assemble("nkm" + ("1" if is_set else "2" if set_id else "0"), fields)


def _general_data(text: str) -> Field:
    date = parse_date(text)
    if date.start is None or date.end is None or date.start < 0:
        return general_data("", "u" if date.start is None else "", "", "")
    if date.start == date.end and not date.uncertain:
        return general_data("", "d", f"{date.start:04}", "")
    return general_data("", "f" if date.uncertain else "g", f"{date.start:04}", f"{date.end:04}")


def _language(text: str) -> str:
    """A code of three letters, from one of two or from the language's name."""
    wanted = text.lower()
    return wanted if re.fullmatch("[a-z]{3}", wanted) else _languages().get(wanted, "")


@cache
def _languages() -> dict[str, str]:
    known: dict[str, str] = {}
    for short in icu.Locale.getISOLanguages():
        if len(short) == 2:
            code = icu.Locale(short).getISO3Language()
            names = (codes.label("language", code, language) for language in codes.LANGUAGES)
            known |= dict.fromkeys((short, *map(str.lower, names)), _LIBRARY_CODES.get(code, code))
    return known


def _state(text: str) -> str:
    return f"Stato {text}" if _BARE_STATE.fullmatch(text) else text


def _physical(draft: Draft) -> Iterator[Field]:
    details = ", ".join(filter(None, (draft.technique, draft.support, draft.colour)))
    stated = "".join(codes_named_in("material", draft.material)[:1])
    # The words may yet show that a photograph is a negative.
    is_settled = stated not in ("", _PHOTOGRAPH)
    found = graphic_data(stated * is_settled, draft.material, details)
    function = "".join(codes_named_in("function", draft.material)[:1])
    kind = ("function", function) if function else ("material", found.material)
    extent = f"1 {codes.label(*kind, 'it')}" if kind[1] else draft.material
    if stated and draft.material[:1].isdigit():
        extent = draft.material
    yield data_field("116", "  ", [("a", f"{found.material:16}{function:2}")])
    yield data_field("215", "  ", [("a", extent), ("c", details), ("d", draft.dimensions)])


def _series(draft: Draft, set_id: str) -> Field:
    if set_id:
        return link_field("461", set_id, [("a", draft.series)], draft.number)
    if draft.series:
        return data_field("225", "2 ", [("a", draft.series), ("v", draft.number)])
    return data_field("300", "  ", [("a", draft.number and f"Numero: {draft.number}")])


def _notes(item: Item) -> Iterator[Field]:
    for field, texts in item.more.items():
        if field in _NOTE_TAGS or field in _NOTE_LABELS:
            tag, label = _NOTE_TAGS.get(field, "300"), _NOTE_LABELS.get(field, "")
            yield from (data_field(tag, "  ", [("a", label + text)]) for text in texts)
    yield from (data_field("321", "  ", [("a", text)]) for text in item.draft.repertories)


def _copy(item: Item) -> Field:
    sources = {"a": "library", "b": "storage", "j": "shelfmark", "m": "inventory"}
    return data_field("852", "  ", [(code, item.first(field)) for code, field in sources.items()])
