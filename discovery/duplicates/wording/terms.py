"""Cut a title into terms: its words, each with what it may stand for."""

import re
from functools import lru_cache
from typing import NamedTuple

from analyzers.folding import APOSTROPHES
from analyzers.number_words import number_value
from analyzers.numerals import roman_value
from analyzers.words import POSSESSIVE, Word, chunks
from discovery.duplicates.wording.lexicon import word_list

_MOST_TERMS = 400
_LONGEST_NUMBER = 5
_CONTRACTION = re.compile(r"(?<![\w.])([^\W\d]{1,5})\.([a-z]{2,4})\b(?!\.)")
_WITHOUT_STOP = frozenset(["st", "ste", "sta", "mt", "dr", "mr", "mme", "mlle", "rd", "ft", "nr"])
_SIGNS = str.maketrans({"%": " percento ", "°": " ", "º": " ", "ª": " "})


class Term(NamedTuple):
    """An optional term, such as an article, may be missing on the other side."""

    token: str
    number: int | None = None
    optional: bool = False
    abbreviated: bool = False


Terms = tuple[Term, ...]


@lru_cache(maxsize=30_000)
def terms_of(text: str) -> Terms:
    # `Cap.no` and `F.lli` are one word each.
    text = _CONTRACTION.sub(r"\1\2.", text.translate(_SIGNS))
    words = [word for chunk in chunks(text) for word in chunk][:_MOST_TERMS]
    terms: list[Term] = []
    for word in words:
        written = text[word.start : word.end]
        if "." in written:
            terms += [Term(letter, abbreviated=True) for letter in word.token]
        elif " " in word.token:
            terms += map(Term, word.token.split())
        else:
            terms.append(_term(text, word, written, is_last=word is words[-1]))
    terms = _with_whole_numbers(terms)
    if all(term.optional for term in terms):
        return tuple(term._replace(optional=False) for term in terms)
    return tuple(terms)


def significant(terms: Terms) -> list[Term]:
    return [term for term in terms if not term.optional]


def _term(text: str, word: Word, written: str, *, is_last: bool) -> Term:
    token, after = word.token, text[word.end : word.end + 1]
    is_small = (
        token == POSSESSIVE or token in word_list("small") or token in word_list("directional")
    )
    if len(token) == 1 and is_small and not (after and after in APOSTROPHES):
        # `Study A` and `Carlo I` end in a label; `S. Pietro` starts with an abbreviation.
        follows_word = text[: word.start].rstrip()[-1:].isalnum()
        may_label = token == "i" or after != " "
        is_label = may_label and written.isupper() and follows_word and not text.isupper()
        is_small = not (is_label or after == "." or (is_last and follows_word))
    number = number_value(token)
    if number is None and (written.isupper() or not written.lower().strip("ivxj")):
        number = roman_value(written.upper().replace("J", "I"))
    # A longer word that ends in a vowel, and then a full stop, ends a sentence.
    has_stop = after == "." and (len(token) < 6 or token[-1] not in "aeio" or not is_last)
    abbreviated = token.isalpha() and (has_stop or token in _WITHOUT_STOP or token == "s")
    return Term(token, number, is_small, abbreviated)


def _with_whole_numbers(terms: list[Term]) -> list[Term]:
    """`twenty-three` becomes one term, and the `no.` of `no. 3` is optional."""
    whole: list[Term] = []
    at = 0
    while at < len(terms):
        term, length = terms[at], 1
        if term.number is not None:
            for size in range(min(_LONGEST_NUMBER, len(terms) - at), 1, -1):
                token = "".join([part.token for part in terms[at : at + size]])
                if token.isalpha() and (value := number_value(token)) is not None:
                    term, length = Term(token, value), size
                    break
            if whole and whole[-1].token in word_list("number_caption"):
                whole[-1] = whole[-1]._replace(optional=True)
        whole.append(term)
        at += length
    return whole
