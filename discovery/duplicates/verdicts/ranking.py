"""Weigh a draft's candidates against each other, and put the best first."""

from collections.abc import Iterable
from typing import NamedTuple

from catalog.draft import Draft
from catalog.record import Record
from discovery.duplicates.fields.title_parts import standing
from discovery.duplicates.fields.titles import is_generic, is_label
from discovery.duplicates.verdicts.comparison import MOST_ALIKE, Comparison, Verdict, compare
from discovery.duplicates.verdicts.profile import Profile
from discovery.duplicates.wording.terms import significant
from discovery.duplicates.wording.vocabulary import Vocabulary

_LEAST_LIKENESS = 0.3
_MOST_RETITLED = 3
_AS_LIKE = 0.2
_FITS = ("duplicate", "possible")
# What a publisher changes on a plate that comes into his hands.
_OF_A_STATE = frozenset(["title", "other_title", "date", "place", "publisher", "state"])
_SAME_PLATE_MILLIMETRES = 2


class Candidate(NamedTuple):
    """`draft` is the reading of the draft that fits this record best."""

    draft: Draft | Record
    record: Record
    profile: Profile
    comparison: Comparison


def ranked(draft: Profile, candidates: list[Candidate], vocabulary: Vocabulary) -> list[Candidate]:
    candidates = _best_first([c for c in candidates if _is_worth_showing(c.comparison)])
    candidates = _best_first(_with_closest_titles(_without_rivals(candidates, vocabulary)))
    if candidates and candidates[0].comparison.verdict == "different":
        return _best_first(_with_retitled(draft, candidates))
    return candidates


def _best_first(candidates: list[Candidate]) -> list[Candidate]:
    return sorted(candidates, key=lambda c: (-c.comparison.score, c.record.id))


def _ruled(
    candidates: list[Candidate], chosen: Iterable[Candidate], verdict: Verdict, reason: str
) -> list[Candidate]:
    ids = {candidate.record.id for candidate in chosen}
    return [
        c._replace(comparison=c.comparison._replace(verdict=verdict, reason=reason))
        if c.record.id in ids
        else c
        for c in candidates
    ]


def _is_worth_showing(comparison: Comparison) -> bool:
    if comparison.verdict != "different" or comparison.likeness >= _LEAST_LIKENESS:
        return True
    pairs = ({"names", "dimensions"}, {"series", "number"}, {"picture"})
    confirmed = comparison.confirmed
    is_alike = comparison.only_title_differs and len(confirmed - {"technique", "place"}) > 1
    return is_alike or any(pair <= confirmed for pair in pairs)


def _without_rivals(candidates: list[Candidate], vocabulary: Vocabulary) -> list[Candidate]:
    """A copy is added to one record. If the draft fits several unlike ones, none is sure."""
    sure = [c for c in candidates if c.comparison.verdict == "duplicate"]
    proved = [c for c in candidates if c.comparison.is_proved and c.comparison.verdict in _FITS]
    if proved and not any(c.comparison.is_proved for c in sure):
        return _ruled(candidates, sure, "possible", "closer_record")
    if len(sure) < 2:
        return candidates
    best = sure[0]
    rivals = [c for c in sure[1:] if _are_distinct(best, c, vocabulary)]
    if len(sure) - len(rivals) > MOST_ALIKE:
        return _ruled(candidates, sure, "possible", "many_alike")
    if all(_fits_better(best.comparison, rival.comparison) for rival in rivals):
        further = [c for c in sure if _facts(c.profile) != _facts(best.profile)]
        return _ruled(candidates, rivals + further, "possible", "closer_record")
    return _ruled(candidates, sure, "possible", "several_fit")


def _facts(profile: Profile) -> object:
    """What two records of one print agree on, however they are worded."""
    sets = [(member.title, member.number) for member in profile.belonging.memberships]
    date = profile.date.start, profile.date.end
    return date, profile.sizes.images, profile.making.techniques, sets


