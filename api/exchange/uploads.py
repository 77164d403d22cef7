"""An uploaded list, checked and handed back as a file."""

from collections.abc import Sequence
from functools import partial
from typing import Literal, NamedTuple, Self
from urllib.parse import quote

from fastapi import HTTPException, Response, UploadFile

from api.exchange.bodies import LIST_BYTES, LIST_ROWS
from api.exchange.drafts import address_of, other_catalogues
from api.exchange.site import Site
from api.models import duplicate_lists as answers
from catalog.codes import Language
from catalog.messages import Message
from discovery.duplicates.lists.checking import CheckedList, as_table, check_list, notes_on
from discovery.duplicates.lists.reading import DraftError, read_list
from discovery.duplicates.reports.tables import to_csv, to_xlsx
from discovery.limits import RequestError
from discovery.query.parser import clean
from indexer.readers.sheets.grid import Limits, SheetError
from indexer.readers.sheets.headers import read_choices

ListFormat = Literal["json", "csv", "xlsx"]
MEDIA_TYPES = {
    "json": "application/json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_LIMITS = Limits(rows=LIST_ROWS, characters=LIST_BYTES, blank_rows=100_000)
_REMOTE_ROWS = 20
_LONGEST_HEADER = 1_000  # proxies allow 4 kB for all


class Upload(NamedTuple):
    name: str
    data: bytes

    @classmethod
    def of(cls, file: UploadFile) -> Self:
        return cls(file.filename or "", file.file.read())


class ListError(RequestError):
    """With `columns`, saying which of them has the titles cures it."""

    def __init__(self, error: DraftError) -> None:
        super().__init__("file", error.message)
        self.columns = error.columns


def check_upload(
    site: Site, upload: Upload, columns: Sequence[str], unit: str, language: Language, remote: bool
) -> CheckedList:
    name = clean(upload.name)[:100] or Message("the_file")
    try:
        choices = read_choices(columns, unit)
    except SheetError as error:
        raise RequestError(
            "unit" if error.message.code == "bad_unit" else "column", error.message
        ) from None
    try:
        drafts = read_list(upload.data, name, choices=choices, limits=_LIMITS)
    except DraftError as error:
        raise (
            HTTPException(413, error.message) if error.is_too_large else ListError(error)
        ) from None
    others = other_catalogues(site, remote)
    most = min([_REMOTE_ROWS, *(each.rate for each in site.options.remote)])
    if others and len(drafts.entries) > most:
        raise HTTPException(413, Message("remote_long_list", most=most))
    return check_list(site.store, drafts, language, partial(address_of, site), others)


def as_download(checked: CheckedList, kind: ListFormat, language: Language) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="duplicates.{kind}"'}
    if kind == "json":
        answer = answers.CheckedList.model_validate(checked, from_attributes=True)
        return Response(answer.model_dump_json(), 200, headers, MEDIA_TYPES[kind])
    read = [(quote(r.column, safe="", errors="replace"), r) for r in checked.read_as]
    listed = {
        "Bulino-Columns": [f"{name}={reading.field}" for name, reading in read if reading.compared],
        "Bulino-Doubtful-Columns": [name for name, reading in read if reading.in_doubt],
        "Bulino-Unknown-Columns": [n for n, r in read if r.column in checked.unknown_columns],
    }
    headers |= {
        key: ", ".join(names)[:_LONGEST_HEADER].rstrip() for key, names in listed.items() if names
    }
    tables = [as_table(checked)]
    content = to_csv(tables) if kind == "csv" else to_xlsx(tables, notes_on(checked, language))
    return Response(content, 200, headers, MEDIA_TYPES[kind])
