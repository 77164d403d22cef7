"""A title with its series or its number written into it: `The Well, plate 13 from the Carceri`."""

from itertools import pairwise
from typing import NamedTuple

from discovery.duplicates.fields.sets import Membership, numbering
from discovery.duplicates.fields.title_parts import forms_of, has_parts
from discovery.duplicates.fields.titles import Titles, is_label
from discovery.duplicates.wording.alignment import Alignment, align
from discovery.duplicates.wording.lexicon import word_list
from discovery.duplicates.wording.rules import Finding
from discovery.duplicates.wording.spelling import same_word
from discovery.duplicates.wording.terms import Term, Terms, significant
from discovery.duplicates.wording.vocabulary import Vocabulary

_IN_TITLE = Finding("set_in_title")


class SetInTitle(NamedTuple):
    """Each is None where the title tells nothing of it."""

    title: Alignment | None
    series: Finding | None
    number: Finding | None


def set_in_title(
    longer: Titles, part: Titles, member: Membership, vocabulary: Vocabulary
) -> SetInTitle | None:
    """Whether `longer` is the title of `part`, or no title at all, with the set that has `part`."""
    words, name = significant(longer.whole), _words(member.title)
    named = [term for term in name if _is_among(term, words)]
    is_named = len(named) >= 2 or 2 * len(named) >= max(len(name), 1)
    series = _IN_TITLE if is_named else None

    def beyond_set(terms: Terms | list[Term]) -> list[Term]:
        own = (term for term in terms if not _is_caption(term))
        return [term for term in own if not (is_named and _is_among(term, member.title))]

    own = beyond_set(words)
    if not own or not (is_named or any(_is_number_of(term, member) for term in own)):
        return None
    for form in forms_of(part):
        if form.terms == part.proper and any(map(is_label, significant(part.other))):
            continue  # `January 1973 : 12` is not `January 1973`, number 11
        found = align(longer.whole, form.terms, vocabulary)
        left = beyond_set(found.ours)
        if found.theirs or not found.ours or len(left) > 1:
            continue
        number = _number(left[0], longer, member, is_own=len(own) > 1) if left else None
        if not left and any(_is_number_of(term, member) for term in own):
            number = _IN_TITLE
        # Without a sign between them, `Red Moon` need not be `Red` of the `Moon Series`.
        rule = "set_in_title" if has_parts(longer.text) else "title_in_part"
        if not left or (number and (is_named or _follows_caption(left[0], longer.whole))):
            return SetInTitle(Alignment(Finding(rule, variant=form.variant)), series, number)
    has_label = any(map(is_label, beyond_set(significant(part.whole))))
    if is_named and len(own) == 1 and _is_number_of(own[0], member) and not has_label:
        return SetInTitle(None, series, _IN_TITLE)
    return None


def _number(term: Term, title: Titles, member: Membership, *, is_own: bool) -> Finding | None:
    """Catalogues number one set differently, so beside a title of its own a number only warns."""
    if _is_number_of(term, member):
        return _IN_TITLE
    if term.number is None or not _follows_caption(term, title.whole):
        return None
    is_doubt = is_own or not numbering(member.number)
    return Finding("number_in_title" if is_doubt else "other_number")


def _is_number_of(term: Term, member: Membership) -> bool:
    return term.number is not None and numbering(member.number) == (str(term.number),)


def _follows_caption(term: Term, title: Terms) -> bool:
    return any(_is_caption(before) for before, t in pairwise(title) if t == term)


def _is_caption(term: Term) -> bool:
    return term.token in word_list("set_caption") or term.token in word_list("number_caption")


def _words(title: Terms) -> list[Term]:
    return [term for term in significant(title) if not _is_caption(term) and not is_label(term)]


def _is_among(term: Term, others: Terms | list[Term]) -> bool:
    return any(term.token == other.token or same_word(term, other) for other in others)
