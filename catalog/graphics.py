"""Coded graphic data: field 116, completed from the words of area 5."""

from functools import cache, lru_cache
from itertools import product

from msgspec.structs import replace

from analyzers.word_forms import inflections
from analyzers.words import tokens
from catalog import codes
from catalog.record import Graphic

_LONGEST_TERM = 4
_MATERIAL_OF_TECHNIQUE = {"print": "i", "drawing": "b", "photo": "f"}


def decode_116(coded: str) -> Graphic:
    """Blanks, fill characters and "not applicable" are in no table, so they give no value."""
    coded = coded.lower()
    # SBN reuses codes (`bh`) in both technique tables, so decode by position.
    techniques = [f"print.{coded[at : at + 2]}" for at in (10, 12, 14)]
    techniques += [f"drawing.{coded[at : at + 2]}" for at in (4, 6, 8)]
    return Graphic(
        material=_known("material", coded[0:1]),
        support=_known("support", coded[1:2].replace("y", "")),
        secondary_support=_known("support", coded[2:3]),
        colour=_known("colour", coded[3:4]),
        techniques=tuple(dict.fromkeys(code for code in techniques if _known("technique", code))),
        function=_known("function", coded[16:18]),
    )


def _known(table: str, code: str) -> str:
    return code if code in codes.table(table) else ""


@lru_cache(maxsize=10_000)
def graphic_data(coded: str, extent: str, details: str) -> Graphic:
    """What 116 says, and for what it leaves blank, what the extent and the details say."""
    graphic = decode_116(coded)
    described = f"{extent} {details}"
    named = codes_named_in("technique", described)
    # Any code, even "not applicable", is the cataloguer's word. Photographic processes have none.
    techniques = [t for t in named if t.startswith("photo.") or not coded[4:16].strip(" |")]
    functions = [] if coded[16:18].strip(" |") else codes_named_in("function", described)
    materials = [] if graphic.material else _materials(extent, details, named)
    found = {"material": materials, "function": functions}
    return replace(
        graphic,
        material=materials[0] if materials else graphic.material,
        techniques=graphic.techniques + tuple(techniques),
        function=functions[0] if functions else graphic.function,
        derived=(*(name for name, values in found.items() if values), *techniques),
    )


def _materials(extent: str, details: str, techniques: list[str]) -> list[str]:
    by_technique = [_MATERIAL_OF_TECHNIQUE[code.partition(".")[0]] for code in techniques]
    materials = codes_named_in("material", extent) or by_technique
    if materials[:1] == ["i"] and by_technique[:1] == ["f"]:
        return ["f"]  # "1 print : albumen"
    return materials or codes_named_in("material", details)


def codes_named_in(table: str, text: str) -> list[str]:
    """The codes of a table that a text names, the longest term winning: `gesso nero`."""
    terms, words = _terms(table), tokens(text)
    found: list[str] = []
    at = 0
    while at < len(words):
        lengths = range(min(_LONGEST_TERM, len(words) - at), 0, -1)
        length = next((n for n in lengths if tuple(words[at : at + n]) in terms), 0)
        if length:
            found.append(terms[tuple(words[at : at + length])])
        at += length or 1
    return list(dict.fromkeys(found))


@cache
def _terms(table: str) -> dict[tuple[str, ...], str]:
    exact = {
        tuple(tokens(term)): code
        for code, entry in codes.table(table).items()
        for term in entry.words
    }
    inflected = {
        form: code
        for term, code in exact.items()
        for form in product(*((word, *inflections(word)) for word in term))
    }
    return inflected | exact
