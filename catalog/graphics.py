"""Coded graphic data: field 116, completed from the words of area 5."""

from functools import lru_cache

from msgspec.structs import replace

from catalog import codes
from catalog.area_five import colour_of, supports_of
from catalog.code_words import codes_named_in
from catalog.record import Graphic

__all__ = ["codes_named_in", "decode_116", "graphic_data"]

_MATERIAL_OF_TECHNIQUE = {"print": "i", "drawing": "b", "photo": "f"}
_NEGATIVE, _PHOTOGRAPH, _MATRIX = "e", "f", "m"
_SEPIA_INK = "drawing.bd"


def decode_116(coded: str) -> Graphic:
    """Blanks, fill characters and "not applicable" are in no table, so they give no value."""
    coded = coded.lower()
    # SBN reuses codes (`bh`) in both technique tables, so decode by position.
    techniques = [f"print.{coded[at : at + 2]}" for at in (10, 12, 14)]
    techniques += [f"drawing.{coded[at : at + 2]}" for at in (4, 6, 8)]
    single = {
        "material": coded[0:1],
        "support": coded[1:2].replace("y", ""),
        "colour": coded[3:4],
        "function": coded[16:18],
    }
    stated = dict.fromkeys([*single.items(), *(("technique", code) for code in techniques)])
    return Graphic(
        material=_telling("material", single["material"]),
        support=_telling("support", single["support"]),
        secondary_support=_telling("support", coded[2:3]),
        colour=_telling("colour", single["colour"]),
        techniques=tuple(dict.fromkeys(code for code in techniques if _telling("technique", code))),
        function=_telling("function", single["function"]),
        untold=tuple(pair for pair in stated if codes.says_nothing(*pair)),
    )


def _telling(table: str, code: str) -> str:
    return code if code in codes.table(table) and not codes.says_nothing(table, code) else ""


@lru_cache(maxsize=10_000)
def graphic_data(coded: str, extent: str, details: str) -> Graphic:
    """What 116 says, and for what it leaves blank, what the extent and the details say."""

    def is_blank(start: int, end: int) -> bool:
        """Any code, even "not applicable", is the cataloguer's word."""
        return not coded[start:end].strip(" |")

    graphic, described = decode_116(coded), f"{extent} {details}"
    named = codes_named_in("technique", described)
    material = graphic.material or _material(extent, details, named)
    if material in (_NEGATIVE, _PHOTOGRAPH):
        named = [code for code in named if code != _SEPIA_INK]
    # Photographic processes have no code.
    techniques = [code for code in named if code.startswith("photo.") or is_blank(4, 16)]
    # The extent may name a plate's substance, `1 lastra di vetro`; elsewhere `1 carta` is a leaf.
    support, mount = supports_of(
        described if material in (_NEGATIVE, _MATRIX) else details, material
    )
    by_words = {
        "material": material,
        "support": support if is_blank(1, 2) else "",
        "secondary_support": mount if is_blank(2, 3) else "",
        "colour": colour_of(details, named, material) if is_blank(3, 4) else "",
        "function": "".join(codes_named_in("function", described)[:1]) if is_blank(16, 18) else "",
    }
    found = {name: code for name, code in by_words.items() if code and not getattr(graphic, name)}
    return replace(
        graphic,
        techniques=(*graphic.techniques, *techniques),
        derived=(*found, *techniques),
        **found,
    )


def _material(extent: str, details: str, techniques: list[str]) -> str:
    by_technique = [_MATERIAL_OF_TECHNIQUE[code.partition(".")[0]] for code in techniques]
    by_extent, by_details = codes_named_in("material", extent), codes_named_in("material", details)
    material = "".join((by_extent or by_technique or by_details)[:1])
    if material == "i" and by_technique[:1] == [_PHOTOGRAPH]:
        return _PHOTOGRAPH  # "1 print : albumen"
    # Polarity is one of the details: "1 fotografia : vetro, negativo".
    is_negative = _NEGATIVE in by_details and _PHOTOGRAPH not in by_details
    is_copy = any(word in details.lower() for word in ("da negativ", "from "))
    return _NEGATIVE if material == _PHOTOGRAPH and is_negative and not is_copy else material
