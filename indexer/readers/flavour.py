"""Tell UNIMARC from MARC 21 by one record's content."""

import re

from catalog.original import Flavour

_UNIMARC_SIGNS = (
    (re.compile("\x1e200"), 3),
    (re.compile("\x1e100..\x1fa[0-9 |]{8}"), 3),
    (re.compile("\x1e(?:10[1256]|116|152|215|801)"), 1),
)
_MARC21_SIGNS = (
    (re.compile("\x1e245"), 3),
    (re.compile("\x1e008"), 3),
    (re.compile("\x1e(?:00[467]|040|264|65[015]|670)|\x1e1[01][01]..\x1fa[^0-9 |][^\x1f]{3}"), 1),
)


def flavour_of(text: str) -> Flavour:
    """`text` is a record in its stored form."""
    unimarc = sum(weight for sign, weight in _UNIMARC_SIGNS if sign.search(text))
    marc21 = sum(weight for sign, weight in _MARC21_SIGNS if sign.search(text))
    if unimarc != marc21:
        return Flavour.UNIMARC if unimarc > marc21 else Flavour.MARC21
    # A deletion may have only a leader and 001. Type z is MARC 21's authority record.
    if text[6] == "z" or (text[6] not in "xy" and text[9] == "a" and text[23] == "0"):
        return Flavour.MARC21
    return Flavour.UNIMARC
