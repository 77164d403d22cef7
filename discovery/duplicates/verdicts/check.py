"""Check one draft against the catalogue."""

from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from msgspec.structs import asdict, replace

from analyzers.word_forms import inflections
from catalog.draft import Draft
from catalog.isbd_reading import looks_like_isbd, read_isbd
from catalog.record import Record
from discovery.duplicates.verdicts.candidates import find_candidates, word_counts
from discovery.duplicates.verdicts.comparison import compare
from discovery.duplicates.verdicts.profile import Profile, profile_of
from discovery.duplicates.verdicts.ranking import Candidate, ranked
from discovery.duplicates.wording.rules import Finding
from discovery.duplicates.wording.spelling import is_near
from discovery.duplicates.wording.terms import significant
from discovery.duplicates.wording.vocabulary import Vocabulary
from indexer.engine.store import Store

if TYPE_CHECKING:
    from pictures.decoding import Pixels

_MOST_NEAR_WORDS = 50


class Reading(NamedTuple):
    source: Draft | Record
    profile: Profile


def check(
    store: Store,
    source: Draft | Record,
    *,
    catalogued: bool = False,
    photograph: "Pixels | None" = None,
) -> list[Candidate]:
    """Best first. A `catalogued` record is checked against all the others, by its pictures too."""
    readings = _readings(source, catalogued)
    vocabulary = _vocabulary(store, readings)
    titled = (reading for _, reading in readings if reading.titles.text or photograph is None)
    found = [r for reading in titled for r in find_candidates(store, reading, vocabulary)]
    own = source if catalogued and isinstance(source, Record) and source.pictures else None
    if (seen := own if photograph is None else photograph) is None:
        return _judged(store, readings, found, vocabulary)
    from discovery.duplicates.verdicts.sighting import Sighting

    sighting = Sighting(store, seen)
    return _judged(store, readings, found + sighting.records, vocabulary, sighting.finding)


def judge(store: Store, source: Draft | Record, records: Iterable[Record]) -> list[Candidate]:
    """The records of one other catalogue that are like `source`, best first.

    `store` only tells rare words from common ones.
    """
    readings = _readings(source, catalogued=False)
    return _judged(store, readings, records, _vocabulary(store, readings))


def _judged(
    store: Store,
    readings: list[Reading],
    found: Iterable[Record],
    vocabulary: Vocabulary,
    by_picture: Callable[[Record], Finding | None] = lambda _: None,
) -> list[Candidate]:
    draft = readings[0].profile
    records = {record.id: record for record in found}
    profiles = [profile_of(record, catalogued=True) for record in records.values()]
    vocabulary = _completed(store, vocabulary, draft, profiles)
    candidates = []
    for record, profile in zip(records.values(), profiles, strict=True):
        picture = by_picture(record)
        fits = (
            Candidate(typed, record, profile, compare(reading, profile, vocabulary, picture))
            for typed, reading in readings
        )
        candidates.append(max(fits, key=lambda candidate: candidate.comparison.score))
    return ranked(draft, candidates, vocabulary)


def _readings(source: Draft | Record, catalogued: bool) -> list[Reading]:
    return [Reading(form, profile_of(form, catalogued=catalogued)) for form in _forms(source)]


def _vocabulary(store: Store, readings: list[Reading]) -> Vocabulary:
    memberships = readings[0].profile.belonging.memberships
    asked = [term for _, profile in readings for term in profile.titles.whole]
    asked += [term for member in memberships for term in member.title]
    return word_counts(store, (term.token for term in asked))


def _forms(source: Draft | Record) -> list[Draft | Record]:
    """A title with ISBD's signs in it may be a pasted description, or may just have them."""
    if isinstance(source, Record) or not looks_like_isbd(source.title):
        return [source]
    typed = {field: value for field, value in asdict(source).items() if value and field != "title"}
    return [replace(read_isbd(source.title), **typed), source]


def _completed(
    store: Store, vocabulary: Vocabulary, draft: Profile, profiles: list[Profile]
) -> Vocabulary:
    """Adds the words that may be slips in a record, which few checks have."""
    ours = {term.token for term in significant(draft.titles.whole) if len(term.token) > 3}
    seen = Counter(t for profile in profiles for t in {term.token for term in profile.titles.whole})
    usual = [token for token in ours if vocabulary.count(token) > 2]
    lone = (token for token, count in seen.items() if count == 1 and token not in ours)
    near = (x for x in lone if any(is_near(x, y) and x not in inflections(y) for y in usual))
    counts = dict(vocabulary.counts)
    if suspects := list(islice(near, _MOST_NEAR_WORDS)):
        counts |= word_counts(store, suspects).counts
    # The counts come from one shard, which may lack a word that a candidate has.
    counts |= {token: max(count, seen[token]) for token, count in counts.items()}
    return Vocabulary(counts, vocabulary.records)
