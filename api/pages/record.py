"""A record's page, and its original for staff."""

from fastapi import APIRouter, Request, Response
from lxml import etree
from pydantic import Field

from analyzers.sort_keys import part_order
from api.addresses import absolute, record_path, segment, with_query
from api.exchange.formats import FORMATS
from api.exchange.parameters import Parameters
from api.exchange.site import Site, SiteDep, existing_record
from api.pages.frame.rendering import render
from api.pages.parts.cards import card_of
from api.pages.parts.paging import pager
from api.pages.parts.scale import scale_of
from api.pages.parts.stage import stage_of, twins_of
from api.pages.parts.state import parameters_of, search_path
from api.pages.parts.trail import trail_of
from catalog import isbd
from catalog.exports.citation import citation
from catalog.exports.schema_org import to_schema_org
from catalog.identifiers import sbn_permalink
from catalog.marc import MarcRecord
from catalog.original import Flavour, Original
from catalog.record import Link, Record
from catalog.unimarc.terms import publisher_headings
from catalog.writers.mrk import to_mrk
from discovery import limits
from discovery.records import lookup
from indexer.engine.connection import EngineError

router = APIRouter(include_in_schema=False)

_PARTS_A_PAGE = 48


class RecordParameters(Parameters):
    parts: int = Field(1, ge=1, le=limits.PAGE_DEPTH // _PARTS_A_PAGE)


@router.get("/records/{identifier:path}")
def record_page(request: Request, site: SiteDep, identifier: str) -> Response:
    asked = parameters_of(RecordParameters, request)
    record = existing_record(site, identifier).record
    around = lookup.surroundings(site.store, record)
    offset = (asked.parts - 1) * _PARTS_A_PAGE
    parts = (
        lookup.parts(site.store, record.id, offset, _PARTS_A_PAGE)[1] if around.part_count else []
    )
    # The page is not shed with the searches, so it must not add to them.
    is_busy = request.app.state.searches.is_full
    path, stage = record_path(record.id), stage_of(site, record, has_parts=bool(around.part_count))
    permalink, image = absolute(request, path), site.thumbnail(record)
    shown = {address for picture in stage.own for address in (picture.source, picture.small)}

    def parts_page(number: int) -> str:
        return with_query(path, parts=number if number > 1 else None) + "#parts"

    response = render(
        request,
        "record.html",
        canonical=path,
        record=record,
        card=card_of(site, record),
        stage=stage,
        twins=[] if is_busy else twins_of(site, record),
        copies=[copy for copy in record.digital_copies if copy.url not in shown],
        scale=scale_of(record.size),
        area_0=isbd.content_area(record, asked.lang),
        numbers=isbd.numbers_area(record, asked.lang),
        publishers=list(dict.fromkeys(publisher_headings(record))),
        other_script=isbd.in_other_script(record),
        sets=[(link, _set_path(link)) for link in record.sets],
        around=around,
        previous=around.previous and card_of(site, around.previous),
        following=around.next and card_of(site, around.next),
        related=[(r.link, r.record and card_of(site, r.record)) for r in around.related],
        parts=[card_of(site, part) for part in parts],
        listed_parts=_listed_parts(record),
        pager=pager(asked.parts, _PARTS_A_PAGE, around.part_count, parts_page),
        similar=[card_of(site, other) for other in ([] if is_busy else _similar(site, record))],
        trail=trail_of(request, site, record.id, is_busy=is_busy),
        permalink=permalink,
        original_path=f"/originals/{segment(record.id)}",
        sbn=sbn_permalink(record.id),
        citation=citation(record, permalink),
        image=image,
        schema_org=to_schema_org(record, permalink, image),
        formats=FORMATS,
        search_path=search_path,
    )
    response.headers.add_vary_header("Referer")
    return response


def _listed_parts(record: Record) -> list[str]:
    """As the set names them. SBN's titles often begin with their own number."""
    return [
        f"{part.sequence} · {title}" if not title.startswith(part.sequence) else title
        for part in sorted(record.parts, key=lambda part: part_order(part.sequence))
        for title in [part.title or part.id]
    ]


def _set_path(link: Link) -> str:
    return record_path(link.id) if link.loaded else search_path("set", link.value)


def _similar(site: Site, record: Record) -> list[Record]:
    try:
        return lookup.similar(site.store, record)
    except EngineError:  # the record is worth showing without them
        return []


@router.get("/originals/{identifier:path}")
def original_page(request: Request, site: SiteDep, identifier: str) -> Response:
    stored = existing_record(site, identifier)
    flavour, text = stored.original.flavour, _legible(stored.original)
    return render(request, "original.html", record=stored.record, flavour=flavour, text=text)


def _legible(original: Original) -> str:
    if original.flavour is not Flavour.SBNMARC:
        return to_mrk(MarcRecord.from_text(original.text))
    element = etree.fromstring(original.text, etree.XMLParser(remove_blank_text=True))
    return etree.tostring(element, encoding="unicode", pretty_print=True)
