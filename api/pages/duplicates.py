"""The cataloguer's page: type or paste a draft, and compare side by side."""

from typing import Annotated, Any, NamedTuple

from fastapi import APIRouter, Form, Request, Response
from pydantic import ValidationError

from api.exchange.bodies import DRAFT_BYTES, bounded_route
from api.exchange.drafts import as_candidate, findings_for
from api.exchange.problems import problem_of
from api.exchange.site import Site, SiteDep
from api.models.duplicates import Candidate, DraftBody, RemoteReply
from api.pages.frame.rendering import language_of
from api.pages.parts.desk import desk
from catalog.draft import Draft, as_texts, draft_of
from catalog.identifiers import sbn_permalink
from catalog.record import Record
from discovery.duplicates.remote.everywhere import Found
from discovery.limits import RequestError

form = APIRouter(include_in_schema=False)
pasted = APIRouter(include_in_schema=False, route_class=bounded_route(DRAFT_BYTES))

_MOST_CANDIDATES = 8


class Shown(NamedTuple):
    """`words` are, by field, the tokens to mark on both sides."""

    candidate: Candidate
    words: dict[str, frozenset[str]]
    permalink: str | None


@form.get("/duplicates")
def typed_draft(request: Request, site: SiteDep) -> Response:
    query = request.query_params
    typed = {name: query.get(name, "") for name in Draft.__struct_fields__}
    typed |= {name: " ; ".join(query.getlist(name)) for name in ("names", "repertories")}
    remote = query.get("remote") or "false"
    if identifier := query.get("record"):
        return _checked(site, {"id": identifier, "remote": remote}, {})
    if "title" in query or any(typed.values()):
        return _checked(site, typed | {"remote": remote}, typed)
    return desk(site, typed=typed)


@pasted.post("/duplicates")
def pasted_draft(
    site: SiteDep, record: Annotated[str, Form()] = "", remote: Annotated[str, Form()] = "false"
) -> Response:
    return _checked(site, {"record": record, "remote": remote}, {}, pasted=record)


def _checked(site: Site, given: dict[str, str], typed: dict[str, str], **context: Any) -> Response:
    try:
        body = DraftBody.model_validate(given)
        source, findings = findings_for(site, body)
    except (RequestError, ValidationError) as error:
        problem = problem_of(error)
        return desk(site, problem.status, problem=problem, typed=typed, **context)
    language = language_of(site.request)
    if not typed:
        typed = as_texts(draft_of(source, language) if isinstance(source, Record) else source)
    return desk(
        site,
        typed=typed,
        shown=[_shown(site, found) for found in findings.found[:_MOST_CANDIDATES]],
        own=source if body.id else None,
        asks_others=body.remote,
        remotes=[RemoteReply.of(reply, language) for reply in findings.replies],
        is_open=findings.is_open,
        **context,
    )


def _shown(site: Site, found: Found) -> Shown:
    def picture_of(record: Record) -> str | None:
        return next((picture.small for picture in site.pictures(record)), None)

    words = {field: f.words for field, f in found.candidate.comparison.evidence.items()}
    candidate = as_candidate(site, found, language_of(site.request), picture_of)
    return Shown(candidate, words, sbn_permalink(candidate.id) if found.origin else None)
