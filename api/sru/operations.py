"""searchRetrieve and scan."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from fastapi import Request

from api.addresses import record_address
from api.sru.call import LATEST, Call
from api.sru.diagnostics import SruError
from catalog.exports.dublin_core import SRU_DC, to_dublin_core
from catalog.exports.marc21 import to_marc21
from catalog.exports.xml_text import element, parent
from catalog.original import Original
from catalog.record import Record
from catalog.writers.xml import MARCXCHANGE, MARCXML, marc_elements, to_marcxml, to_valid_marcxml
from discovery import limits
from discovery.browse.scan import heading_query, scan_terms
from discovery.query.cql.reading import read_scan, read_search
from discovery.search.request import SearchRequest
from discovery.search.run import search
from indexer.engine.store import Store

DEFAULT_RECORDS = 10
_DEFAULT_TERMS = 20


class Schema(NamedTuple):
    name: str
    identifier: str
    title: str
    write: Callable[[Original, Record, str], str]
    aliases: tuple[str, ...] = ()


SCHEMAS = (
    Schema(
        "dc",
        "info:srw/schema/1/dc-v1.1",
        "Dublin Core",
        lambda _, record, url: to_dublin_core(record, url, SRU_DC),
    ),
    Schema(
        "marcxchange",
        MARCXCHANGE,
        "UNIMARC in MarcXchange",
        lambda original, *_: to_marcxml(original.to_unimarc(), namespace=MARCXCHANGE),
        ("unimarc", "unimarcxml", "unimarcxchange", "info:lc/xmlns/marcxchange-v1"),
    ),
    Schema(
        "marcxml",
        "info:srw/schema/1/marcxml-v1.1",
        "MARC 21 in MARCXML",
        lambda original, record, _: to_valid_marcxml(to_marc21(original, record)),
        ("marc21", "usmarc", "marc21xml", MARCXML.lower()),
    ),
)


def _dc_with_marc(original: Original, record: Record, url: str) -> str:
    described, _, closing = to_dublin_core(record, url, SRU_DC).rpartition("</")
    return f"{described}{marc_elements(original.to_unimarc())}</{closing}"


# Koha sends YAZ's bare SOAP, names no schema, and reads whatever comes as MARC: it takes a leader
# and fields from any root. Other programs send the very same, and count on Dublin Core.
_FOR_YAZ = SCHEMAS[0]._replace(write=_dc_with_marc)


def search_retrieve(request: Request, store: Store, call: Call) -> list[str]:
    schema = _schema(call.get("recordSchema", SCHEMAS[0].name))
    is_yaz = request.headers.get("user-agent", "").startswith("YAZ/")
    if is_yaz and "soapaction" in request.headers and not call.get("recordSchema"):
        schema = _FOR_YAZ
    start = call.number("startRecord", 1, least=1)
    wanted = call.number("maximumRecords", DEFAULT_RECORDS, least=0)
    offset = min(start - 1, limits.PAGE_DEPTH)
    size = min(wanted, limits.PAGE_SIZE, limits.PAGE_DEPTH - offset)
    asked = _request(store, call, offset, size)
    asked = replace(asked, synonyms=request.app.state.options.own_synonyms)
    result = search(store, asked, originals=True, advice=False)
    children = [element("sru:numberOfRecords", result.total)]
    records = [
        call.record(
            schema.identifier,
            schema.write(hit.original, hit.record, record_address(request, hit.record.id)),
            position,
        )
        for position, hit in enumerate(result.hits, start)
        if hit.original
    ]
    if records:
        children.append(parent("sru:records", *records))
        if start + len(records) <= min(result.total, limits.PAGE_DEPTH):
            children.append(element("sru:nextRecordPosition", start + len(records)))
    elif wanted and start > 1:
        beyond = f"Results stop at {limits.PAGE_DEPTH}; for more, harvest with OAI-PMH."
        details = beyond if start <= result.total else str(start)
        children.append(call.diagnostics(SruError(61, details)))
    if call.version == LATEST:
        exact = "info:srw/vocabulary/resultCountPrecision/1/exact"
        children.append(element("sru:resultCountPrecision", exact))
    return children


def _request(store: Store, call: Call, offset: int, size: int) -> SearchRequest:
    query = call.required("query")
    if call.get("queryType") == "searchTerms":
        return SearchRequest(text=query, offset=offset, size=size)
    read = read_search(query, partial(heading_query, store), call.get("sortKeys"))
    return SearchRequest(text=read.typed, tree=read.tree, sort=read.sort, offset=offset, size=size)


def _schema(asked: str) -> Schema:
    for schema in SCHEMAS:
        if asked.lower() in (schema.name, schema.identifier, *schema.aliases):
            return schema
    raise SruError(66, asked)


def scan(store: Store, call: Call) -> list[str]:
    name, start = read_scan(call.required("scanClause"))
    size = call.number("maximumTerms", _DEFAULT_TERMS, least=1)
    if size > limits.PAGE_SIZE:
        raise SruError(121, str(limits.PAGE_SIZE))
    position = call.number("responsePosition", 1, least=-limits.PAGE_DEPTH)
    if not 0 <= position <= size + 1:
        raise SruError(120, str(position))
    terms = [
        parent(
            "sru:term",
            element("sru:value", term.value),
            element("sru:numberOfRecords", term.records),
            element("sru:displayTerm", term.display),
        )
        for term in scan_terms(store, name, start, position, size)
    ]
    return [parent("sru:terms", *terms)] if terms else []
