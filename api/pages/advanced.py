"""The advanced search. It writes a query for the search box, so its results are a plain search."""

from dataclasses import replace
from itertools import zip_longest

from fastapi import APIRouter, Request, Response
from starlette.responses import RedirectResponse

from api.addresses import local
from api.pages.frame.rendering import render
from api.pages.parts.state import SearchState, parameters_of
from catalog import codes
from catalog.messages import Message
from discovery import limits
from discovery.limits import RequestError
from discovery.query.parser import describe, parse
from discovery.query.tree import (
    EVERYTHING,
    IDENTIFIER,
    SCOPES,
    And,
    Not,
    Or,
    Phrase,
    Prefix,
    Query,
    Words,
)

router = APIRouter(include_in_schema=False)

_FIELDS = ("", *filter(None, SCOPES), IDENTIFIER)
_ROWS = ("", "title", "name", "subject")
_MOST_ROWS = 8
_CODED = ("material", "function", "technique", "support", "colour", "orientation", "digitised")


@router.get("/search/advanced")
def advanced_search(request: Request) -> Response:
    query, state = request.query_params, parameters_of(SearchState, request)
    if "words" not in query:
        tables = {name: codes.table(name) for name in _CODED}
        return render(request, "advanced.html", rows=_ROWS, fields=_FIELDS, tables=tables)
    texts = query.getlist("words")
    if len(texts) > _MOST_ROWS or sum(map(len, texts)) > limits.QUERY_CHARACTERS:
        told = Message("advanced_too_long", rows=_MOST_ROWS, most=limits.QUERY_CHARACTERS)
        raise RequestError("q", told)
    rows = zip_longest(["AND", *query.getlist("op")], query.getlist("field"), texts, fillvalue="")
    text = describe(_combined(list(rows)))
    return RedirectResponse(local(request, state.changed(q=text).path), 303)


def _combined(rows: list[tuple[str, str, str]]) -> Query:
    """From the top down: each row's operator joins it to all that is above it."""
    whole: Query = EVERYTHING
    for operator, field, text in rows:
        if field not in _FIELDS:
            raise RequestError("field", Message("unknown_field", known=", ".join(_FIELDS[1:])))
        part = _within(field, parse(text))
        if part == EVERYTHING:
            continue
        if operator == "NOT":
            part = Not(part)
        joined = Or if operator == "OR" else And
        whole = part if whole == EVERYTHING else joined((whole, part))
    return whole


def _within(field: str, query: Query) -> Query:
    match query:
        case Words() | Phrase() | Prefix():
            return replace(query, scope=query.scope or field)
        case And(parts) | Or(parts):
            return replace(query, parts=tuple(_within(field, part) for part in parts))
        case Not(part):
            return Not(_within(field, part))
    return query
