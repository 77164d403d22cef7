"""A search, as any door (JSON, page, SRU, export) states it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from analyzers.glossary import Glossary
from catalog import codes
from catalog.codes import Language
from catalog.messages import Message
from discovery import limits
from discovery.limits import RequestError
from discovery.query.antiquarian import without_other_numbers
from discovery.query.clauses import MATCH_ALL, any_of, size_of
from discovery.query.compiler import checked_clause
from discovery.query.parser import clean, parse
from discovery.query.ranking import TypedKeys, literal_match
from discovery.query.tree import EVERYTHING, Query, texts
from discovery.query.understanding.matching import understood_clause
from discovery.query.understanding.parts import Reading
from discovery.query.understanding.reading import understand
from discovery.search.sorts import SORTS
from indexer.documents.facets import FACETS, Facet
from indexer.engine.connection import Json

Range = tuple[int | None, int | None]
ANY: Range = (None, None)


@dataclass(frozen=True)
class SearchRequest:
    """`text` is the search box; a door with a syntax of its own gives `tree` instead.

    `filters` holds the chosen values of each facet, and `facets` names those to count.
    The search box is understood unless `literal`; `synonyms` are the library's own.
    """

    text: str = ""
    tree: Query | None = None
    filters: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    years: Range = ANY
    height: Range = ANY
    width: Range = ANY
    title_key: str = ""
    lines: Mapping[str, str] = field(default_factory=dict)  # a shelfmark, repertory or device
    changed_since: int | None = None
    sort: str = "relevance"
    offset: int = 0
    size: int = 20
    cursor: str = ""
    facets: tuple[str, ...] = ()
    facet_size: int = 10
    histogram: bool = False
    language: Language = "it"
    literal: bool = False
    synonyms: Glossary | None = None

    def __post_init__(self) -> None:
        if len(self.text) > limits.QUERY_CHARACTERS:
            raise limits.query_too_long()
        if self.sort not in SORTS:
            raise RequestError("sort", Message("unknown_sort", known=", ".join(SORTS)))
        if self.offset and self.cursor:
            raise RequestError("page", Message("page_or_cursor"))
        if self.offset + self.size > limits.PAGE_DEPTH:
            advice = "To go further, follow next_cursor with the cursor parameter."
            detail = f"Pages stop at result {limits.PAGE_DEPTH}. {advice}"
            raise RequestError("page", Message("page_depth", most=limits.PAGE_DEPTH, detail=detail))
        for name, (low, high) in (
            ("year", self.years),
            ("height", self.height),
            ("width", self.width),
        ):
            if low is not None and high is not None and low > high:
                raise RequestError(
                    f"{name}_from",
                    Message("reversed_range", name=name, low=str(low), high=str(high)),
                )
        self._check_filters()

    def _check_filters(self) -> None:
        if sum(map(len, self.filters.values())) > limits.FILTERS:
            fullest = max(self.filters, key=lambda name: len(self.filters[name]))
            raise RequestError(fullest, Message("too_many_filters", most=limits.FILTERS))
        for name, values in self.filters.items():
            for value in values:
                _check_value(FACETS[name], value)

    @cached_property
    def typed(self) -> str:
        return clean(self.text)

    @cached_property
    def keys(self) -> TypedKeys:
        return TypedKeys.of(self.typed)

    @cached_property
    def query(self) -> Query:
        return parse(self.typed) if self.tree is None else self.tree

    @cached_property
    def _understood(self) -> tuple[Reading, Json] | None:
        if self.literal or self.tree is not None:
            return None
        reading = understand(self.typed, self.query, self.language, self.synonyms)
        if reading is None:
            return None
        clause = understood_clause(reading)
        return (reading, clause) if size_of(clause) <= limits.UNDERSTOOD_CLAUSES else None

    @property
    def reading(self) -> Reading | None:
        return self._understood[0] if self._understood else None

    @cached_property
    def matching(self) -> Json:
        """What the query matches, before any filter."""
        if self.query == EVERYTHING:
            return MATCH_ALL
        reading, clause = self._understood or (None, MATCH_ALL)
        if reading is None or reading.rest:  # an understood text alone is far from every limit
            checked = checked_clause(self.query)
            clause = clause if reading else checked
        clause = without_other_numbers(clause, self.typed)
        return any_of([clause, literal_match(self.keys)]) if self.typed else clause

    @property
    def has_words(self) -> bool:
        return bool(self.typed) or any(texts(self.query))

    @cached_property
    def chosen(self) -> dict[str, dict[str, str]]:
        """For each facet with a filter: the chosen values as given, by their indexed keys."""
        return {
            name: {FACETS[name].key(clean(value)): value for value in values}
            for name, values in self.filters.items()
            if values
        }


def _check_value(facet: Facet, value: str) -> None:
    if len(value) > limits.FILTER_CHARACTERS:
        raise RequestError(facet.name, Message("value_characters", most=limits.FILTER_CHARACTERS))
    if facet.closed and facet.key(clean(value)) not in (table := codes.table(facet.name)):
        raise RequestError(
            facet.name,
            Message("unknown_code", name=facet.name, value=clean(value), known=", ".join(table)),
        )
