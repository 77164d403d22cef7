"""A record as simple Dublin Core."""

from collections.abc import Iterable
from typing import NamedTuple

from catalog import codes
from catalog.exports import credits
from catalog.exports.xml_text import element, parent, schema_location
from catalog.identifiers import sbn_permalink
from catalog.record import Authority, Record

ELEMENTS = "http://purl.org/dc/elements/1.1/"


class Container(NamedTuple):
    """Each protocol has its own root around the same fifteen elements."""

    prefix: str
    namespace: str
    schema: str


OAI_DC = Container(
    "oai_dc",
    "http://www.openarchives.org/OAI/2.0/oai_dc/",
    "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
)
SRU_DC = Container(
    "srw_dc",
    "info:srw/schema/1/dc-schema",
    "http://www.loc.gov/standards/sru/recordSchemas/dc-schema.xsd",
)


def dublin_core(record: Record, url: str) -> list[tuple[str, str]]:
    """Elements and their values, in order."""
    function = record.graphic.function
    links = (*record.sets, *record.series, *record.related)
    return _pairs(
        title=[credits.full_title(record), *(variant.title for variant in record.variant_titles)],
        creator=[name.heading for name in credits.creators(record)],
        contributor=[name.heading for name in credits.contributors(record)],
        subject=[term.text for term in record.subjects],
        description=[record.areas.edition, *(note.text for note in record.all_notes)],
        publisher=credits.publishers(record),
        date=[credits.interval(record)],
        type=[
            _dcmi_type(record),
            credits.material(record, "it"),
            function and codes.label("function", function, "it"),
        ],
        format=[record.areas.physical],
        identifier=[url, record.id, sbn_permalink(record.id) or ""],
        source=[
            ", ".join(filter(None, (holding.name or holding.library, holding.shelfmark)))
            for holding in record.holdings
        ],
        language=credits.language_tags(record),
        relation=[
            *(" ; ".join(filter(None, (link.title, link.sequence))) for link in links),
            *(copy.url for copy in record.digital_copies),
        ],
    )


def to_dublin_core(record: Record, url: str, container: Container = OAI_DC) -> str:
    return _xml(dublin_core(record, url), container)


def authority_to_dublin_core(authority: Authority) -> str:
    pairs = _pairs(
        title=[authority.heading, *(form.heading for form in authority.variants)],
        description=[authority.note],
        identifier=[authority.id],
    )
    return _xml(pairs, OAI_DC)


def _dcmi_type(record: Record) -> str:
    if record.is_graphic:
        return "StillImage"
    return "Text" if record.record_type in ("a", "b") else ""


def _pairs(**elements: Iterable[str]) -> list[tuple[str, str]]:
    return [(name, v) for name, values in elements.items() for v in dict.fromkeys(values) if v]


def _xml(pairs: list[tuple[str, str]], container: Container) -> str:
    prefix, namespace, schema = container
    attributes = {f"xmlns:{prefix}": namespace, "xmlns:dc": ELEMENTS}
    children = (element(f"dc:{name}", value) for name, value in pairs)
    return parent(f"{prefix}:dc", *children, **attributes, **schema_location(namespace, schema))
