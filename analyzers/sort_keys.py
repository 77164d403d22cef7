"""SBN's filing keys, and the orders that Bulino's lists derive from them."""

import re
from functools import lru_cache

from analyzers.folding import to_latin
from analyzers.marks import ARTICLES, after_mark, filing_text
from analyzers.numerals import roman_value

TITLE_KEY_LENGTH = 50
NAME_KEY_LENGTH = 80

_PLAIN_FORMS = str.maketrans(
    dict.fromkeys("’‘ʼ´′", "'")
    | dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("°£±†", " ")
    | dict.fromkeys("«»¡¿§ʻʹʺʾʿ\xa0", "")
    | {"…": "...", "©": "C", "®": "R", "×": "X"}
)
_TITLE_END = re.compile(r" [/:.] |[.!?](?: -|  )")
_SECOND_TITLE_END = re.compile(r" [/:.;] |[.!?](?: -|  )")
_DELETED = rb".,()[]{}*_|"
_SIGNS_TO_SPACES = bytes(c if chr(c).isalnum() else 32 for c in range(256)).upper()
_DIGITS = re.compile(r"\d+")
_LETTERED_NUMERAL = re.compile(r"\b([IVXLC]+)(?=(?:[a-d]|bis|ter)\b)")
_NAME_PREFIX = re.compile(
    r"^(?:d[aeiou]|d[ae]l|de[il]'?|dell[aeo]|dall[aeo]|degli|des|l[aeio]|el|"
    r"van(?: de[nr]?)?|von|ter|ten|ma?c|san|saint)(?: la)? (?=\w)",
    re.IGNORECASE,
)


def _plain(text: str) -> str:
    return text if text.isascii() else to_latin(text.translate(_PLAIN_FORMS))


def _fold(plain: str, deleted: bytes = _DELETED) -> str:
    letters = plain.encode("ascii", "ignore").translate(_SIGNS_TO_SPACES, deleted)
    return " ".join(letters.decode().split())


def text_key(text: str) -> str:
    """Any text, folded as titles are, whole."""
    return _fold(_plain(text))


def title_key(title: str, language: str = "") -> str:
    """`title` may be a title proper or a whole ISBD string, with or without its mark."""
    filing = _TITLE_END.split(_plain(filing_text(title, language)), maxsplit=1)[0]
    return _fold(filing)[:TITLE_KEY_LENGTH].rstrip()


def second_title_key(description: str) -> str:
    """The key of the first other title, when that has a mark of its own."""
    other_title = _SECOND_TITLE_END.split(description.partition(" : ")[2], maxsplit=1)[0]
    return text_key(after_mark(other_title) or "")[:TITLE_KEY_LENGTH].rstrip()


def name_key(name: str, name_type: str) -> str:
    """Types: A, B direct order; C, D by surname (B, D compound); E, R, G bodies."""
    marked = after_mark(name)
    text = _plain(name if marked is None else marked).strip()
    if marked is None and name_type in "ER":
        article, _, rest = text.partition(" ")
        text = rest if rest and article.lower() in ARTICLES["ita"] else text
    text = text.replace("#", " " if name_type in "AB" else "")
    first, _, rest = text.partition(" ")
    first = first.replace("'", "")
    if name_type in "AC":
        first = first.replace("-", "")
    return _fold(f"{first} {rest}", deleted=b"._[]")[:NAME_KEY_LENGTH].rstrip()


def join_name_prefix(surname: str) -> str:
    """Restore the `_` of `De_Chirico`, which UNIMARC exports turn into a space."""
    return _NAME_PREFIX.sub(lambda prefix: prefix[0].replace(" ", "_"), surname)


def place_key(place: str) -> str:
    return _fold(_plain(place), deleted=_DELETED + b"!?;%")


def sequence_key(sequence: str) -> str:
    return " ".join(_DIGITS.sub(lambda run: f" {run[0]:0>6} ", _sequence_words(sequence)).split())


def _sequence_words(sequence: str) -> str:
    return _fold(_plain(sequence), deleted=b"")


def list_order(key: str) -> str:
    """A key in which runs of digits compare by value: each run is led by its length."""
    return _DIGITS.sub(_by_value, key)


def _by_value(run: re.Match[str]) -> str:
    digits = run[0].lstrip("0") or "0"
    return chr(ord("0") + min(len(digits), 16)) + digits


@lru_cache(maxsize=10_000)
def part_order(sequence: str) -> str:
    """Orders `2`, `2 bis`, `[4]`, `Tav. IX`. A caption does not file; no number files last."""
    words = sequence_key(_LETTERED_NUMERAL.sub(r"\1 ", sequence[:TITLE_KEY_LENGTH])).split()
    values = [word if word.isdigit() else _plate_number(word) for word in words]
    first_number = next((i for i, word in enumerate(values) if word.isdigit()), 0)
    kept = [w for i, w in enumerate(values) if i >= first_number or w not in _CAPTIONS]
    return list_order(" ".join(kept)) or "~"


_CAPTIONS = frozenset(
    ["TAV", "TAVOLA", "PL", "PLATE", "PLANCHE", "N", "NO", "NR", "VOL", "TOMO", "FOGLIO", "FIG"]
)


def _plate_number(word: str) -> str:
    # C, D and M alone are far more often letters of a sequence A, B, C.
    value = None if word in ("C", "D", "M") else roman_value(word)
    return str(value) if value else word
