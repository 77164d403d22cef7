"""SBN's filing keys, and the orders that Bulino's lists derive from them."""

import re
from functools import lru_cache
from itertools import zip_longest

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
# Latin adverbs that insert a number after another. `^` files after any letter.
_INSERTIONS = {
    word: f"^{times}"
    for times, words in enumerate(
        ["BIS", "TER TRIS", "QUATER", "QUINQUIES", "SEXIES", "SEPTIES", "OCTIES", "NOVIES NONIES"],
        start=2,
    )
    for word in words.split()
}
_LETTERED_NUMERAL = re.compile(rf"\b([IVXLC]+)(?=(?:[a-h]|(?i:{'|'.join(_INSERTIONS)}))\b)")
_NUMBER_OR_WORD = re.compile("[0-9]+|[A-Za-z]+")
# In a shelfmark `L`, `CD` and `DIV` are likelier to be letters.
_PLAIN_NUMERAL = re.compile("[LC]*[IVX][IVXLC]*")
_BETWEEN_INITIALS = re.compile(r"(?<=\b[A-Z]) (?=[A-Z]\b)")
_CAPTIONS = frozenset(
    ["TAV", "TAVOLA", "PL", "PLATE", "PLANCHE", "N", "NO", "NR", "VOL", "TOMO", "FOGLIO", "FIG"]
)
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
    words = _fold(_plain(sequence), deleted=b"")
    return " ".join(_DIGITS.sub(lambda run: f" {run[0]:0>6} ", words).split())


def list_order(key: str) -> str:
    """A key in which runs of digits compare by value: each run is led by its length."""
    return _DIGITS.sub(_by_value, key)


def _by_value(run: re.Match[str]) -> str:
    digits = run[0].lstrip("0") or "0"
    return chr(ord("0") + min(len(digits), 16)) + digits


@lru_cache(maxsize=10_000)
def part_order(sequence: str) -> str:
    """Orders `2`, `2 bis`, `[4]`, `Tav. IX`. A caption does not file; no number files last."""
    words = _numbers_and_words(sequence[:TITLE_KEY_LENGTH])
    values: list[str] = []
    for word, following in zip_longest(words, words[1:]):
        after_number = bool(values) and values[-1].isdigit()
        if after_number and len(word) == 1 and word.islower():
            values.append(word.upper())  # 12c, 12i
        elif after_number and word.upper() in _INSERTIONS:
            values.append(_INSERTIONS[word.upper()])
        elif not (following and word.upper() in _CAPTIONS and not any(map(str.isdigit, values))):
            values.append(_plate_number(word.upper()))
    return list_order(" ".join(values)) or "~"


def _plate_number(word: str) -> str:
    if value := roman_value(word):
        return str(value)
    if len(word) == 1 and word.isalpha():
        # C, D and M may be numerals or letters. With the other letters filed around 100, 500
        # and 1000, both XCIX, C, CI and A, B, C, D, E come out in order.
        return f"{99 if word < 'C' else 500 if word < 'M' else 1000}~{word}"
    return word


def shelf_order(shelfmark: str) -> str:
    """Orders `Stampe 2`, `Stampe 10`, `Stampe 10 bis`, and a repertory's `IX 7`, `XIV 23a`.

    `F.C. 1934` and `fc1934` have one key. A text with no letter or digit has an empty one.
    """
    values: list[str] = []
    for word in map(str.upper, _numbers_and_words(shelfmark)):
        if word in _INSERTIONS and values and values[-1].isdigit():
            values.append(_INSERTIONS[word])
        else:
            values.append(str((_PLAIN_NUMERAL.fullmatch(word) and roman_value(word)) or word))
    return list_order(_BETWEEN_INITIALS.sub("", " ".join(values)))


def _numbers_and_words(text: str) -> list[str]:
    return _NUMBER_OR_WORD.findall(_LETTERED_NUMERAL.sub(r"\1 ", _plain(text)))
