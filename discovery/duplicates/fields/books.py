"""Compare what tells one edition of an old book from another: format, collation, fingerprint."""

import re

from analyzers.numerals import roman_value
from discovery.duplicates.wording.rules import SAME, Finding, missing

_FORMAT = re.compile(
    r"(?<![\d.,])(\d{1,3}) ?(?:[°ºo]|\.?(?:to|vo|mo))(?!\w)|\bin[- ](\d{1,3})\b"
    r"|\b(fol|folio|quarto|ottavo|octavo)\b",
    re.I,
)
_NAMED_FORMATS = {"fol": 2, "folio": 2, "quarto": 4, "ottavo": 8, "octavo": 8}
_PAGINATION = re.compile(r"[\divxlc]\]? (?:pp?|cc?|col|pagine|pages|carte|leaves)\b", re.I)
_SEQUENCE = re.compile(r"\b(?:\d{1,5}|[ivxl][ivxlc]*)\b", re.I)
_CHARACTERS = 16
# They stand for a character that is missing or cannot be read in one copy.
_UNREAD = "*+"


def format_of(dimensions: str) -> int:
    """How many leaves a sheet was folded into; 0 if nothing says."""
    found = _FORMAT.search(dimensions)
    if not found:
        return 0
    return _NAMED_FORMATS[found[3].lower()] if found[3] else int(found[1] or found[2])


def compare_formats(ours: int, theirs: int) -> Finding | None:
    if not ours or not theirs:
        return None
    return SAME if ours == theirs else Finding("other_format")


def collation_of(extent: str) -> tuple[int, ...]:
    """`XII, [8], 64 p.` gives 12, 8 and 64."""
    if not _PAGINATION.search(extent):
        return ()
    return tuple(int(n) if n.isdigit() else roman_value(n) or 0 for n in _SEQUENCE.findall(extent))


def compare_collations(
    ours: tuple[int, ...], theirs: tuple[int, ...], *, is_whole: bool
) -> Finding | None:
    """A copy may lack a blank, an errata leaf or a dedication, and be of the same edition."""
    if not ours or not theirs:
        return None
    if ours == theirs:
        return SAME
    if max(ours) != max(theirs):
        return Finding("other_collation")
    return Finding("main_pagination" if len(ours) == 1 and not is_whole else "collation_in_part")


def fingerprint_key(fingerprint: str) -> str:
    """The four groups. The date that follows them is compared as the date."""
    return "".join(fingerprint.split())[:_CHARACTERS]


def compare_fingerprints(ours: tuple[str, ...], theirs: tuple[str, ...]) -> Finding:
    """A record has one for each volume or variant, and any of them will do."""
    if not ours or not theirs:
        return missing(ours, theirs)
    pairs = [(x, y) for x in ours for y in theirs if len(x) == len(y) == _CHARACTERS]
    if not pairs:
        return SAME if set(ours) & set(theirs) else Finding("not_understood")
    slips = min(_slips(x.lower(), y.lower()) for x, y in pairs)
    if not slips:
        return SAME
    return Finding("fingerprint_near" if slips <= 2 else "other_fingerprint")


def _slips(ours: str, theirs: str) -> int:
    read = [
        (x, y) for x, y in zip(ours, theirs, strict=False) if x not in _UNREAD and y not in _UNREAD
    ]
    # Too few characters prove nothing.
    return sum(x != y for x, y in read) or int(ours != theirs and 2 * len(read) < _CHARACTERS)
