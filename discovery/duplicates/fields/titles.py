"""Compare titles: the title proper, other title information, and P and D titles."""

import re
from functools import lru_cache
from typing import NamedTuple

from analyzers.word_forms import inflections
from discovery.duplicates.wording.alignment import Alignment, align
from discovery.duplicates.wording.lexicon import word_list
from discovery.duplicates.wording.rules import NOT_IN_DRAFT, SAME, Finding, missing
from discovery.duplicates.wording.terms import Term, Terms, significant, terms_of
from discovery.duplicates.wording.vocabulary import Vocabulary

# A title is common when this many records would have its words by chance.
_COMMON = 25
_LONG_TITLE = 6
_COPY_NUMBER = re.compile(
    r"\b(?:es|esempl|esemplare|ex|copia|copy)\b\.? ?(?:n\W+)?\w+ ?/ ?\w+", re.I
)
_DESIGNATION = re.compile(r" \[(?:graphic|grafica|materiale grafico)\]", re.I)
_ASIDE = re.compile(r"\(.*\)")


class Titles(NamedTuple):
    text: str
    proper: Terms
    other: Terms
    variants: tuple[str, ...]

    @property
    def whole(self) -> Terms:
        return self.proper + self.other

    @property
    def is_generic(self) -> bool:
        """`[Ritratto di donna]`, `Study 2`, `Untitled (from a portfolio)`: it names no one work."""
        return all(map(is_generic, significant(self.whole))) or self.is_untitled

    @property
    def is_untitled(self) -> bool:
        is_from_set = "(from" in self.text.lower()
        bare = terms_of(_ASIDE.sub("", self.text)) if is_from_set else self.whole
        return bool(bare) and all(term.token in word_list("untitled") for term in bare)

    @property
    def is_supplied(self) -> bool:
        """Made up by a cataloguer, so that another would word it otherwise."""
        return self.text.startswith("[") or self.is_generic

    def is_common(self, vocabulary: Vocabulary) -> bool:
        return vocabulary.expected_records([t.token for t in significant(self.whole)]) >= _COMMON


class TitleFindings(NamedTuple):
    title: Alignment
    other: Finding


def read_titles(title: str, other: str, variants: tuple[str, ...] = ()) -> Titles:
    title, other = _DESIGNATION.sub("", _COPY_NUMBER.sub("", title)), _COPY_NUMBER.sub("", other)
    if not other and " : " in title:
        title, _, other = title.partition(" : ")
    return Titles(title, terms_of(title), terms_of(other), variants)


@lru_cache(maxsize=20_000)
def is_generic(term: Term) -> bool:
    forms = {term.token, *inflections(term.token)}
    return is_label(term) or bool(forms & word_list("generic") or forms & word_list("untitled"))


def is_label(term: Term) -> bool:
    """The `2` of `Study 2`, the `A` of `Study A`."""
    return term.number is not None or (len(term.token) == 1 and term.token.isascii())


def compare_titles(a: Titles, b: Titles, vocabulary: Vocabulary, own_uses: int) -> TitleFindings:
    def aligned(ours: Terms, theirs: Terms) -> Alignment:
        return align(ours, theirs, vocabulary, own_uses)

    if not a.text:  # only a photograph was given
        return TitleFindings(Alignment(NOT_IN_DRAFT, likeness=0), missing("", b.other))
    title = aligned(a.proper, b.proper)
    if not a.proper and not b.proper and a.text != b.text:
        title = Alignment(Finding("significant_word"), likeness=0)
    elif title.finding == SAME and a.text.casefold() != b.text.casefold():
        title = Alignment(Finding("punctuation"))
    other = missing(a.other, b.other)
    if a.other and b.other:
        other = aligned(a.other, b.other).finding
    elif a.other:
        other = Finding("other_title_added")
    if title.finding.matches and (other.matches or not a.other):
        return TitleFindings(title, other)

    whole = aligned(a.whole, b.whole) if a.other or b.other else title
    if (a.other or b.other) and not whole.finding.is_major:
        return TitleFindings(whole, Finding("title_division"))
    if not title.finding.matches:
        pairs = [(ours, terms_of(v), v) for v in _as_long(b.variants, a) for ours in _forms(a)]
        pairs += [
            (terms_of(v), theirs, "") for v in _as_long(a.variants, b) for theirs in _forms(b)
        ]
        for ours, theirs, variant in pairs:
            if _is_close(ours, theirs) and not (found := aligned(ours, theirs).finding).is_major:
                finding = found if found.is_doubt else Finding("variant_title")
                other = Finding("variant_title") if a.other and ours == a.whole else other
                return TitleFindings(Alignment(finding._replace(variant=variant)), other)
        if _is_cut_short(a, b.proper, title.ours) or _is_cut_short(b, a.proper, title.theirs):
            title = title._replace(finding=title.finding._replace(rule="shortened_title"))
    return TitleFindings(title._replace(likeness=whole.likeness), other)


def _forms(titles: Titles) -> list[Terms]:
    return [titles.whole, titles.proper] if titles.other else [titles.proper]


def _as_long(variants: tuple[str, ...], titles: Titles) -> list[str]:
    """Spares the cutting of a long inscription into terms."""
    return [variant for variant in variants if variant.count(" ") <= 2 * len(titles.whole) + 4]


def _is_close(ours: Terms, theirs: Terms) -> bool:
    return abs(len(significant(ours)) - len(significant(theirs))) <= 2


def _is_cut_short(short: Titles, full: Terms, unmatched: Terms) -> bool:
    start, words = ([t.token for t in significant(terms)] for terms in (short.proper, full))
    if unmatched or not start or start != words[: len(start)]:
        return False
    has_ellipsis = short.text.rstrip(" ])").endswith(("...", "…"))
    return has_ellipsis or (len(start) >= _LONG_TITLE and len(words) - len(start) > 1)
