"""The cataloguer's page: type or paste a draft, and compare side by side."""

from typing import Annotated, Any, NamedTuple

from fastapi import APIRouter, Form, HTTPException, Request, Response
from pydantic import ValidationError
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import UploadFile
from starlette.responses import RedirectResponse

from api.addresses import local, with_query
from api.exchange.bodies import DRAFT_BYTES, bounded_route
from api.exchange.drafts import as_candidate, findings_for
from api.exchange.photographs import PhotographRoute, carried, read_upload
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
photographed = APIRouter(include_in_schema=False, route_class=PhotographRoute)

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


@photographed.post("/duplicates/picture")
async def photographed_draft(request: Request, site: SiteDep) -> Response:
    """The typed form, in a catalogue with pictures. Without a photograph it is an ordinary one."""
    sent = await request.form()
    fields = (*Draft.__struct_fields__, "remote")
    given = {name: text for name in fields if isinstance(text := sent.get(name), str)}
    file = sent.get("file")
    if not (data := await file.read() if isinstance(file, UploadFile) else b""):
        address = with_query("/duplicates", **given | {"title": given.get("title") or " "})
        return RedirectResponse(local(request, address), 303)
    typed = {name: given.get(name, "") for name in Draft.__struct_fields__}
    response = await run_in_threadpool(_checked, site, given, typed, data)
    response.headers["Cache-Control"] = "no-store"
    return response


def _checked(
    site: Site, given: dict[str, str], typed: dict[str, str], upload: bytes = b"", **context: Any
) -> Response:
    try:
        body = DraftBody.model_validate(given)
        photograph = read_upload(upload) if upload else None
        source, findings = findings_for(site, body, photograph)
    except (RequestError, ValidationError, HTTPException) as error:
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
        carried=photograph is not None and carried(photograph),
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
