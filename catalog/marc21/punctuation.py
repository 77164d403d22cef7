"""MARC 21 ends a subfield with the sign for the next one. ISBD would double it, so it goes."""

import re
import unicodedata
from collections.abc import Mapping

from catalog.marc import Field
from catalog.writers.unimarc import NON_SORT_BEGIN, NON_SORT_END, Subfields

_SIGNS = ":;/=+,،؛"
_ABBREVIATIONS = frozenset(
    """
    a.c acq al ampl aufl bd bl bros ca cart cie co col color coll corp corr del delin dept dir dis
    dott dr ecc ed edit esq etc exc excud facs fasc fec fig fl fol fot fr front geb gedr hrsg ill
    illus imp in inc incis inv ital jr lit lith litog litogr ltd mr mrs ms nr op phot pinx pl port
    ports pp prof pt publ rev riv sc sculp sculps sec sen ser sr st stab tab tav tip trad vol vols
    """.split()  # noqa: SIM905
)
_LAST_WORD = re.compile(r"[\w.]*\Z")


def trimmed(value: str) -> str:
    value = value.strip()
    if value.endswith(tuple(_SIGNS)) and not value.endswith("++"):
        return value[:-1].rstrip()
    if value.endswith(". -"):
        value = value[:-2]
    if not value.endswith(".") or _needs_its_stop(value[:-1]):
        return value
    return value[:-1].rstrip()


def _needs_its_stop(text: str) -> bool:
    """An initial, an abbreviation, an ellipsis, or the unknown digits of `18..`."""
    found = _LAST_WORD.search(text[-30:])
    word = found[0].lower() if found else ""
    if re.fullmatch(r"\d+\.\d+", word):
        return False
    is_century = re.search(r"\bsec\. [\d.-]+\Z", text[-30:], re.IGNORECASE)
    return (
        "." in word
        or (len(word) == 1 and word.isalpha())
        or word in _ABBREVIATIONS
        or bool(is_century)
    )


def closing_sign(value: str) -> str:
    sign = value.rstrip()[-1:]
    return sign if sign in _SIGNS else ""


def renamed(field: Field, codes: Mapping[str, str]) -> Subfields:
    """The subfields listed in `codes`, trimmed, under their UNIMARC codes."""
    return [(codes[code], trimmed(value)) for code, value in field.subfields if code in codes]


def joined(field: Field, codes: str) -> str:
    return trimmed(" ".join(value.strip() for value in field.values(codes)))


def with_non_sort_marks(title: str, indicator: str) -> str:
    """The indicator counts the characters that do not file, and an accent counts as one."""
    if not indicator.isdigit() or indicator == "0" or re.search("[\x88\x98]|<<", title):
        return title
    count = int(indicator)
    decomposed = unicodedata.normalize("NFD", title)
    for text in (decomposed, title):
        # A count that ends inside a word is wrong, and the article is better found by rule.
        if 0 < count < len(text) and not text[count - 1].isalnum():
            marked = f"{NON_SORT_BEGIN}{text[:count]}{NON_SORT_END}{text[count:]}"
            if not any(map(unicodedata.combining, text[count - 1 : count + 1])):
                return unicodedata.normalize("NFC", marked)
    return title
