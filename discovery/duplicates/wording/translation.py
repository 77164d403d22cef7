"""When the words of one title are another's in another language."""

from collections.abc import Iterator
from functools import lru_cache

from rapidfuzz.distance import Indel

from analyzers.glossary import built_in
from discovery.duplicates.wording.alignment import Alignment
from discovery.duplicates.wording.lexicon import word_list
from discovery.duplicates.wording.spelling import modern
from discovery.duplicates.wording.terms import Term, Terms, significant

_LONGEST_PHRASE = 3
_COGNATE = 0.65
# No glossary has every word. Of those that it lacks, a title may keep one in this many.
_WORDS_PER_UNKNOWN = 3

Phrase = tuple[str, ...]


@lru_cache(maxsize=2_000)
def translations_of(title: Terms) -> list[tuple[Terms, frozenset[Phrase]]]:
    """Each word or phrase that the glossary has, longest first, with what it is in other languages.

    Synonyms are left out: `Harbour` and `Port` are two titles.
    """
    return [(run, found) for run in _runs(title) if (found := _translations(run))]


def _runs(title: Terms) -> Iterator[Terms]:
    for length in range(_LONGEST_PHRASE, 0, -1):
        runs = (title[at : at + length] for at in range(len(title) - length + 1))
        yield from (run for run in runs if not run[0].optional and not run[-1].optional)


def _translations(run: Terms) -> frozenset[Phrase]:
    small = word_list("small")
    return frozenset(
        tuple(word for word in form.split() if word not in small)
        for entry, own in built_in().senses(" ".join([term.token for term in run]))
        for term in entry.terms
        if term.language != own.language
        for form in term.forms
    ) - {()}


def is_translation(title: Terms, found: Alignment) -> bool:
    """Whether the words that `found` left unmatched translate each other."""
    ours, theirs, translated = list(found.ours), list(found.theirs), 0
    for run, phrases in translations_of(title):
        words, free = significant(run), {term.token for term in theirs}
        fitting = [phrase for phrase in phrases if free.issuperset(phrase)]
        if fitting and all(word in ours for word in words):
            phrase = max(fitting, key=lambda phrase: (len(phrase), phrase))
            ours = [term for term in ours if term not in words]
            theirs = [term for term in theirs if term.token not in phrase]
            translated += 1
    if not translated:
        return False
    left = _without_cognates(ours, theirs), _without_cognates(theirs, ours)
    rest = [term for side in left for term in side if term.token not in word_list("framing")]
    if any(term.number is not None for term in rest):
        return False
    is_contradicted = all(any(term.token in built_in() for term in side) for side in left)
    allowed = len(significant(title)) // _WORDS_PER_UNKNOWN
    return not rest or (not is_contradicted and max(map(len, left)) <= allowed)


def _without_cognates(terms: list[Term], others: list[Term]) -> list[Term]:
    """`Sibilla`, `Sibyl`. The glossary would have joined two words that it knows."""

    def are_cognates(a: str, b: str) -> bool:
        is_near = a[0] == b[0] and Indel.normalized_similarity(modern(a), modern(b)) >= _COGNATE
        return is_near and a.isalpha() and not (a in built_in() and b in built_in())

    return [x for x in terms if not any(are_cognates(x.token, y.token) for y in others)]
