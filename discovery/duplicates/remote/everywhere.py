"""Check a draft against our catalogue and the others, by the same rules."""

from functools import partial
from typing import TYPE_CHECKING, NamedTuple, get_args

from catalog.draft import Draft
from catalog.messages import Message
from catalog.original import Original
from catalog.record import Record
from discovery.duplicates.remote.asking import OtherCatalogues
from discovery.duplicates.remote.questions import Clues, clues_of
from discovery.duplicates.remote.replies import Reply
from discovery.duplicates.verdicts.check import check, judge
from discovery.duplicates.verdicts.comparison import Verdict
from discovery.duplicates.verdicts.ranking import Candidate
from indexer.engine.store import Store

if TYPE_CHECKING:
    from pictures.decoding import Pixels


class Origin(NamedTuple):
    """Where another catalogue's record came from, and how it is found again."""

    catalogue: str
    clues: Clues
    original: Original


class Found(NamedTuple):
    """With no `origin`, it is a record of our own."""

    candidate: Candidate
    origin: Origin | None = None


class Findings(NamedTuple):
    found: list[Found]
    replies: list[Reply]

    @property
    def gaps(self) -> list[Message]:
        """Each catalogue that may have the print all the same."""
        return [reply.gap for reply in self.replies if reply.gap]

    @property
    def is_open(self) -> bool:
        """What was found says to create a record, but not every catalogue has answered in full."""
        verdicts = {found.candidate.comparison.verdict for found in self.found}
        return bool(self.gaps) and not verdicts & {"duplicate", "possible"}


def check_everywhere(
    store: Store,
    source: Draft | Record,
    others: OtherCatalogues | None,
    *,
    catalogued: bool = False,
    photograph: "Pixels | None" = None,
) -> Findings:
    """Best first; of those with one verdict, our own records first."""
    ours = partial(check, store, source, catalogued=catalogued, photograph=photograph)
    if others is None:
        return Findings([*map(Found, ours())], [])
    clues = clues_of(source)
    wait = others.start(clues)
    found = [*map(Found, ours())]
    replies = wait()
    for reply in (reply for reply in replies if reply.records):
        for candidate in judge(store, source, (each.record for each in reply.records.values())):
            original = reply.records[candidate.record.id].original
            found.append(Found(candidate, Origin(reply.catalogue, clues, original)))
    return Findings(sorted(found, key=_rank), replies)


def _rank(found: Found) -> tuple[int, bool, float]:
    comparison = found.candidate.comparison
    return get_args(Verdict).index(comparison.verdict), bool(found.origin), -comparison.score
