"""The cataloguer's page: type or paste a draft, and compare side by side."""

from typing import Annotated, Any, NamedTuple

from fastapi import APIRouter, Form, Request, Response
from pydantic import ValidationError

from api.exchange.bodies import DRAFT_BYTES, bounded_route
from api.exchange.drafts import candidates_for
from api.exchange.problems import problem_of
from api.exchange.site import Site, SiteDep
from api.models.duplicates import Candidate, DraftBody
from api.pages.frame.rendering import language_of
from api.pages.parts.desk import desk
from catalog.draft import Draft, as_texts, draft_of
from catalog.record import Record
from discovery.duplicates.verdicts import ranking
from discovery.limits import RequestError

form = APIRouter(include_in_schema=False)
pasted = APIRouter(include_in_schema=False, route_class=bounded_route(DRAFT_BYTES))

_MOST_CANDIDATES = 8


class Shown(NamedTuple):
    """`words` are, by field, the tokens to mark on both sides."""

    candidate: Candidate
    words: dict[str, frozenset[str]]


@form.get("/duplicates")
def typed_draft(request: Request, site: SiteDep) -> Response:
    query = request.query_params
    typed = {name: query.get(name, "") for name in Draft.__struct_fields__}
    typed |= {name: " ; ".join(query.getlist(name)) for name in ("names", "repertories")}
    if identifier := query.get("record"):
        return _checked(site, {"id": identifier}, {})
    is_sent = "title" in query or any(typed.values())
    return _checked(site, typed, typed) if is_sent else desk(site, typed=typed)


@pasted.post("/duplicates")
def pasted_draft(site: SiteDep, record: Annotated[str, Form()] = "") -> Response:
    return _checked(site, {"record": record}, {}, pasted=record)


def _checked(site: Site, given: dict[str, str], typed: dict[str, str], **context: Any) -> Response:
    try:
        source, found = candidates_for(site, DraftBody.model_validate(given), _MOST_CANDIDATES)
    except (RequestError, ValidationError) as error:
        problem = problem_of(error)
        return desk(site, problem.status, problem=problem, typed=typed, **context)
    language = language_of(site.request)
    if not typed:
        typed = as_texts(draft_of(source, language) if isinstance(source, Record) else source)
    own = source if "id" in given else None
    return desk(site, typed=typed, shown=[_shown(site, c) for c in found], own=own, **context)


def _shown(site: Site, found: ranking.Candidate) -> Shown:
    picture = next((picture.small for picture in site.pictures(found.record)), None)
    words = {field: finding.words for field, finding in found.comparison.evidence.items()}
    return Shown(Candidate.of(found, language_of(site.request), picture), words)
