"""An uploaded list, checked and handed back as a file."""

from typing import Literal
from urllib.parse import quote

from fastapi import HTTPException, Response, UploadFile

from api.addresses import record_address
from api.exchange.bodies import LIST_ROWS
from api.exchange.site import Site
from api.models import duplicates as answers
from catalog.codes import Language
from discovery.duplicates.lists.checking import CheckedList, as_table, check_list, notes_on
from discovery.duplicates.lists.reading import DraftError, read_list
from discovery.duplicates.lists.tables import to_csv, to_xlsx
from discovery.limits import RequestError
from discovery.query.parser import clean

ListFormat = Literal["json", "csv", "xlsx"]
MEDIA_TYPES = {
    "json": "application/json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_LONGEST_HEADER = 2_000


def check_upload(site: Site, file: UploadFile, language: Language) -> CheckedList:
    name = clean(file.filename or "")[:100] or "The file"
    try:
        drafts = read_list(file.file.read(), name, most=LIST_ROWS)
    except DraftError as error:
        raise RequestError("file", str(error)) from None
    if len(drafts.entries) > LIST_ROWS:
        advice = "Split the list, or use `bulino duplicates FILE`."
        raise HTTPException(413, f"{name} passes the limit of {LIST_ROWS:,} rows. {advice}")
    return check_list(site.store, drafts, language, lambda key: record_address(site.request, key))


def as_download(checked: CheckedList, kind: ListFormat) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="duplicates.{kind}"'}
    if kind == "json":
        answer = answers.CheckedList.model_validate(checked, from_attributes=True)
        return Response(answer.model_dump_json(), 200, headers, MEDIA_TYPES[kind])
    if checked.unknown_columns:
        names = ", ".join(quote(column, safe="") for column in checked.unknown_columns)
        headers["Bulino-Unknown-Columns"] = names[:_LONGEST_HEADER].rstrip()
    tables = [as_table(checked)]
    content = to_csv(tables) if kind == "csv" else to_xlsx(tables, notes_on(checked))
    return Response(content, 200, headers, MEDIA_TYPES[kind])
