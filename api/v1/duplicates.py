"""The duplicate check in the JSON API."""

import re
from typing import TYPE_CHECKING, Annotated, Literal

from fastapi import APIRouter, File, Form, HTTPException, Query, Response, UploadFile
from pydantic import Field

from api.exchange.bodies import DRAFT_BYTES, LIST_BYTES, LIST_ROWS, bounded_route
from api.exchange.drafts import as_candidate, findings_for, other_catalogues
from api.exchange.formats import FORMATS, Exported
from api.exchange.parameters import Parameters
from api.exchange.photographs import PhotographRoute, read_upload
from api.exchange.site import Site, SiteDep
from api.exchange.uploads import MEDIA_TYPES, ListFormat, Upload, as_download, check_upload
from api.models.duplicate_lists import CheckedList
from api.models.duplicates import Candidates, DraftBody, RemoteReply
from catalog.writers.iso2709 import TooLongError
from discovery.duplicates.remote.catalogue import RemoteError
from discovery.duplicates.remote.questions import MOST_NAMES, MOST_WORDS, Clues
from discovery.limits import RequestError
from indexer.readers.sheets.grid import MOST_COLUMNS

if TYPE_CHECKING:
    from pictures.decoding import Pixels

photographed = APIRouter(prefix="/api/v1", tags=["Duplicates"], route_class=PhotographRoute)
drafts = APIRouter(prefix="/api/v1", tags=["Duplicates"], route_class=bounded_route(DRAFT_BYTES))
lists = APIRouter(prefix="/api/v1", tags=["Duplicates"], route_class=bounded_route(LIST_BYTES))

_FILE = {"schema": {"type": "string", "format": "binary"}}
_LIST = (
    "A spreadsheet (CSV, Excel, OpenDocument) with a header row in Italian or English, or a file "
    f"of records. At most {LIST_BYTES >> 20} MB and {LIST_ROWS:,} rows."
)


class RemoteRecordParameters(Parameters):
    catalogue: str
    id: str
    title: list[str] = Field([], max_length=MOST_WORDS)
    name: list[str] = Field([], max_length=MOST_NAMES)
    format: Literal["marc", "marcxml", "original"] = "marc"


class CheckParameters(Parameters):
    remote: bool = Field(
        False, description="Also ask the other catalogues that the library has named."
    )


class DraftParameters(CheckParameters):
    size: int = Field(10, ge=1, le=20, description="The most candidates to give.")


class ListParameters(CheckParameters):
    format: ListFormat = Field("json", description="Of the answer.")
    column: list[str] = Field(
        [],
        max_length=MOST_COLUMNS,
        description="What a column holds, by its header or its number: `Anno=date`, `#3=title`, "
        "`Stato=ignore`. Repeatable.",
    )
    unit: Literal["mm", "cm", "in"] | None = Field(None, description="Of measures that give none.")


@drafts.post("/duplicates", summary="Check a draft for duplicates")
def check_draft(
    site: SiteDep, body: DraftBody, parameters: Annotated[DraftParameters, Query()]
) -> Candidates:
    """Applies the rules on major and minor variations, and shows its reasons. Nothing is stored."""
    return _candidates(site, body, parameters)


@photographed.post("/duplicates/picture", summary="Check a photograph, with or without a draft")
def check_photograph(
    site: SiteDep,
    file: Annotated[UploadFile, File(description="As for the search by picture.")],
    parameters: Annotated[DraftParameters, Query()],
    draft: Annotated[str, Form(description="The body of POST /duplicates, as JSON.")] = "",
) -> Candidates:
    """The picture is one more line of evidence, under `picture`. It is not stored."""
    body = DraftBody.model_validate_json(draft.encode(errors="replace") or b"{}")
    return _candidates(site, body, parameters, read_upload(file.file.read()))


def _candidates(
    site: Site, body: DraftBody, parameters: DraftParameters, photograph: "Pixels | None" = None
) -> Candidates:
    body.remote |= parameters.remote
    _, findings = findings_for(site, body, photograph)
    language, best = body.lang or parameters.lang, findings.found[: parameters.size]
    return Candidates(
        candidates=[as_candidate(site, found, language, site.thumbnail) for found in best],
        remotes=[RemoteReply.of(reply, language) for reply in findings.replies],
        complete=not findings.gaps,
    )


# Not in the schema: its address is only ever taken from a candidate's `download`.
@drafts.get("/duplicates/record", include_in_schema=False)
def remote_record(site: SiteDep, wanted: Annotated[RemoteRecordParameters, Query()]) -> Response:
    others = other_catalogues(site, remote=True)
    if others is None or wanted.catalogue not in others.names:
        raise HTTPException(404, "No other catalogue has this name.")
    try:
        found = others.record(
            wanted.catalogue, Clues.of_words(wanted.title, wanted.name), wanted.id
        )
    except RemoteError as error:
        raise HTTPException(502, error.message) from None
    if found is None:
        raise HTTPException(404, f"{wanted.catalogue} no longer gives this record. Check again.")
    exported, form = Exported(*found, url="", image=None, language="it"), FORMATS[wanted.format]
    try:
        content = form.write(exported)
    except TooLongError as error:
        raise RequestError("format", str(error)) from None
    if isinstance(content, str):
        content = form.frame.opening + content + form.frame.closing
    name = f"{re.sub(r'[^A-Za-z0-9_-]', '_', wanted.id)[:60]}.{form.extension}"
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, 200, headers, form.media_type)


@lists.post(
    "/duplicates/list",
    summary="Check a list for duplicates",
    response_model=CheckedList,
    responses={200: {"content": {MEDIA_TYPES["csv"]: _FILE, MEDIA_TYPES["xlsx"]: _FILE}}},
)
def check_uploaded_list(
    site: SiteDep,
    file: Annotated[UploadFile, File(description=_LIST)],
    parameters: Annotated[ListParameters, Query()],
) -> Response:
    """Gives back the same list, with each row's verdict, best match, link and reason."""
    unit, language = parameters.unit or "", parameters.lang
    upload = Upload.of(file)
    checked = check_upload(site, upload, parameters.column, unit, language, parameters.remote)
    return as_download(checked, parameters.format, language)
