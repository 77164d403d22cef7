"""Which pictures may show an image: those that share its words, in the same arrangement."""

from contextlib import suppress
from typing import NamedTuple

from discovery import limits
from indexer.engine.connection import Json
from indexer.engine.store import NoCatalogueError, Store
from pictures.errors import PictureError
from pictures.shelf import Shelf
from pictures.signatures import Signature, read_outline
from pictures.voting import Ballot


class Candidate(NamedTuple):
    votes: int
    record: str
    key: str
    mirrored: bool


class Effort(NamedTuple):
    """How many words are asked, and how many pictures are taken for each thousand of them."""

    words: int
    pictures: int


def candidates(store: Store, shelf: Shelf, asked: Signature, effort: Effort) -> list[Candidate]:
    """The most votes first."""
    ways = {False: asked, True: asked.mirrored}
    searches = [
        (mirrored, _search(terms[start : start + limits.ENGINE_CLAUSES], effort.pictures))
        for mirrored, terms in ((mirrored, way.terms) for mirrored, way in ways.items())
        for start in range(0, min(len(terms), effort.words), limits.ENGINE_CLAUSES)
    ]
    try:
        answers = (
            store.search_many([("pictures", body) for _, body in searches]) if searches else []
        )
    except NoCatalogueError:
        return []
    hits = {
        (hit["fields"]["record"][0], hit["fields"]["key"][0], mirrored)
        for (mirrored, _), answer in zip(searches, answers, strict=True)
        for hit in answer["hits"]["hits"]
    }
    ballots = {mirrored: Ballot(way) for mirrored, way in ways.items()}
    found = []
    for record, key, mirrored in hits:
        with suppress(PictureError):  # a gathering may have just cleared it away
            votes = ballots[mirrored].votes(read_outline(shelf[key].signature))
            found.append(Candidate(votes, record, key, mirrored))
    return sorted(found, key=lambda each: (-each.votes, each))


def _search(terms: list[str], size: int) -> Json:
    return {
        "query": {"match": {"words": " ".join(terms)}},
        "size": size,
        "stored_fields": "_none_",
        "docvalue_fields": ["record", "key"],
        # Counting makes the engine score every match, which for so many words beats skipping.
        "track_total_hits": True,
    }
