"""A search as its address states it. Every link and form of a result page is derived from this."""

from collections.abc import Iterator
from typing import Any, Literal, Self, TypeVar

from pydantic import Field
from starlette.datastructures import QueryParams
from starlette.requests import Request

from api.addresses import with_query
from api.exchange.parameters import Parameters, SearchParameters
from api.pages.frame.languages import language_of
from discovery import limits

P = TypeVar("P", bound=Parameters)

RANGES = {
    "years": ("year_from", "year_to"),
    "height": ("height_from", "height_to"),
    "width": ("width_from", "width_to"),
}
_PRESENTATION = ("sort", "size", "view", "literal")
_POSITION = ("page", "cursor")
_NOT_KEPT = ("lang", "facets", "facet_size")


def parameters_of(kind: type[P], request: Request, query: QueryParams | None = None) -> P:
    """From the request's own query unless another is given, in the visitor's language."""
    given = (request.query_params if query is None else query).multi_items()
    kept = [(name, value) for name, value in given if name not in _NOT_KEPT]
    return kind.from_page(QueryParams([*kept, ("lang", language_of(request))]))


def search_path(parameter: str, value: str) -> str:
    """A heading may be longer than a filter; its key is cut shorter than both."""
    return with_query("/search", **{parameter: value[: limits.FILTER_CHARACTERS]})


class SearchState(SearchParameters):
    size: int = Field(24, ge=1, le=limits.PAGE_SIZE)
    view: Literal["gallery", "list"] = "gallery"

    def query(self) -> dict[str, Any]:
        """What differs from the defaults, always in one order: a search has one address."""
        given = self.model_dump(mode="json", exclude_defaults=True, exclude=set(_NOT_KEPT))
        return {name: sorted(set(v)) if isinstance(v, list) else v for name, v in given.items()}

    def changed(self, **changes: Any) -> Self:
        """Back on the first page, unless the changes say otherwise."""
        return self.model_copy(update={"page": 1, "cursor": ""} | changes)

    def without(self, *names: str) -> Self:
        """A name is that of a parameter, or of a range."""
        fields = type(self).model_fields
        parameters = (parameter for name in names for parameter in RANGES.get(name, (name,)))
        return self.changed(**{name: fields[name].default for name in parameters})

    def unfiltered(self) -> Self:
        return self.without(*(name for name in self.query() if name not in ("q", *_PRESENTATION)))

    @property
    def path(self) -> str:
        return with_query("/search", **self.query())

    @property
    def filter_count(self) -> int:
        return sum(1 for _ in self.carried("q", *_PRESENTATION))

    def carried(self, *own: str) -> Iterator[tuple[str, Any]]:
        """The hidden fields of a form that has controls of its `own` for some parameters."""
        for name, value in self.query().items():
            if name not in own and name not in _POSITION:
                yield from ((name, v) for v in (value if isinstance(value, list) else [value]))
