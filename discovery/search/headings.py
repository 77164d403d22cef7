"""Reading the `headings` index."""

from collections.abc import Iterable
from dataclasses import dataclass

from analyzers.query_text import TypedWord, typed_words
from analyzers.spellings import other_spellings
from discovery.query.clauses import all_of, any_of, terms
from indexer.documents.facets import FACETS
from indexer.documents.heading_lines import line_id
from indexer.engine.connection import Json
from indexer.engine.store import Store

LINE_FIELDS = ["facet", "key", "heading", "see", "count"]
IS_VARIANT: Json = {"exists": {"field": "see"}}
_MOST_WORDS = 12


@dataclass(frozen=True)
class Line:
    """A line of a list. The search parameter `parameter`, set to `value`, gives its records."""

    heading: str
    count: int
    parameter: str
    value: str
    see: str | None = None

    @classmethod
    def of(cls, source: Json) -> "Line":
        facet, heading, see = source["facet"], source["heading"], source.get("see")
        value = (see or heading) if FACETS[facet].by_heading else source["key"]
        return cls(heading, source["count"], facet, value, see)


def accepted_lines(store: Store, keys: Iterable[tuple[str, str]]) -> dict[tuple[str, str], Line]:
    """The headings in use among these pairs of facet and key."""
    found = store.get("headings", (line_id(*key) for key in keys), LINE_FIELDS)
    return {(source["facet"], source["key"]): Line.of(source) for source in found.values()}


def having_words(text: str) -> Json:
    """Headings with a word that starts with each typed word."""
    words = [word for word in typed_words(text) if not word.optional][:_MOST_WORDS]
    return all_of(
        any_of([terms("words", _spellings(word)), {"prefix": {"words": word.token}}])
        if " " not in word.token
        else {"match_phrase": {"words": word.token}}
        for word in words
    )


def _spellings(word: TypedWord) -> tuple[str, ...]:
    return (*word.spellings, *(other for other in other_spellings(word.text) if len(other) > 1))
