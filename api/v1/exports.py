"""Downloads of one record, or of a search."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from tempfile import SpooledTemporaryFile
from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, Field

from api.addresses import record_address
from api.exchange.formats import FORMATS, MOST_RECORDS, Exported, Format, Frame
from api.exchange.parameters import Parameters, SortedSelection, one_of
from api.exchange.routing import IdentifierRoute
from api.exchange.site import Site, SiteDep, existing_record
from api.v1.records import RecordId
from catalog.codes import Language
from catalog.original import Original
from catalog.record import Record
from catalog.writers.iso2709 import TooLongError
from discovery.limits import RequestError
from discovery.search.run import search, walk
from indexer.engine.store import batches

router = APIRouter(prefix="/api/v1", tags=["Exports"], route_class=IdentifierRoute)

_RECORDS_IN_A_CHUNK = 200
_BYTES_IN_MEMORY = 1 << 22
_FILES: dict[int | str, dict[str, Any]] = {
    200: {
        "description": "A file in the format asked for.",
        "content": {chosen.media_type: {} for chosen in FORMATS.values()},
    }
}


class _Choice(BaseModel):
    format: str = Field(
        "marcxml",
        description="; ".join(f"`{name}` {chosen.label}" for name, chosen in FORMATS.items()) + ".",
        examples=["ris"],
        json_schema_extra=one_of(FORMATS),
    )

    def chosen(self) -> Format:
        if self.format not in FORMATS:
            raise RequestError("format", f"Unknown format. The formats are: {', '.join(FORMATS)}.")
        return FORMATS[self.format]


class RecordExportParameters(Parameters, _Choice):
    pass


class SearchExportParameters(SortedSelection, _Choice):
    pass


@router.get(
    "/records/{id:path}/export",
    summary="Download a record",
    response_class=Response,
    responses=_FILES,
)
def export_record(
    site: SiteDep,
    identifier: RecordId,
    parameters: Annotated[RecordExportParameters, Query()],
) -> Response:
    """`marc` and `marcxml` are UNIMARC whatever the record came as; `original` is as it came."""
    chosen = parameters.chosen()
    stored = existing_record(site, identifier)
    exported = _exported(site, stored.record, stored.original, parameters.lang)
    content = b"".join(_chunks(chosen, chosen.single or chosen.frame, [exported]))
    return Response(content, headers=_headers(chosen, stored.record.id))


@router.get(
    "/export",
    summary="Download a search",
    description=f"Every hit, in the search's order. More than {MOST_RECORDS:,} hits is an error, "
    "never a shortened file. `X-Total-Count` says how many records the file has.",
    response_class=Response,
    responses=_FILES,
)
def export_search(
    site: SiteDep, parameters: Annotated[SearchExportParameters, Query()]
) -> Response:
    chosen, selection = (
        parameters.chosen(),
        parameters.selection(site.synonyms, sort=parameters.sort),
    )
    total = search(site.store, replace(selection, size=0), advice=False).total
    if total > MOST_RECORDS:
        raise RequestError(
            "q",
            f"This search has {total:,} records, and a download may have {MOST_RECORDS:,}. "
            "Narrow it, walk /search with the cursor, or harvest /oai.",
        )
    records = (
        _exported(site, hit.record, hit.original, parameters.lang)
        for hit in walk(site.store, selection, originals=True)
        if hit.original
    )
    chunks = _chunks(chosen, chosen.frame, records)
    if chosen is FORMATS["marc"]:
        chunks = _spooled(chunks)
    headers = _headers(chosen, "records") | {"X-Total-Count": str(total)}
    # Until the first chunk is made, a failure can still be answered with its status.
    return StreamingResponse(chain([next(chunks, b"")], chunks), headers=headers)


def _exported(site: Site, record: Record, original: Original, language: Language) -> Exported:
    url = record_address(site.request, record.id)
    return Exported(record, original, url, site.thumbnail(record), language)


def _chunks(chosen: Format, frame: Frame, records: Iterable[Exported]) -> Iterator[bytes]:
    opening, separator, closing = (text.encode() for text in frame)
    before, is_empty = opening, True
    for batch in batches(records, _RECORDS_IN_A_CHUNK):
        yield before + separator.join(_written(chosen, exported) for exported in batch)
        before, is_empty = separator, False
    yield opening + closing if is_empty else closing


def _written(chosen: Format, exported: Exported) -> bytes:
    try:
        written = chosen.write(exported)
    except TooLongError as error:
        raise RequestError("format", f"Record {exported.record.id}: {error}") from None
    return written if isinstance(written, bytes) else written.encode()


def _spooled(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """ISO 2709 may refuse any record, so the whole file is written before any of it is sent."""
    with SpooledTemporaryFile(_BYTES_IN_MEMORY) as file:
        file.writelines(chunks)
        file.seek(0)
        while chunk := file.read(1 << 18):
            yield chunk


def _headers(chosen: Format, name: str) -> dict[str, str]:
    name = re.sub(r"[^A-Za-z0-9_-]+", "_", name)[:100]
    is_binary_or_json = chosen is FORMATS["marc"] or chosen.media_type.endswith("json")
    return {
        "Content-Type": chosen.media_type + ("" if is_binary_or_json else "; charset=utf-8"),
        "Content-Disposition": f'attachment; filename="{name}.{chosen.extension}"',
    }
