"""When two names are one person, or one body."""

import re
from functools import lru_cache
from typing import NamedTuple

from analyzers.marks import strip_name_marks
from analyzers.word_forms import NAME_PREFIXES
from discovery.duplicates.wording.lexicon import word_list
from discovery.duplicates.wording.spelling import is_near, modern
from discovery.duplicates.wording.terms import Term, Terms, terms_of

QUALIFIERS = re.compile(r"<[^>]*>?|\([^)]*\)?")
_YEAR = re.compile(r"\b\d{4}\b")
_RUN_OF_INITIALS = re.compile(r"\b[A-Z]{2,3}\b")
_FECIT = re.compile(r"(?<=[^\W\d]{3}) f\.?\W*$", re.I)
_MOST_WORDS = 12
_LONGEST_FAMILIAR_FORM = 5
_JOINED_FORENAMES = {
    "giambattista": "giouanni battista", "gianbattista": "giouanni battista",
    "giouambattista": "giouanni battista", "giouanbattista": "giouanni battista",
    "giobatta": "giouanni battista", "giandomenico": "giouanni domenico", "gian": "giouanni",
    "giouan": "giouanni", "gianfrancesco": "giouanni francesco", "batta": "battista",
}  # fmt: skip


class Person(NamedTuple):
    """`surname` is empty for a name in direct order."""

    text: str
    words: Terms
    surname: frozenset[str]
    years: tuple[int, ...]
    generation: str


@lru_cache(maxsize=30_000)
def read_person(text: str) -> Person:
    """Without qualifiers, particles, honours and words such as `fecit`."""
    name = QUALIFIERS.sub(" ", strip_name_marks(text))
    every = {term.token for term in terms_of(text)[1:]}
    generation = next((g for g in ("elder", "younger") if every & word_list(g)), "")
    entry, comma, _ = name.partition(",")
    words = _name_words(name if comma else _FECIT.sub("", name)) or terms_of(text)[:_MOST_WORDS]
    if all(term.token in word_list("anonymous") for term in words):
        words = ()
    surname = frozenset(term.token for term in _name_words(entry)) if comma else frozenset()
    return Person(text, words, surname, tuple(map(int, _YEAR.findall(text))), generation)


def _name_words(name: str) -> Terms:
    ignored = word_list("role")
    if not name.isupper():  # `JMW Turner`
        name = _RUN_OF_INITIALS.sub(
            lambda run: "" if run[0].lower() in ignored else ". ".join(run[0]) + ".", name
        )
    words: list[Term] = []
    for term in terms_of(name):
        token = term.token
        is_particle = term.optional or token in NAME_PREFIXES or token in ignored
        is_initial = len(token) == 1 and not term.optional
        if (is_initial or not is_particle) and not token[0].isdigit():
            parts = _JOINED_FORENAMES.get(token, token).split()
            words += [Term(p, abbreviated=term.abbreviated or len(p) == 1) for p in parts]
    return tuple(words[:_MOST_WORDS])


def same_person(a: Person, b: Person) -> str | None:
    """`same`, `name_form`, `typo` or `similar_name`; None for two different names."""
    if a.text == b.text:
        return "same"
    if not a.words or not b.words or _are_namesakes(a, b):
        return None
    if _letters(a) == _letters(b):
        return "name_form"
    short, full = sorted((a, b), key=lambda person: len(person.words))
    pairs = _pairs(short.words, full.words)
    if pairs is None:
        return "name_form" if _is_joined(a, b) or _is_joined(b, a) else None
    spelt_out = [(x, y) for x, y, how in pairs if how != "initial"]
    if not spelt_out or not all(
        not person.surname or any(pair[side] in person.surname for pair in spelt_out)
        for side, person in enumerate((short, full))
    ):
        return None
    slips = [(x, y) for x, y, how in pairs if how == "slip"]
    if not slips:
        return "name_form"
    if len(slips) > 1:
        return None
    x, y = slips[0]
    # `Monet` and `Manet`, `Mario` and `Maria`.
    changes_letter = len(x) == len(y) and sorted(x) != sorted(y)
    is_risky = len(pairs) == 1 or (x[:-1] == y[:-1] and {x[-1], y[-1]} <= set("aeio"))
    return "similar_name" if changes_letter and is_risky else "typo"


def may_be_familiar_form(a: Person, b: Person) -> bool:
    """`Tilson, Joe` and `Tilson, Joseph`; `Frost, Terry` and `Frost, Terence`."""
    surname = a.surname or b.surname
    if not surname or _are_namesakes(a, b) or not all(surname <= set(_letters(p)) for p in (a, b)):
        return False
    forenames = (next((t.token for t in p.words if t.token not in surname), "") for p in (a, b))
    short, full = sorted(forenames, key=len)
    is_shorter = 2 < len(short) <= min(_LONGEST_FAMILIAR_FORM, len(full) - 2)
    return is_shorter and full.startswith(short[: max(2, len(short) - 2)])


def _are_namesakes(a: Person, b: Person) -> bool:
    if a.generation and b.generation and a.generation != b.generation:
        return True
    return bool(a.years and b.years) and all(abs(x - y) > 2 for x in a.years for y in b.years)


def _letters(person: Person) -> list[str]:
    return sorted(term.token for term in person.words)


def _is_joined(a: Person, b: Person) -> bool:
    """`DeChirico`, `Toulouselautrec`: our surname is their words run together."""
    run = "".join(term.token for term in terms_of(b.text))
    theirs = {term.token for term in b.words}
    joined = [t for t in a.words if len(t.token) > 5 and t.token in run and t.token not in theirs]
    rest = tuple(term for term in a.words if term not in joined)
    is_whole = any(term.token.endswith(word) for term in joined for word in theirs if len(word) > 2)
    return is_whole and _pairs(rest, b.words) is not None


def _pairs(short: Terms, full: Terms) -> list[tuple[str, str, str]] | None:
    """Each word of the shorter name with its word in the other, or None if one has none."""
    ours, theirs, pairs = list(short), list(full), []
    for how, fits in (("word", _is_word), ("initial", _is_initial), ("slip", _is_slip)):
        for x in list(ours):
            if y := next((y for y in theirs if fits(x, y)), None):
                ours.remove(x)
                theirs.remove(y)
                pairs.append((x.token, y.token, how))
    return None if ours else pairs


def _is_word(x: Term, y: Term) -> bool:
    return len(x.token) > 1 and modern(x.token) == modern(y.token)


def _is_initial(x: Term, y: Term) -> bool:
    return (x.abbreviated and y.token.startswith(x.token)) or (
        y.abbreviated and x.token.startswith(y.token)
    )


def _is_slip(x: Term, y: Term) -> bool:
    return max(len(x.token), len(y.token)) > 3 and is_near(x.token, y.token)
