"""Mend text: double encoding, damaged non-sort marks, forbidden characters, normal form."""

import re
import unicodedata

from catalog.original import Flavour, Original
from catalog.problems import Problem

# What UTF-8's continuation bytes look like when read as Latin-1 or Windows-1252.
_TRAIL = "\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ"
_MAYBE_ENCODED_TWICE = re.compile(f"[Â-ð][{_TRAIL}]")
_MAYBE_ENCODED_TWICE_IN_UTF8 = re.compile(rb"\xc3[\x82-\xb0][\xc2\xc5\xc6\xcb\xe2]")
# `PERÒ»` is a valid sequence too, but true text does not have these.
_SURELY_ENCODED_TWICE = re.compile(
    f"[ÂÃ][{_TRAIL}]|â[€\x80]|[a-z][Ä-Í][{_TRAIL}]|[Ä-Å][{_TRAIL}][a-z]|(?:[Â-ð][{_TRAIL}]+){{2}}"
    f"|[A-Z]Ì[{_TRAIL}]\\w"
)
_SEQUENCES = re.compile(f"(?:[Â-ß][{_TRAIL}]|[à-ï][{_TRAIL}]{{2}}|ð[{_TRAIL}]{{3}})+")
_VALUE = re.compile("[^\x1e\x1f]+")

_ARTICLE = (
    "(?:(?:I|Il|Lo|La|Le|Li|Gli|Un|Uno|Una|The|An?|Les|Une|Der|Die|Das|De[mns]|Eine?|El|Los|Las"
    "|Het|Een|De|Os?|As|Uma?) |(?:L|Un|Gl)['’] ?)"
)
_TEXT = "[^\x1e\x1f]"
# `HIl Iteatro`. The skipped text must look like an article, a number or the start of a phrase,
# so that `Henri IV`, `HMS Iris`, `H. Ibsen` and `H2O Italia` stay as they are.
_SKIPPED = (
    rf"{_ARTICLE}|(?:[\[\\]?[0-9]|v\.|vol\b){_TEXT}{{0,40}}?(?:: ?(?:{_ARTICLE})?| {_ARTICLE})"
    rf"""|(?:[A-Z][a-z]|["(<\[\\]|['’] |[A-Z]\. ){_TEXT}{{0,90}}?(?<=[ '’])(?=I[^\W\d])"""
    rf"|(?![a-z]|\. |[A-Z]{{3}}){_TEXT}{{1,90}}?[ '’](?=I[A-Z][a-z])"
)
_LOST_ESCAPES = re.compile(
    rf"(\x1f[a-z] ?)H({_SKIPPED})I(?![A-Z]{{2}}[^a-z\x1e\x1f]*(?:[\x1e\x1f]|$))(?={_TEXT})"
)
# Further in, only an article is a sure sign: `Opere. HIl Iteatro`.
_LOST_FURTHER_IN = re.compile(rf"H(?<=[.:;=] H)({_ARTICLE})I(?=[^\W\d_][a-z])")
# Format version 1 took the I of `3: Il Iteatro` for the closing mark, and stored it so.
# After a long phrase the first I may also be that of a word: `Academici Innominati IComoedia`.
_CLOSED_TOO_EARLY = re.compile(
    f"\x89(?<=[: ]\x89)(l? |(?<=[^\x88]{{20}})[a-z]{_TEXT}{{0,40}}? (?=I[A-Z][a-z]))I"
)
_OPENS_WITH_H = re.compile("H(?:(?<=\x1f.H)|(?<=\x1f. H))")
# The escape byte as a replacement character, and the marks' bytes as Windows-1252 shows them.
_DISGUISED_MARKS = re.compile(
    "\ufffdH([^\x1e\x1f\ufffd]{1,80})\ufffdI|ˆ([^\x1e\x1fˆ‰]{1,80})‰|˜([^\x1e\x1f˜œ]{1,80}[ '’])œ"
)
_MAX_ROUNDS = 8  # One repair can uncover another, as in text encoded three times.
_LONG_RUN_OF_SIGNS = re.compile(r"[^\w\x00-\x7f]{100,}")
_LINE_BREAKS = re.compile("(?<! ) *[\r\n][\t\r\n ]*|[\t\r\n]")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1d\ud800-\udfff\ufeff\ufffe\uffff]")


