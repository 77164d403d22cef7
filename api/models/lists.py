"""Answers that list things."""

from datetime import datetime

from pydantic import Field

from api.models.records import Answer, Description, Item


class FacetValue(Answer):
    value: str = Field(description="To send as the facet's parameter.", examples=["print.bh"])
    label: str = Field(examples=["acquaforte"])
    count: int = Field(description="The hits with this value in place of the facet's filter.")
    selected: bool


class YearBucket(Answer):
    start: int = Field(alias="from", examples=[1740])
    end: int = Field(alias="to", examples=[1749])
    count: int = Field(description="Records whose date overlaps these years.")


class Drop(Answer):
    kind: str = Field(description="word or filter.", examples=["word"])
    value: str = Field(description="The word, or the filter's name.", examples=["tramonto"])
    count: int = Field(description="The hits without it.")
    query: str | None = Field(description="For a word: the query without it.")


class NamedBy(Answer):
    value: str = Field(description="For `name=` and /names/{id}.", examples=["XXXV000024"])
    heading: str = Field(examples=["Canaletto <1697-1768>"])
    count: int = Field(description="Its records in the whole catalogue.")


class Understood(Answer):
    """One part of the query, as it was read."""

    kind: str = Field(
        description="material, technique, function, colour, support, period, name or word.",
        examples=["technique"],
    )
    text: str = Field(description="The words that were typed.", examples=["acquerelli"])
    label: str = Field(description="What they were taken to mean.", examples=["acquerello"])
    also: list[str] = Field(description="For a word: other words that are searched with it.")
    names: list[NamedBy] = Field(description="The names that it may be, the most used first.")
    query: str = Field(description="The query without this part.")
    filter: dict[str, list[str]] = Field(
        description="The parameters that make it a filter, to send with `query`. May be empty.",
        examples=[{"technique": ["drawing.aj"]}],
    )


class NearestSearch(Answer):
    """The search whose first hits are `nearest`."""

    query: str
    total: int
    left_out: list[str] = Field(description="The typed words that it does without.")
    filters_left_out: list[str] = Field(description="The filters that it does without.")


class SearchResults(Answer):
    total: int = Field(description="Exact.")
    items: list[Item]
    facets: dict[str, list[FacetValue]]
    years: list[YearBucket]
    undated: int | None = Field(
        description="Records without a date, whatever the year filter. Null without years."
    )
    read_as: str = Field(
        description="How the query was read.", examples=["manifesto AND NOT cinema"]
    )
    understood: list[Understood] = Field(
        description="What the plain words were taken to mean. Empty if only themselves."
    )
    did_you_mean: str | None = Field(description="With no hits: a spelling that has some.")
    nearest: list[Item] = Field(description="With no hits: those of the nearest search with some.")
    nearest_search: NearestSearch | None
    drop: list[Drop] = Field(
        description="With no hits: words and filters whose removal gives some."
    )
    next_cursor: str | None


class Overview(Answer):
    total: int
    facets: dict[str, list[FacetValue]]
    centuries: list[YearBucket]
    examples: list[Item] = Field(description="A few records, in different techniques.")


class FacetValues(Answer):
    total: int
    items: list[FacetValue]
    truncated: bool = Field(description="There are more values than can be listed; use `contains`.")


class Items(Answer):
    total: int
    items: list[Item]


class Descriptions(Answer):
    items: list[Description]
    missing: list[str] = Field(description="The identifiers asked for that have no record.")


class BrowseLine(Answer):
    heading: str = Field(examples=["Canal, Giovanni Antonio"])
    count: int
    see: str | None = Field(
        description="On a variant: the accepted heading.", examples=["Canaletto <1697-1768>"]
    )
    parameter: str = Field(
        description="The search parameter that gives its records.", examples=["name"]
    )
    value: str = Field(description="That parameter's value.", examples=["XXXV000024"])


class BrowseLines(Answer):
    items: list[BrowseLine]
    previous_cursor: str | None
    next_cursor: str | None


class Suggestion(Answer):
    text: str = Field(
        description="Searched as it is, it has hits.", examples=["Canaletto <1697-1768>"]
    )
    kind: str = Field(description="title, name, subject or search.", examples=["name"])
    see: str | None = Field(description="On a variant: the accepted heading.")
    means: str | None = Field(description="On a search: what its last words are taken to mean.")
    parameter: str = Field(description="The search parameter that gives just its records.")
    value: str


class Suggestions(Answer):
    items: list[Suggestion]


class RoleCount(Answer):
    value: str = Field(description="A UNIMARC relator code.", examples=["350"])
    label: str = Field(examples=["incisore"])
    count: int


class SeeAlso(Answer):
    heading: str
    id: str | None = Field(description="For /names/{id}; null when the catalogue lacks the name.")


class VariantName(Answer):
    heading: str = Field(examples=["Canal, Giovanni Antonio"])
    kind: str | None = Field(description="How it stands to the heading.", examples=["nome reale"])


class NameEntry(Answer):
    id: str = Field(
        description="Its identifier, or its sort key when it has none.", examples=["XXXV000024"]
    )
    heading: str = Field(examples=["Canaletto <1697-1768>"])
    sort_key: str = Field(examples=["CANALETTO 1697 1768"])
    variants: list[str] = Field(examples=[["Canal, Giovanni Antonio", "Canal, Antonio"]])
    dates: str | None = Field(examples=["1697-1768"])
    note: str | None
    isni: str | None
    variant_names: list[VariantName] = Field(description="The variants, each with its kind.")
    sources: list[str] = Field(description="Where the cataloguer found the name.")
    country: str | None = Field(description="An ISO 3166 code.")
    see_also: list[SeeAlso]
    total: int = Field(description="Records with this name in any role, or in none.")
    roles: list[RoleCount]


class Change(Answer):
    id: str
    changed: datetime
    deleted: bool
    record: Description | None


class Changes(Answer):
    total: int
    items: list[Change]
    next_cursor: str | None
    next_changed_since: datetime = Field(
        description="Keep it from the first page, and send it as `changed_since` next time."
    )


class Code(Answer):
    value: str = Field(examples=["ad"])
    label: str = Field(description="In the language asked for.", examples=["manifesto"])
    it: str = Field(examples=["manifesto"])
    en: str = Field(examples=["poster"])


class Health(Answer):
    status: str = Field(examples=["ready"])
    records: int | None = None