def _are_distinct(best: Candidate, other: Candidate, vocabulary: Vocabulary) -> bool:
    if best.comparison.is_proved and not other.comparison.is_proved:
        return True
    between = compare(best.profile, other.profile, vocabulary)
    return between.verdict not in _FITS or between.reason == "unnumbered_siblings"


def _fits_better(best: Comparison, rival: Comparison) -> bool:
    """By more than a measure or a date, which two cataloguers give differently anyway."""
    return bool(best.confirmed - rival.confirmed) or any(
        best.evidence[field].outcome == "agrees" != rival.evidence[field].outcome
        for field in ("title", "other_title", "series")
    )


def _with_closest_titles(candidates: list[Candidate]) -> list[Candidate]:
    """A title that only resembles the draft's counts while no other comes closer."""
    live = [c for c in candidates if c.comparison.verdict != "different"]
    loose = [c for c in live if _title_fit(c)[0] and not c.comparison.is_proved]
    if not loose:
        return candidates
    outright = [c.comparison for c in live if c not in loose]
    if any(c.is_proved or c.evidence["date"].rule != "other_date" for c in outright):
        return _ruled(candidates, loose, "different", "closer_title")
    tier, likeness = max(map(_title_fit, loose))
    closest = [c for c in loose if _title_fit(c) >= (tier, likeness - _AS_LIKE)]
    if len({c.profile.titles.whole for c in closest}) > MOST_ALIKE:
        return _ruled(candidates, loose, "different", "series_title")
    return _ruled(candidates, (c for c in loose if c not in closest), "different", "closer_title")


def _title_fit(candidate: Candidate) -> tuple[int, float]:
    return standing(candidate.comparison.evidence["title"]), candidate.comparison.likeness


def _with_retitled(draft: Profile, candidates: list[Candidate]) -> list[Candidate]:
    """When no title fits, a record that alone has the draft's maker and size is worth a look."""
    same = [c for c in candidates if _is_same_object(c.comparison)]
    alike = [candidate for candidate in same if candidate.comparison.only_title_differs]
    if len(alike) > 1 and not draft.titles.is_supplied:
        alike = [candidate for candidate in alike if candidate.profile.titles.is_supplied]
    if alike:
        return _ruled(
            candidates, alike if len(alike) <= _MOST_RETITLED else (), "possible", "retitled"
        )
    if len(same) > 1:
        same = [candidate for candidate in same if _share_a_subject(draft, candidate.profile)]
    is_state = len(same) == 1 and _is_retitled_state(draft, same[0])
    return _ruled(candidates, same if is_state else (), "related", "retitled_state")


def _share_a_subject(a: Profile, b: Profile) -> bool:
    return not all(map(is_generic, set(significant(a.titles.whole)) & set(b.titles.whole)))


def _is_same_object(comparison: Comparison) -> bool:
    confirmed = comparison.confirmed
    return (
        comparison.reason in ("other_work", "siblings")
        and "dimensions" in confirmed
        and bool(confirmed & {"names", "publisher"})
        and len(confirmed) > 2
    )


def _is_retitled_state(draft: Profile, candidate: Candidate) -> bool:
    comparison, record = candidate.comparison, candidate.profile
    if not comparison.majors <= _OF_A_STATE or "names" not in comparison.confirmed:
        return False
    if draft.making.is_unique or record.making.is_unique or comparison.reason == "siblings":
        return False
    ours, theirs = (set(significant(side.titles.whole)) for side in (draft, record))
    if all(map(is_label, ours ^ theirs)):
        return False  # `Fugue II`, `Fugue III`
    has_two_makers = len(draft.responsibility.agents) > 1 or ";" in draft.responsibility.statement
    is_reissued = bool(comparison.majors - {"title", "other_title"})
    is_same_size = comparison.evidence["dimensions"].distance <= _SAME_PLATE_MILLIMETRES
    signs = has_two_makers + _share_a_subject(draft, record) + is_same_size
    return signs + is_reissued >= 3 or (
        is_reissued and is_same_size and record.making.has_plate_mark
    )
