"""ISO 5426 and MARC-8, the library character sets. Both put an accent before its letter."""

import re
from functools import cache

from indexer.readers.repair import to_nfc

_UNASSIGNED = "\ufffd"
# No maintained Python library decodes ISO 5426. Rows A0 to F0; `?` is unassigned.
_ISO_5426_ROWS = (
    "?¡„£$¥†§′‘“«♭©℗®",
    "ʻʼ‚???‡·″’”»♯ʹʺ¿",
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c",
    "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d?\ufe20\ufe21\ufe23",
    "?ÆĐ???Ĳ?ŁØŒ?Þ???",
    "?æđð?ıĳ?łøœßþ???",
)
_NON_SORT = {0x88: "\x88", 0x89: "\x89", 0x98: "\x98", 0x9C: "\x9c"}
_ISO_5426 = (
    dict.fromkeys(range(0x80, 0xA0), _UNASSIGNED)
    | dict(enumerate("".join(_ISO_5426_ROWS).replace("?", _UNASSIGNED), start=0xA0))
    | _NON_SORT
)
_ACCENTS_FIRST = re.compile("([\u0300-\u036f\ufe20-\ufe2f]{1,4})([^\x00-\x1f\u0300-\u036f]?)")

MARC8_ESCAPE = re.compile(
    rb"\x1b(?:([gbps])|(\$?[(,]|\$(?![)-]))!?([1-4BENQS])|\$?[)-]!?([1-4BENQS]))"
)
_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31


def decode_iso5426(data: bytes) -> str:
    return _compose(data.decode("latin-1").translate(_ISO_5426))


def decode_marc8(data: bytes) -> str:
    """With pymarc's tables. Its decoder drops delimiters and non-sort marks, and prints errors."""
    text = "".join(_decode_marc8_field(field) for field in re.split(b"(?=\x1e)", data))
    # What MARC-8 lacks is written as a character reference.
    return re.sub("&#x([0-9A-Fa-f]{4});", lambda found: chr(int(found[1], 16)), _compose(text))


def _decode_marc8_field(field: bytes) -> str:
    low, high, at, parts = _ASCII, _ANSEL, 0, []
    for escape in MARC8_ESCAPE.finditer(field):
        parts.append(_decode_run(field[at : escape.start()], low, high))
        at = escape.end()
        if escape[4]:
            high = escape[4][0]
        else:
            low = _ASCII if escape[1] == b"s" else (escape[1] or escape[3])[0]
    return "".join(parts) + _decode_run(field[at:], low, high)


def _decode_run(run: bytes, low: int, high: int) -> str:
    text = run.decode("latin-1")
    if low == _ASCII:
        return text.translate(_marc8_table(low, high))
    table = _marc8_table(low, high)
    unit = "\x1f.|[!-~]{3}|." if low == _EAST_ASIAN else "\x1f.|."
    return "".join(
        found
        if found[0] <= " "
        else table.get(int.from_bytes(found.encode("latin-1")), _UNASSIGNED)
        for found in re.findall(unit, text, re.DOTALL)
    )


@cache
def _marc8_table(low: int, high: int) -> dict[int, str]:
    from pymarc.marc8_mapping import CODESETS

    table = dict.fromkeys(range(0x80, 0x100), _UNASSIGNED)
    table |= {code | 0x80: chr(to[0]) for code, to in CODESETS[high].items() if 0x20 < code < 0x100}
    if low != _ASCII:
        table |= {code & 0x7F7F7F: chr(to[0]) for code, to in CODESETS[low].items()}
    return table | _NON_SORT


def _compose(text: str) -> str:
    return to_nfc(_ACCENTS_FIRST.sub(r"\2\1", text))
