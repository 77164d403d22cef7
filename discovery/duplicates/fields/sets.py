"""Compare the set or series that two descriptions belong to, and their numbers in it."""

import re
from functools import lru_cache
from typing import NamedTuple

from catalog.draft import Draft
from catalog.graphics import codes_named_in
from catalog.record import Record
from discovery.duplicates.fields.states import without_copy_number
from discovery.duplicates.wording.alignment import align
from discovery.duplicates.wording.lexicon import word_list
from discovery.duplicates.wording.rules import NOT_IN_RECORD, SAME, Finding, missing
from discovery.duplicates.wording.terms import Terms, significant, terms_of
from discovery.duplicates.wording.vocabulary import Vocabulary

_LONGEST, _MOST_LINKS = 500, 10
_COUNT = re.compile(r"\[?(\d{1,4})\]? (?!p\b|c\b|v\b)")
_DIGIT_EDGE = re.compile(r"(?<=\d)(?=[a-z]\b)|(?<=[a-z])(?=\d)|(?<=\w)\.(?=\w)", re.I)
_OUT_OF = re.compile(r"(?<=\d) ?(?:/|of|di|su) ?\d+$")


class Membership(NamedTuple):
    """`kind` is `set` or `series`, or empty in a typed draft, which does not say."""

    title: Terms
    number: str
    kind: str = ""
    id: str = ""


class Belonging(NamedTuple):
    """The nearest set comes first. `is_set` is None when nothing tells."""

    memberships: tuple[Membership, ...]
    is_set: bool | None


class SetFindings(NamedTuple):
    series: Finding
    number: Finding
    in_one_set: bool = False  # both are parts of the very same record


def read_belonging(draft: Draft, record: Record | None) -> Belonging:
    if record is None:
        series, _, number = draft.series.partition(" ; ")
        typed = Membership(terms_of(series), draft.number or number)
        return Belonging((typed,) if typed.title or typed.number else (), _is_many(draft.material))
    links = [("set", link) for link in reversed(record.sets)]
    links += [("series", link) for link in record.series]
    memberships = [
        Membership(terms_of(x.title[:_LONGEST]), x.sequence[:_LONGEST], kind, x.id)
        for kind, x in links[:_MOST_LINKS]
    ]
    is_many = _is_many(record.extent[:_LONGEST])
    return Belonging(tuple(memberships), record.is_set if is_many is None else is_many)


@lru_cache(maxsize=2_000)
def _is_many(extent: str) -> bool | None:
    count = _COUNT.match(extent)
    if not count or not codes_named_in("material", extent.partition("(")[0]):
        return None
    return int(count[1]) > 1


@lru_cache(maxsize=10_000)
def numbering(text: str) -> tuple[str, ...]:
    """`Tav. XXVII, fig. 1` gives 27 and 1."""
    terms = terms_of(_DIGIT_EDGE.sub(" ", _OUT_OF.sub("", text)).upper())
    captions = word_list("plate_caption") | word_list("number_caption")
    kept = [t for t in terms if t.token not in captions or (t is terms[-1] and len(t.token) == 1)]
    return tuple(term.token if term.number is None else str(term.number) for term in kept)


def compare_sets(a: Belonging, b: Belonging, vocabulary: Vocabulary) -> SetFindings:
    ours, theirs = a.memberships, b.memberships
    if not ours or not theirs:
        titles = (any(m.title for m in side) for side in (ours, theirs))
        numbers = [side[0].number if side else "" for side in (ours, theirs)]
        return SetFindings(missing(*titles), _compare_numbers(*numbers))
    if not ours[0].title and not ours[0].id:
        return SetFindings(missing("", True), _compare_numbers(ours[0].number, theirs[0].number))
    for x, y in ((x, y) for x in ours for y in theirs):
        # Two volumes of one work are two sets.
        is_upper = x.kind == y.kind == "set" and x is not ours[0] and y is not theirs[0]
        if not is_upper and (series := _same_series(x, y, vocabulary)):
            number = _compare_numbers(x.number, y.number)
            if not x.kind and not number.matches and y.kind == "set" and y is not theirs[0]:
                number = _compare_numbers(x.number, theirs[0].number)
            return SetFindings(series, number, x.kind == "set" and bool(x.id) and x.id == y.id)
    kinds = [{m.kind for m in side if m.title} for side in (ours, theirs)]
    if not kinds[1] or ("" not in kinds[0] and not kinds[0] & kinds[1]):
        return SetFindings(NOT_IN_RECORD, missing(ours[0].number, ""))
    return SetFindings(Finding("other_series"), missing(ours[0].number, ""))


def _same_series(x: Membership, y: Membership, vocabulary: Vocabulary) -> Finding | None:
    if x.id and x.id == y.id:
        return SAME
    if not x.title or not y.title:
        return None
    found = align(x.title, y.title, vocabulary, own_uses=bool(x.kind))
    if not found.finding.is_major:
        return found.finding
    # A typed title may stop early, `Carceri`, but not before a number that tells sets apart.
    start = [term.token for term in significant(x.title)]
    is_start = not x.kind and start == [t.token for t in significant(y.title)][: len(start)]
    is_unnumbered = all(term.number is None for term in found.theirs)
    return Finding("series_form") if is_start and is_unnumbered else None


def _compare_numbers(ours: str, theirs: str) -> Finding:
    a, b = numbering(ours), numbering(theirs)
    if a and a == b:
        return SAME if ours == theirs else Finding("number_form")
    if ours and not numbering(without_copy_number(ours)) and a:
        return Finding("copy_number")
    if not a or not b:
        return missing(a, b)
    is_start = a == b[: len(a)] and all(part.isdigit() for part in b)
    return Finding("number_in_part" if is_start else "other_number")
