"""One draft against a few records, without an engine."""

from catalog.isbd_reading import read_isbd
from discovery.duplicates.verdicts.comparison import compare
from discovery.duplicates.verdicts.profile import profile_of
from discovery.duplicates.verdicts.ranking import Candidate, ranked
from discovery.duplicates.wording.vocabulary import Vocabulary
from tests.records import mapped

VOCABULARY = Vocabulary({}, 10_000)


def compared(draft, record, picture=None):
    """A draft is typed fields, a record or an ISBD string."""
    if isinstance(draft, str):
        draft = mapped(draft) if draft.startswith("=LDR") else read_isbd(draft)
    theirs = profile_of(mapped(record), catalogued=True)
    return compare(profile_of(draft), theirs, VOCABULARY, picture)


def verdicts(draft, *records):
    """Each candidate's identifier and verdict, best first."""
    candidates = [
        Candidate(draft, mapped(r), profile_of(mapped(r), catalogued=True), compared(draft, r))
        for r in records
    ]
    found = ranked(profile_of(draft), candidates, VOCABULARY)
    return [(candidate.record.id, candidate.comparison.verdict) for candidate in found]


def remarks(comparison):
    """The rules of its major variations and doubts."""
    return {f.rule for f in comparison.evidence.values() if f.is_major or f.is_doubt}
