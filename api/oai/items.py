"""An item's identifier, its sets, and the formats of its metadata."""

from collections.abc import Callable
from html import escape
from typing import NamedTuple
from urllib.parse import quote, unquote

from api.oai.arguments import OaiError
from catalog.exports.dublin_core import OAI_DC, authority_to_dublin_core, to_dublin_core
from catalog.exports.xml_text import parent, schema_location
from catalog.original import Original
from catalog.record import Record
from catalog.unimarc.authority import read_authority
from catalog.writers.xml import MARCXCHANGE, original_xml, to_marcxml
from discovery.records.changes import GROUPS
from indexer.harvest.formats import ORIGINALS_NAMESPACE, ORIGINALS_PREFIX

MARCXCHANGE_SCHEMA = "https://www.loc.gov/standards/iso25577/marcxchange-2-0.xsd"
ORIGINALS_SCHEMA_PATH = "/oai/original.xsd"
ORIGINALS_SCHEMA = f"""<schema xmlns="http://www.w3.org/2001/XMLSchema" \
targetNamespace="{ORIGINALS_NAMESPACE}">
<element name="original"><complexType>
<sequence><any processContents="skip"/></sequence>
<attribute name="flavour" type="string" use="required"/>
</complexType></element>
</schema>"""


class MetadataFormat(NamedTuple):
    """`write` takes the original, the record (an authority has none) and its address."""

    namespace: str
    schema: str
    write: Callable[[Original, Record | None, str], str]


def _dublin_core(original: Original, record: Record | None, url: str) -> str:
    if record is None:
        return authority_to_dublin_core(read_authority(original.to_unimarc()))
    return to_dublin_core(record, url)


def _unimarc(original: Original, record: Record | None, url: str) -> str:
    return to_marcxml(original.to_unimarc(), namespace=MARCXCHANGE)


def _original(original: Original, record: Record | None, url: str) -> str:
    xml = original_xml(original)
    return parent("original", xml, xmlns=ORIGINALS_NAMESPACE, flavour=original.flavour)


FORMATS = {
    "oai_dc": MetadataFormat(OAI_DC.namespace, OAI_DC.schema, _dublin_core),
    "marcxchange": MetadataFormat(MARCXCHANGE, MARCXCHANGE_SCHEMA, _unimarc),
    ORIGINALS_PREFIX: MetadataFormat(ORIGINALS_NAMESPACE, ORIGINALS_SCHEMA_PATH, _original),
}


def metadata_format(prefix: str) -> MetadataFormat:
    if prefix not in FORMATS:
        raise OaiError("cannotDisseminateFormat", f"The formats are: {', '.join(FORMATS)}.")
    return FORMATS[prefix]


def located(metadata: str, namespace: str, schema: str) -> str:
    """The protocol wants the root of every item's metadata to name its schema."""
    start, _, rest = metadata.partition(">")
    if "xsi:schemaLocation=" in start:
        return metadata
    location = schema_location(namespace, schema).items()
    return start + "".join(f' {name}="{escape(value)}"' for name, value in location) + f">{rest}"


def oai_identifier(repository: str, identifier: str) -> str:
    return f"oai:{repository}:{quote(identifier, safe='/:')}"


def local_identifier(repository: str, identifier: str) -> str:
    """Empty if it is not of this repository."""
    start = oai_identifier(repository, "")
    return unquote(identifier.removeprefix(start)) if identifier.startswith(start) else ""


def set_spec(facet: str, value: str) -> str:
    """A library may be known only by its name, and a setSpec allows neither spaces nor `%`."""
    return f"{facet}:{quote(value, safe='').replace('~', '%7E').replace('%', '~')}"


def set_members(spec: str) -> dict[str, str]:
    """The `within` of a query for changes."""
    if not spec:
        return {}
    facet, _, value = spec.partition(":")
    if facet not in GROUPS:
        raise OaiError("noRecordsMatch", "There is no such set. See ListSets.")
    return {facet: unquote(value.replace("~", "%"))}
