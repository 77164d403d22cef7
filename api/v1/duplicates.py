"""The duplicate check in the JSON API."""

from typing import Annotated

from fastapi import APIRouter, File, Query, Response, UploadFile
from pydantic import Field

from api.exchange.bodies import DRAFT_BYTES, LIST_BYTES, LIST_ROWS, bounded_route
from api.exchange.drafts import candidates_for
from api.exchange.parameters import Parameters
from api.exchange.site import SiteDep
from api.exchange.uploads import MEDIA_TYPES, ListFormat, as_download, check_upload
from api.models.duplicates import Candidate, Candidates, CheckedList, DraftBody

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
    return as_download(check_upload(site, file, parameters.lang), parameters.format)
