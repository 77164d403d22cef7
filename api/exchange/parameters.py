"""Query parameters, shared by the JSON API and the pages."""

from datetime import UTC, datetime
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BaseModel, Field, create_model, model_validator
from starlette.datastructures import QueryParams

from analyzers.glossary import Glossary
from catalog.codes import Language
from catalog.messages import Message
from discovery import limits
from discovery.limits import RequestError
from discovery.query.parser import clean
from discovery.search.filters import YEARS
from discovery.search.request import SearchRequest
from discovery.search.sorts import SORTS
from indexer.documents.facets import FACETS
from indexer.documents.lines import BY_PARAMETER

Year = Annotated[int, Field(ge=-9999, le=9999)]
Millimetres = Annotated[int, Field(ge=0, le=1_000_000)]
Cursor = Annotated[str, Field(max_length=4_000)]
Page = Annotated[int, Field(ge=1, le=1_000_000_000, description="The page, from 1.")]

_NO_FACETS = "none"


def one_of(values: object) -> dict[str, Any]:
    """For the OpenAPI document, where the values come from a table."""
    return {"enum": list(values)}  # type: ignore[call-overload]


class Parameters(BaseModel):
    """An unknown parameter is an error. A blank one, as a form sends it, is no parameter."""

    lang: Language = Field("it", description="The language of labels.")

    @model_validator(mode="before")
    @classmethod
    def _known_and_filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        names = cls.names()
        for name in given:
            if name not in names:
                detail = f"Unknown parameter '{clean(name)[:50]}'. Valid here: {', '.join(names)}."
                raise RequestError(clean(name)[:50], detail)
        return {
            name: [item for item in value if item.strip()] if isinstance(value, list) else value
            for name, value in given.items()
            if value != ""
        }

    @classmethod
    def names(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @classmethod
    def from_page(cls, query: QueryParams) -> Self:
        """A page ignores what it does not know: links gather tracking parameters."""
        given = {
            name: query.getlist(name) if field.annotation == list[str] else query[name]
            for name, field in zip(cls.names(), cls.model_fields.values(), strict=True)
            if name in query
        }
        return cls.model_validate(given)


class _Selection(Parameters):
    q: str = Field(
        "",
        description='Words, "phrases", AND, OR, NOT, -word, prefix* and fields such as title:. '
        f"At most {limits.QUERY_CHARACTERS} characters.",
        examples=["acquaforte piranesi"],
    )
    literal: bool = Field(
        False, description="Take plain words only as they stand, not for what they may mean."
    )
    year_from: Year | None = Field(
        None, description="Dates that reach this year or later. -1250 is 1250 BC."
    )
    year_to: Year | None = Field(None, description="Dates that reach this year or earlier.")
    height_from: Millimetres | None = Field(None, description="Least height, in millimetres.")
    height_to: Millimetres | None = Field(None, description="Greatest height, in millimetres.")
    width_from: Millimetres | None = Field(None, description="Least width, in millimetres.")
    width_to: Millimetres | None = Field(None, description="Greatest width, in millimetres.")
    title_key: str = Field(
        "",
        max_length=limits.FILTER_CHARACTERS,
        description="The `value` of a line in the list of titles.",
    )
    changed_since: datetime | None = Field(
        None, description="Only records changed at or after this time. For deletions see /changes."
    )

    def filters(self) -> dict[str, tuple[str, ...]]:
        return {name: tuple(values) for name in FACETS if (values := getattr(self, name))}

    def selection(self, synonyms: Glossary | None, **more: Any) -> SearchRequest:
        """The search that these parameters select, with `more` of its fields set."""
        return SearchRequest(
            text=self.q,
            filters=self.filters(),
            years=(self.year_from, self.year_to),
            height=(self.height_from, self.height_to),
            width=(self.width_from, self.width_to),
            title_key=clean(self.title_key),
            lines={name: value for name in BY_PARAMETER if (value := clean(getattr(self, name)))},
            changed_since=seconds(self.changed_since),
            language=self.lang,
            literal=self.literal,
            synonyms=synonyms,
            **more,
        )


def seconds(moment: datetime | None) -> int | None:
    """A time without a zone is in UTC."""
    if moment is None:
        return None
    aware = moment.replace(tzinfo=moment.tzinfo or UTC)
    return int((aware - datetime.fromtimestamp(0, UTC)).total_seconds())


if TYPE_CHECKING:
    Selection = _Selection
else:
    Selection = create_model(
        "Selection",
        __base__=_Selection,
        __doc__="Which records: the query, the ranges, and one parameter for each facet.",
        **{f.name: (list[str], Field([], description=f.description)) for f in FACETS.values()},
        **{
            name: (str, Field("", max_length=limits.FILTER_CHARACTERS, description=by.description))
            for name, by in BY_PARAMETER.items()
        },
    )


class SortedSelection(Selection):
    sort: str = Field("relevance", description="The order.", json_schema_extra=one_of(SORTS))


class SearchParameters(SortedSelection):
    page: Page = 1
    size: int = Field(20, ge=0, le=limits.PAGE_SIZE, description="Items on a page.")
    cursor: Cursor = Field("", description="The `next_cursor` of the previous answer.")
    facets: list[str] = Field(
        [],
        description=f"The facets to count, repeated or with commas; "
        f"`{YEARS}` is one of them. By default all; `{_NO_FACETS}` for none.",
    )
    facet_size: int = Field(
        10, ge=1, le=limits.PAGE_SIZE, description="Values of each facet that is not a code list."
    )

    def to_request(self, synonyms: Glossary | None) -> SearchRequest:
        valid = [*FACETS, YEARS]
        wanted = [name.strip() for names in self.facets for name in names.split(",")] or valid
        if unknown := [name for name in wanted if name not in (*valid, _NO_FACETS)]:
            told = Message("unknown_facet", value=clean(unknown[0])[:50], known=", ".join(valid))
            raise RequestError("facets", told)
        return self.selection(
            synonyms,
            sort=self.sort,
            offset=(self.page - 1) * self.size,
            size=self.size,
            cursor=self.cursor,
            facets=tuple(name for name in FACETS if name in wanted),
            facet_size=self.facet_size,
            histogram=YEARS in wanted,
        )


class FacetParameters(Selection):
    order: Literal["count", "label"] = Field("count", description="By count, or from A to Z.")
    contains: str = Field("", max_length=200, description="Words, or beginnings, in the label.")
    page: Page = 1
    size: int = Field(50, ge=1, le=limits.PAGE_SIZE, description="Values on a page.")

    def to_request(self, synonyms: Glossary | None) -> SearchRequest:
        return self.selection(synonyms, offset=(self.page - 1) * self.size, size=self.size)


class BrowseParameters(Parameters):
    start: str = Field(
        "", alias="from", max_length=limits.QUERY_CHARACTERS, description="Where to start."
    )
    cursor: Cursor = Field("", description="The `next_cursor` or `previous_cursor` of an answer.")
    size: int = Field(30, ge=1, le=limits.PAGE_SIZE, description="Lines on a page.")


class PartsParameters(Parameters):
    page: Page = 1
    size: int = Field(limits.PAGE_SIZE, ge=1, le=limits.PAGE_SIZE, description="Parts on a page.")

    @property
    def offset(self) -> int:
        if self.page * self.size > limits.PAGE_DEPTH:
            advice = "To go further, walk /search?set= with the cursor."
            raise RequestError("page", f"Pages stop at part {limits.PAGE_DEPTH}. {advice}")
        return (self.page - 1) * self.size