def repair_text(text: str, problems: list[Problem]) -> str:
    """`text` is one or more fields with their delimiters. Repairing twice changes nothing."""
    for _ in range(_MAX_ROUNDS):
        text, before = _repair_once(text, problems), text
        if text == before:
            break
    return text


def repaired_again(original: Original) -> Original:
    """A stored original, with the damage mended that the version which read it did not know."""
    text = original.text
    if original.flavour is Flavour.SBNMARC or not needs_repair(text, text.encode()):
        return original
    return Original(original.flavour, repair_text(text, []))


def to_nfc(text: str) -> str:
    """Normalising a pile of accents takes quadratic time, so one that no script has is cut."""
    return unicodedata.normalize("NFC", _LONG_RUN_OF_SIGNS.sub(_without_excess_accents, text))


def _without_excess_accents(run: re.Match[str]) -> str:
    spacing = (sign for sign in run[0][30:] if not unicodedata.category(sign).startswith("M"))
    return run[0][:30] + "".join(spacing)


def needs_repair(text: str, utf8: bytes) -> bool:
    """For one text in both forms, with no control characters. Cheap tests come first."""
    if (_OPENS_WITH_H.search(text) and _LOST_ESCAPES.search(text)) or _LOST_FURTHER_IN.search(text):
        return True
    if text.isascii():
        return False
    if _CLOSED_TOO_EARLY.search(text):
        return True
    # The first bytes of U+FFFD and its neighbours, and of the disguised marks.
    if b"\xef" in utf8 or b"\xcb" in utf8 or _MAYBE_ENCODED_TWICE_IN_UTF8.search(utf8):
        return repair_text(text, []) != text
    return not unicodedata.is_normalized("NFC", text)


def _repair_once(text: str, problems: list[Problem]) -> str:
    if "\x1b" in text:
        text = text.replace("\x1bH", "\x88").replace("\x1bI", "\x89")
    if forbidden := _FORBIDDEN.findall(text):
        names = ", ".join(sorted({f"U+{ord(character):04X}" for character in forbidden})[:8])
        problems.append(Problem("forbidden characters", f"{names} removed"))
        # NUL fills unset positions of coded fields, which must keep their places.
        text = _FORBIDDEN.sub(lambda found: " " if found[0] in "\0\v\f" else "", text)
    if "\n" in text or "\t" in text or "\r" in text:
        text = _LINE_BREAKS.sub(" ", text)
    if not text.isascii():
        text = to_nfc(_undo_double_encoding(text, problems))
        text = _DISGUISED_MARKS.sub(lambda found: f"\x88{found[found.lastindex or 0]}\x89", text)
    if lost := _LOST_ESCAPES.search(text):
        detail = f"H{lost[2]}I read as the non-sort text {lost[2].strip()!r}"
        problems.append(Problem("damaged non-sort marks", detail))
        text = _LOST_ESCAPES.sub("\\1\x88\\2\x89", text)
    mended = _CLOSED_TOO_EARLY.sub("I\\1\x89", _LOST_FURTHER_IN.sub("\x88\\1\x89", text))
    if mended != text:
        problems.append(Problem("damaged non-sort marks", "an article had lost its marks"))
    return mended


def _undo_double_encoding(text: str, problems: list[Problem]) -> str:
    # Not ftfy: it judges each string alone, so it leaves short values such as `Ã¨` or a pair of
    # non-sort marks, when the rest of the record has already proved the damage.
    if not _MAYBE_ENCODED_TWICE.search(text) or not _SURELY_ENCODED_TWICE.search(text):
        return text
    repaired = _VALUE.sub(lambda value: _SEQUENCES.sub(_decode_again, value[0]), text)
    if repaired != text:
        problems.append(Problem("text encoded twice", "UTF-8 had been encoded again; undone"))
    return repaired


def _decode_again(sequence: re.Match[str]) -> str:
    raw = b"".join(c.encode("latin-1" if c <= "\xff" else "cp1252") for c in sequence[0])
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return sequence[0]
