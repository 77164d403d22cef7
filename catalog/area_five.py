"""What the words of area 5 say of an object's colour and of what it is made on."""

import re
from collections.abc import Sequence

from analyzers.words import tokens
from catalog.code_words import codes_named_in

_IMPLY_COLOUR = frozenset(["print.bf", "photo.autochrome", "photo.chromogenic"])
_HUES = frozenset(
    tokens(
        "nero rosso blu verde giallo azzurro arancio arancione viola marrone bruno seppia grigio "
        "rosa ocra oro argento bianco black red blue green yellow orange purple brown sepia grey "
        "gray pink gold white"
    )
)
_BETWEEN_HUES = frozenset(tokens("e ed in and scuro chiaro"))
_COUNTED_COLOURS = re.compile(r"\b(?:1|un|one) colou?re?\b")
_MOUNTED = re.compile(
    r"\b(?:montat|incollat|applicat|controfondat|foderat|intelat|mounted|laid down|backed|collé)"
)
# A print is taken from these; it is not made on them.
_MATRIX = re.compile(
    r"\b(?:pietr[ae]|legn[oi]|ram[ei]|zinco|acciaio|stones?|wood|copper|zinc|steel)\b"
)


def colour_of(details: str, techniques: Sequence[str], material: str) -> str:
    """A code of the `colour` table, or nothing."""
    stated = set(codes_named_in("colour", details, outside="technique"))
    if "d" in stated and material != "b":  # a drawing is always coloured by hand
        return "d"
    if stated >= {"b", "c"}:
        return "v"
    if _COUNTED_COLOURS.search(details.lower()):
        return "a"
    if stated:
        return min(stated).replace("d", "c")
    if hues := _hues(details, material):
        inks = hues - {"bianco", "white"}
        return "c" if len(inks) > 1 else "b" if inks & {"nero", "black"} else "a"
    return "c" if _IMPLY_COLOUR.intersection(techniques) else ""


def _hues(details: str, material: str) -> set[str]:
    """Of phrases that name only colours: `rosso, blu e nero`, but not `gesso nero`."""
    phrases = (set(tokens(phrase)) - _BETWEEN_HUES for phrase in re.split("[,;:]", details))
    hues = {word for phrase in phrases if phrase <= _HUES for word in phrase}
    return hues - {"seppia", "sepia"} if material == "b" else hues  # there it is an ink


def supports_of(details: str, material: str) -> tuple[str, str]:
    """Codes of the `support` table: what the object is made on, and what that is mounted on."""
    own, *mounts = _MOUNTED.split(details.lower(), maxsplit=1)
    own = _MATRIX.sub("", own) if material == "i" else own
    named = codes_named_in("support", own, outside="technique")
    # `carta su tela`
    laid = named[1:] if re.search(r"\b(?:carta|paper|papier) (?:su|on|sur)\b", own) else []
    mounted = codes_named_in("support", "".join(mounts)) or laid
    return "".join(named[:1]), "".join(mounted[:1])
