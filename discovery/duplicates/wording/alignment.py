"""Compare two texts word by word, under the rules for minor variations."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from analyzers.word_forms import inflections
from discovery.duplicates.wording.lexicon import word_list
from discovery.duplicates.wording.rules import SAME, Finding
from discovery.duplicates.wording.spelling import is_near, may_be_another_word, modern, same_word
from discovery.duplicates.wording.terms import Term, Terms, significant
from discovery.duplicates.wording.vocabulary import Vocabulary

_MOST_PAIRS = 900
_MOST_TYPOS = 2
_LONGEST_COMPOUND = 5
_MOST_TELLING_FIRST = (
    "similar_word", "opposite_words", "typo", "abbreviation", "number_form", "old_spelling",
    "inflection", "hyphen", "word_order", "small_words",
)  # fmt: skip


class Alignment(NamedTuple):
    """`ours` and `theirs` are the significant terms with no counterpart on the other side."""

    finding: Finding
    ours: Terms = ()
    theirs: Terms = ()
    likeness: float = 1.0  # the share of the words, by weight, that have a counterpart


def align(ours: Terms, theirs: Terms, vocabulary: Vocabulary, own_uses: int = 0) -> Alignment:
    """`own_uses` is 1 when our side is itself in the catalogue, and so in the vocabulary."""
    if [term.token for term in ours] == [term.token for term in theirs]:
        return Alignment(SAME)
    a, b = _without(ours, theirs), _without(theirs, ours)
    differing = frozenset([term.token for term in a + b])
    rules: list[str] = []

    def slip(x: Term, y: Term) -> str | None:
        if (x.number is not None and y.number is not None) or rules.count("typo") >= _MOST_TYPOS:
            return None
        if x.token[0].isdigit() or y.token[0].isdigit():
            return None
        is_unheard = vocabulary.count(x.token) <= own_uses
        if not is_near(x.token, y.token):
            # A slip in a plural or in an old spelling.
            forms = (modern(y.token), *inflections(y.token)) if is_unheard else ()
            is_close = len(x.token) > 5 and any(is_near(modern(x.token), form) for form in forms)
            return "similar_word" if is_close else None
        # The slip may be in the record, if no other has that word and ours is an ordinary one.
        is_unheard |= vocabulary.count(y.token) <= 1 and vocabulary.count(x.token) > own_uses + 2
        is_word = not (x.optional or y.optional) and may_be_another_word(x.token, y.token)
        return "typo" if is_unheard and not is_word else "similar_word"

    if a and b and len(a) * len(b) <= _MOST_PAIRS:
        rules += _join(a, b, theirs) + _join(b, a, ours)
        _pair(a, b, same_word, rules)
        _pair(a, b, slip, rules)
    left, right = tuple(significant(tuple(a))), tuple(significant(tuple(b)))
    if left or right:
        unmatched = frozenset([term.token for term in left + right])
        total = sum([vocabulary.weight(term.token) for term in significant(ours + theirs)])
        lost = sum([vocabulary.weight(term.token) for term in left + right])
        lacks_initials = not (left and right) and all(map(_is_initial, left + right))
        rule = "initials_missing" if lacks_initials else "significant_word"
        return Alignment(Finding(rule, (), unmatched), left, right, 1 - lost / total)
    if a or b:
        rules.append("opposite_words" if _is_directed(a) and _is_directed(b) else "small_words")
    if _shared_order(ours, differing) != _shared_order(theirs, differing) or not rules:
        rules.append("word_order")
    first, *others = [rule for rule in _MOST_TELLING_FIRST if rule in rules]
    return Alignment(Finding(first, tuple(others), differing))


def _without(terms: Terms, others: Terms) -> list[Term]:
    available = Counter([term.token for term in others])
    left = []
    for term in terms:
        if available.get(term.token):
            available[term.token] -= 1
        else:
            left.append(term)
    return left


def _pair(
    a: list[Term], b: list[Term], rule_for: Callable[[Term, Term], str | None], rules: list[str]
) -> None:
    """Takes the pairs out of both lists. Initials go last, since they fit many words."""
    for x in sorted(a, key=lambda term: (term.optional, len(term.token) == 1)):
        for y in sorted(b, key=lambda term: (term.optional, len(term.token) == 1)):
            if not (x.optional and y.optional) and (rule := rule_for(x, y)):
                a.remove(x)
                b.remove(y)
                rules.append(rule)
                break


def _join(wholes: list[Term], parts: list[Term], text: Terms) -> list[str]:
    """Takes out each of `wholes` that the other text writes as several words."""
    rules = []
    for whole in list(wholes):
        for start, first in enumerate(text):
            if whole.token.startswith(first.token) and (run := _run(whole, text[start:], parts)):
                wholes.remove(whole)
                for term in run:
                    if term in parts:
                        parts.remove(term)
                rules.append("hyphen")
                break
    return rules


def _run(whole: Term, text: Terms, unmatched: list[Term]) -> Terms:
    for length in range(2, min(_LONGEST_COMPOUND, len(text)) + 1):
        run = text[:length]
        if "".join([term.token for term in run]).replace("'", "") == whole.token:
            # `1.000` is 1000, but `1-2` is not 12, nor `I, I` II.
            is_numbers = whole.number is not None and any(len(t.token) < 3 for t in run[1:])
            is_free = all(term.optional or term in unmatched for term in run)
            return run if is_free and not is_numbers else ()
    return ()


def _is_initial(term: Term) -> bool:
    """The `G.` of `G. Puccini`; not `I.`, `V.` or `X.`, which may be numbers."""
    return term.abbreviated and len(term.token) == 1 and term.token not in "iux"


def _is_directed(terms: list[Term]) -> bool:
    return any(term.token in word_list("directional") for term in terms)


def _shared_order(terms: Terms, differing: frozenset[str]) -> list[str]:
    return [term.token for term in terms if not term.optional and term.token not in differing]
