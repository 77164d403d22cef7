"""The duplicate check in the JSON API."""

from typing import Annotated, Literal

from fastapi import APIRouter, File, Query, Response, UploadFile
from pydantic import Field

from api.exchange.bodies import DRAFT_BYTES, LIST_BYTES, LIST_ROWS, bounded_route
from api.exchange.drafts import candidates_for
from api.exchange.parameters import Parameters
from api.exchange.site import SiteDep
from api.exchange.uploads import MEDIA_TYPES, ListFormat, Upload, as_download, check_upload
from api.models.duplicate_lists import CheckedList
from api.models.duplicates import Candidate, Candidates, DraftBody
from indexer.readers.sheets.grid import MOST_COLUMNS

drafts = APIRouter(prefix="/api/v1", tags=["Duplicates"], route_class=bounded_route(DRAFT_BYTES))
lists = APIRouter(prefix="/api/v1", tags=["Duplicates"], route_class=bounded_route(LIST_BYTES))

_FILE = {"schema": {"type": "string", "format": "binary"}}
_LIST = (
    "A spreadsheet (CSV, Excel, OpenDocument) with a header row in Italian or English, or a file "
    f"of records. At most {LIST_BYTES >> 20} MB and {LIST_ROWS:,} rows."
)


class DraftParameters(Parameters):
    size: int = Field(10, ge=1, le=20, description="The most candidates to give.")


class ListParameters(Parameters):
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
    _, found = candidates_for(site, body, parameters.size)
    language = body.lang or parameters.lang
    return Candidates(
        candidates=[Candidate.of(c, language, site.thumbnail(c.record)) for c in found]
    )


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
    checked = check_upload(site, Upload.of(file), parameters.column, unit, language)
    return as_download(checked, parameters.format, language)
