"""The cataloguer's page: type, paste or upload, and compare side by side."""

from collections import Counter
from typing import Annotated, Any, Literal, NamedTuple

from fastapi import APIRouter, File, Form, HTTPException, Request, Response, UploadFile
from markupsafe import Markup, escape
from pydantic import ValidationError

from analyzers.words import chunks
from api.exchange.bodies import DRAFT_BYTES, LIST_BYTES, LIST_ROWS, bounded_route
from api.exchange.drafts import candidates_for
from api.exchange.problems import problem_of
from api.exchange.site import Site, SiteDep
from api.exchange.uploads import ListFormat, as_download, check_upload
from api.models.duplicates import FIELD_CHARACTERS, Candidate, DraftBody
from api.pages.frame.rendering import language_of, render
from catalog import codes
from catalog.draft import Draft, as_texts, draft_of
from catalog.record import Record
from discovery.duplicates.verdicts import ranking
from discovery.duplicates.wording.rules import field_label, wording
from discovery.limits import RequestError

form = APIRouter(include_in_schema=False)
pasted = APIRouter(include_in_schema=False, route_class=bounded_route(DRAFT_BYTES))
uploaded = APIRouter(include_in_schema=False, route_class=bounded_route(LIST_BYTES))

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
    return _checked(site, typed, typed) if is_sent else _page(site, typed=typed)


@pasted.post("/duplicates")
def pasted_draft(site: SiteDep, record: Annotated[str, Form()] = "") -> Response:
    return _checked(site, {"record": record}, {}, pasted=record)


@uploaded.post("/duplicates/list")
def uploaded_list(
    site: SiteDep,
    file: Annotated[UploadFile, File()],
    format: Annotated[ListFormat | Literal["page"], Form()] = "page",
) -> Response:
    try:
        checked = check_upload(site, file, language_of(site.request))
    except (RequestError, HTTPException) as error:
        problem = problem_of(error)
        return _page(site, problem.status, problem=problem, uploaded=True)
    if format != "page":
        return as_download(checked, format)
    counts = Counter(row.verdict for row in checked.rows)
    return _page(site, checked=checked, counts=counts, uploaded=True)


@form.get("/duplicates/list")
def list_form(site: SiteDep) -> Response:
    """Where the language switch leads from a checked list."""
    return _page(site, uploaded=True)


def _checked(site: Site, given: dict[str, str], typed: dict[str, str], **context: Any) -> Response:
    try:
        source, found = candidates_for(site, DraftBody.model_validate(given), _MOST_CANDIDATES)
    except (RequestError, ValidationError) as error:
        problem = problem_of(error)
        return _page(site, problem.status, problem=problem, typed=typed, **context)
    language = language_of(site.request)
    if not typed:
        typed = as_texts(draft_of(source, language) if isinstance(source, Record) else source)
    own = source if "id" in given else None
    return _page(site, typed=typed, shown=[_shown(site, c) for c in found], own=own, **context)


def _shown(site: Site, found: ranking.Candidate) -> Shown:
    picture = next((picture.small for picture in site.pictures(found.record)), None)
    words = {field: finding.words for field, finding in found.comparison.evidence.items()}
    return Shown(Candidate.of(found, language_of(site.request), picture), words)


def _marked(text: str, tokens: frozenset[str]) -> Markup:
    marked, at = Markup(), 0
    for word in (word for chunk in chunks(text) for word in chunk if word.token in tokens):
        marked += text[at : word.start] + Markup("<mark>%s</mark>") % text[word.start : word.end]
        at = word.end
    return marked + escape(text[at:])


def _page(site: Site, status: int = 200, **context: Any) -> Response:
    language = language_of(site.request)
    usual = {
        "typed": {},
        "marked": _marked,
        "field_label": lambda field: field_label(field, language),
        "wording": lambda rule: wording(rule, language),
        "choices": lambda table: [
            codes.label(table, code, language)
            for code, row in codes.table(table).items()
            if row.words
        ],
        "limits": {"megabytes": LIST_BYTES >> 20, "rows": LIST_ROWS, "text": FIELD_CHARACTERS},
    }
    return render(site.request, "duplicates/check.html", status, **usual | context)
