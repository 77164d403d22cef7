"""Titles that differ as wholes, and may yet be one: one says more than the other, or two things."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from discovery.duplicates.fields.titles import Titles, is_generic, is_label
from discovery.duplicates.wording.alignment import Alignment, align
from discovery.duplicates.wording.lexicon import word_list
from discovery.duplicates.wording.rules import Finding
from discovery.duplicates.wording.terms import Term, Terms, significant, terms_of
from discovery.duplicates.wording.translation import is_translation, translations_of
from discovery.duplicates.wording.vocabulary import Vocabulary

# Surest first.
LOOSE_RULES = ("translated", "title_in_part", "words_added", "title_reworded")
# These need no maker to back them, if the title is no generic one.
SURE_RULES = LOOSE_RULES[:2]
_BETWEEN_PARTS = re.compile(r"[.!?](?: |$)|[,;:=/|()\[\]“”\"–—]| - |(?<=[a-z])-(?=A |The )")
_MOST_PARTS = 12
_LONGEST_VARIANT = 300
_AS_TRANSLATED = 0.9
_LEAST_KEPT = 0.5
_LONG_TITLE, _LEAST_SHARED = 4, 0.7
_SUBJECT_WORDS = 3
_SHARED_START = 4
_FIRST_YEAR = 1000


class Form(NamedTuple):
    """`variant` is the text of a P or D title."""

    terms: Terms
    variant: str = ""


def forms_of(titles: Titles) -> list[Form]:
    own = [titles.whole, titles.proper] if titles.other else [titles.proper]
    variants = [Form(terms_of(text[:_LONGEST_VARIANT]), text) for text in titles.variants]
    return [*map(Form, own), *variants]


def compare_loosely(a: Titles, b: Titles, vocabulary: Vocabulary) -> Alignment | None:
    """With the form of `b` that comes nearest. Its finding is a doubt if the two may be one."""
    ours = {term.token for term in significant(a.whole)}
    ours.update(word for _, phrases in translations_of(a.whole) for p in phrases for word in p)
    x, y = ({t.number for t in side.whole if t.token.isdigit()} for side in (a, b))
    if x and y and not x & y:
        return None
    fits = [
        _fit(a, b, form, vocabulary)
        for form in forms_of(b)
        if not form.variant or any(term.token in ours for term in form.terms)
    ]
    return max(fits, key=lambda fit: (standing(fit.finding), fit.likeness))


def standing(finding: Finding) -> int:
    """Of a loose match; 0 for any other finding."""
    return len(LOOSE_RULES) - LOOSE_RULES.index(finding.rule) if finding.rule in LOOSE_RULES else 0


def has_parts(title: str) -> bool:
    return len(_runs(title)) > 0


def _fit(a: Titles, b: Titles, form: Form, vocabulary: Vocabulary) -> Alignment:
    whole = align(a.whole, form.terms, vocabulary)
    if is_translation(a.whole, whole):
        return Alignment(Finding("translated", variant=form.variant), likeness=_AS_TRANSLATED)
    rule = _rule(a, b, form, whole, vocabulary) if whole.finding.is_major else None
    variant = form.variant if rule else ""
    finding = Finding(rule or "significant_word", words=whole.finding.words, variant=variant)
    return whole._replace(finding=finding)


def _rule(a: Titles, b: Titles, form: Form, whole: Alignment, vocabulary: Vocabulary) -> str | None:
    ours, theirs = _unlike(whole.ours, whole.theirs)
    # Each goes on in its own way: `Massaua, Forte Taulaud` and `Massaua : Forte Rosmadur`.
    forks = bool(ours and b.other) and form.terms == b.proper
    if forks or not whole.likeness or _differ_in_label(ours, theirs):
        return None
    parts = list(_with_parts(form.terms, a.text, vocabulary))
    if not form.variant:
        parts += _with_parts(a.whole, b.text, vocabulary)
    framing = word_list("framing")
    if any(all(term.token in framing for term in p.ours + p.theirs) for p, _ in parts):
        return "title_in_part"
    if bool(ours) != bool(theirs):
        shorter = significant(form.terms if ours else a.whole)
        is_enough = whole.likeness >= _LEAST_KEPT or len(shorter) >= _LONG_TITLE
        is_telling = len(shorter) > 1 and not all(map(is_generic, shorter))
        is_contrary = any(term.token in word_list("contrary") for term in ours + theirs)
        return "words_added" if is_enough and is_telling and not is_contrary else None
    near = [(whole, a.whole), *parts]
    is_near = not ours or any(_is_reworded(found, run, form.terms) for found, run in near)
    return "title_reworded" if is_near else None


def _is_reworded(found: Alignment, ours: Terms, theirs: Terms) -> bool:
    """The plates of a set differ by one word for another, or by their opening subject."""
    if set(significant(theirs)[:_SUBJECT_WORDS]) & {*found.ours, *found.theirs}:
        return False
    is_long = len(significant(ours)) - len(found.ours) >= _LONG_TITLE
    return is_long and found.likeness >= _LEAST_SHARED and len(found.ours) != len(found.theirs)


def _unlike(ours: Terms, theirs: Terms) -> tuple[Terms, Terms]:
    """Without the words that start alike: `Demeter`, `Demetrius`."""

    def without(terms: Terms, others: Terms) -> Terms:
        return tuple(x for x in terms if not any(_start_alike(x, y) for y in others))

    return without(ours, theirs), without(theirs, ours)


def _start_alike(x: Term, y: Term) -> bool:
    shared = Prefix.similarity(x.token, y.token)
    is_word = x.number is None and y.number is None
    return is_word and shared >= max(_SHARED_START, 0.6 * min(len(x.token), len(y.token)))


def _differ_in_label(ours: Terms, theirs: Terms) -> bool:
    """`Atmosphere II` is neither `Atmosphere I` nor `Atmosphere`."""
    left = ours + theirs
    if left and all(is_label(term) and (term.number or 0) < _FIRST_YEAR for term in left):
        return True
    return all(any(term.number is not None for term in side) for side in (ours, theirs))


def _with_parts(
    title: Terms, longer: str, vocabulary: Vocabulary
) -> Iterator[tuple[Alignment, Terms]]:
    """How `title` compares with the parts of `longer` that come near it."""
    words = significant(title)
    if all(term.token in word_list("untitled") or is_label(term) for term in words):
        return
    # `Interior` says too little to be found anywhere but at the start, as does a word in a list.
    is_telling = not all(map(is_generic, words)) and (len(words) > 1 or longer.count(",") < 2)
    known = {term.token for term in words}
    for start, run in _runs(longer):
        if (is_telling or not start) and _is_near(significant(run), known):
            found = align(run, title, vocabulary)
            if found.likeness:
                yield found, run


def _is_near(run: list[Term], known: set[str]) -> bool:
    """Spares most alignments."""
    shared = sum([term.token in known for term in run])
    return abs(len(run) - len(known)) <= 4 and 2 * shared + 1 >= max(len(run), len(known))


@lru_cache(maxsize=2_000)
def _runs(title: str) -> list[tuple[int, Terms]]:
    """Each part, and each run of parts short of the whole, since a stop may end an abbreviation."""
    parts = [terms for terms in map(terms_of, _parts(title)) if terms][:_MOST_PARTS]
    return [
        (start, sum(parts[start:end], ()))
        for start in range(len(parts))
        for end in range(start + 1, len(parts) + 1)
        if end - start < len(parts)
    ]


def _parts(title: str) -> Iterator[str]:
    start = 0
    for sign in _BETWEEN_PARTS.finditer(title):
        yield title[start : sign.end()]
        start = sign.end()
    yield title[start:]
