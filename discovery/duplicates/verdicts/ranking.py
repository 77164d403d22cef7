"""Weigh a draft's candidates against each other, and put the best first."""

from typing import NamedTuple

from catalog.draft import Draft
from catalog.record import Record
from discovery.duplicates.verdicts.comparison import MOST_ALIKE, Comparison, compare
from discovery.duplicates.verdicts.profile import Profile
from discovery.duplicates.wording.vocabulary import Vocabulary

_LEAST_LIKENESS = 0.3
_MOST_RETITLED = 3


class Candidate(NamedTuple):
    """`draft` is the reading of the draft that fits this record best."""

    draft: Draft | Record
    record: Record
    profile: Profile
    comparison: Comparison

    def as_possible(self, reason: str) -> "Candidate":
        return self._replace(comparison=self.comparison._replace(verdict="possible", reason=reason))


def ranked(draft: Profile, candidates: list[Candidate], vocabulary: Vocabulary) -> list[Candidate]:
    candidates = _best_first([c for c in candidates if _is_worth_showing(c.comparison)])
    return _best_first(_with_retitled(draft, _without_rivals(candidates, vocabulary)))


def _best_first(candidates: list[Candidate]) -> list[Candidate]:
    return sorted(candidates, key=lambda c: (-c.comparison.score, c.record.id))


def _is_worth_showing(comparison: Comparison) -> bool:
    if comparison.verdict != "different" or comparison.likeness >= _LEAST_LIKENESS:
        return True
    pairs = ({"names", "dimensions"}, {"series", "number"})
    confirmed = comparison.confirmed
    is_alike = comparison.only_title_differs and len(confirmed - {"technique", "place"}) > 1
    return is_alike or any(pair <= confirmed for pair in pairs)


def _without_rivals(candidates: list[Candidate], vocabulary: Vocabulary) -> list[Candidate]:
    """A copy is added to one record. If the draft fits several unlike ones, none is sure."""
    sure = [c for c in candidates if c.comparison.verdict == "duplicate"]
    if len(sure) < 2:
        return candidates
    best = sure[0]
    rivals = [c for c in sure[1:] if _are_distinct(best.profile, c.profile, vocabulary)]
    if len(sure) - len(rivals) > MOST_ALIKE:
        doubted, reason = {candidate.record.id for candidate in sure}, "many_alike"
    elif all(_fits_better(best.comparison, rival.comparison) for rival in rivals):
        further = [c for c in sure if _facts(c.profile) != _facts(best.profile)]
        doubted, reason = {c.record.id for c in rivals + further}, "closer_record"
    else:
        doubted, reason = {candidate.record.id for candidate in sure}, "several_fit"
    return [c.as_possible(reason) if c.record.id in doubted else c for c in candidates]


def _facts(profile: Profile) -> object:
    """What two records of one print agree on, however they are worded."""
    sets = [(member.title, member.number) for member in profile.belonging.memberships]
    date = profile.date.start, profile.date.end
    return date, profile.sizes.images, profile.making.techniques, sets


def _are_distinct(a: Profile, b: Profile, vocabulary: Vocabulary) -> bool:
    between = compare(a, b, vocabulary)
    return between.verdict in ("related", "different") or between.reason == "unnumbered_siblings"


def _fits_better(best: Comparison, rival: Comparison) -> bool:
    """By more than a measure or a date, which two cataloguers give differently anyway."""
    return bool(best.confirmed - rival.confirmed) or any(
        best.evidence[field].outcome == "agrees" != rival.evidence[field].outcome
        for field in ("title", "other_title", "series")
    )


def _with_retitled(draft: Profile, candidates: list[Candidate]) -> list[Candidate]:
    """When no title fits, a record that alone has the draft's maker and size is worth a look."""
    if candidates and candidates[0].comparison.verdict != "different":
        return candidates
    alike = [c for c in candidates if c.comparison.only_title_differs and _is_same_object(c)]
    if len(alike) > 1 and not draft.titles.is_supplied:
        alike = [candidate for candidate in alike if candidate.profile.titles.is_supplied]
    ids = {candidate.record.id for candidate in alike} if len(alike) <= _MOST_RETITLED else set()
    return [c.as_possible("retitled") if c.record.id in ids else c for c in candidates]


def _is_same_object(candidate: Candidate) -> bool:
    confirmed = candidate.comparison.confirmed
    return (
        "dimensions" in confirmed
        and bool(confirmed & {"names", "publisher"})
        and len(confirmed) > 2
    )
