"""The cataloguer's page for a whole list: how its columns were read, and each row's verdict."""

import base64
import binascii
from collections import Counter
from typing import Annotated, Literal

from fastapi import APIRouter, Form, HTTPException, Response, UploadFile
from pydantic import BaseModel, Field

from api.exchange.bodies import LIST_BYTES, bounded_route
from api.exchange.problems import problem_of
from api.exchange.site import SiteDep
from api.exchange.uploads import ListError, ListFormat, Upload, as_download, check_upload
from api.pages.frame.rendering import language_of
from api.pages.parts.desk import desk
from catalog import codes
from catalog.messages import Message
from discovery.duplicates.lists.columns import readings_of
from discovery.limits import RequestError
from indexer.readers.sheets.grid import MOST_COLUMNS
from indexer.readers.sheets.headers import SIZES
from indexer.readers.sheets.values import DRAFT_FIELD

router = APIRouter(include_in_schema=False, route_class=bounded_route(LIST_BYTES))

# Nothing is stored, so the form that settles the columns carries the list. A field may have 1 MB.
_LARGEST_CARRIED = 750_000


class ListForm(BaseModel):
    file: UploadFile | None = None
    carried: str = ""
    name: str = ""
    format: ListFormat | Literal["page"] = "page"
    column: list[str] = Field([], max_length=MOST_COLUMNS)
    unit: str = ""
    remote: bool = False

    def upload(self) -> Upload:
        if self.file and (self.file.filename or self.file.size):
            return Upload.of(self.file)
        try:
            data = base64.b64decode(self.carried, validate=True)
        except (binascii.Error, ValueError):
            data = b""
        if not data:
            raise RequestError("file", Message("no_file"))
        return Upload(self.name, data)


@router.get("/duplicates/list")
def list_form(site: SiteDep) -> Response:
    """Where the language switch leads from a checked list."""
    return desk(site, uploaded=True)


@router.post("/duplicates/list")
def uploaded_list(site: SiteDep, form: Annotated[ListForm, Form()]) -> Response:
    language = language_of(site.request)
    try:
        upload = form.upload()
        checked = check_upload(site, upload, form.column, form.unit, language, form.remote)
    except ListError as error:
        readings = readings_of(error.columns, language)
        again = _again(form, upload) if readings else {}
        return desk(site, 400, problem=problem_of(error), read_as=readings, uploaded=True, **again)
    except (RequestError, HTTPException) as error:
        problem = problem_of(error)
        return desk(site, problem.status, problem=problem, uploaded=True)
    if form.format != "page":
        return as_download(checked, form.format, language)
    found = {"checked": checked, "read_as": checked.read_as, "uploaded": True}
    counts = Counter(row.verdict for row in checked.rows)
    return desk(site, 200, counts=counts, **found, **_again(form, upload))


def _again(form: ListForm, upload: Upload) -> dict[str, object]:
    """What the form needs that checks the same list once more."""
    is_small = len(upload.data) <= _LARGEST_CARRIED
    return {
        "sent": form,
        "asks_others": form.remote,
        "list_name": upload.name[:100],
        "carried": base64.b64encode(upload.data).decode() if is_small else "",
        "measures": [field for field in DRAFT_FIELD if field.endswith(SIZES)],
        "column_fields": [field for field in codes.table("column") if field in DRAFT_FIELD],
    }
