"""The formats that a record or a search can be downloaded in."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import msgspec

from catalog.codes import Language
from catalog.exports import table
from catalog.exports.bibtex import to_bibtex
from catalog.exports.csl import to_csl
from catalog.exports.dublin_core import to_dublin_core
from catalog.exports.ris import to_ris
from catalog.exports.schema_org import to_schema_org
from catalog.exports.xml_text import DECLARATION, legal
from catalog.original import Original
from catalog.record import Record
from catalog.writers.iso2709 import to_iso2709
from catalog.writers.xml import MARCXML, original_xml, to_valid_marcxml

MOST_RECORDS = 10_000


class Exported(NamedTuple):
    """A record, with all that any format says of it."""

    record: Record
    original: Original
    url: str
    image: str | None
    language: Language


class Frame(NamedTuple):
    """What stands before, between and after the records of a file."""

    opening: str = ""
    separator: str = ""
    closing: str = ""


@dataclass(frozen=True)
class Format:
    """`single` frames one record's own download, where that differs from a list's."""

    label: str
    media_type: str
    extension: str
    write: Callable[[Exported], str | bytes]
    frame: Frame = Frame()  # noqa: RUF009
    single: Frame | None = None


def _collection(attributes: str = "") -> Frame:
    return Frame(f"{DECLARATION}<collection{attributes}>\n", "\n", "\n</collection>\n")


def _table(label: str, separator: str) -> Format:
    return Format(
        label,
        "text/csv",
        "csv",
        lambda e: table.to_row(e.record, e.url, e.language, separator),
        Frame(table.header(separator)),
    )


FORMATS = {
    "marc": Format(
        "UNIMARC (ISO 2709)",
        "application/marc",
        "mrc",
        lambda e: to_iso2709(e.original.to_unimarc()),
    ),
    "marcxml": Format(
        "UNIMARC (XML)",
        "application/marcxml+xml",
        "xml",
        lambda e: legal(to_valid_marcxml(e.original.to_unimarc())),
        _collection(f' xmlns="{MARCXML}"'),
    ),
    "dc": Format(
        "Dublin Core",
        "application/xml",
        "dc.xml",
        lambda e: to_dublin_core(e.record, e.url),
        _collection(),
        Frame(DECLARATION),
    ),
    "jsonld": Format(
        "JSON-LD",
        "application/ld+json",
        "jsonld",
        lambda e: msgspec.json.encode(to_schema_org(e.record, e.url, e.image)),
        Frame('{"@context":"https://schema.org","@graph":[\n', ",\n", "\n]}\n"),
        Frame(),
    ),
    "ris": Format(
        "RIS", "application/x-research-info-systems", "ris", lambda e: to_ris(e.record, e.url)
    ),
    "bibtex": Format("BibTeX", "application/x-bibtex", "bib", lambda e: to_bibtex(e.record, e.url)),
    "csl": Format(
        "CSL-JSON",
        "application/vnd.citationstyles.csl+json",
        "json",
        lambda e: msgspec.json.encode(to_csl(e.record, e.url)),
        Frame("[\n", ",\n", "\n]\n"),
    ),
    "csv": _table("CSV", ","),
    # Excel in Italy, as in most of Europe, splits at semicolons.
    "csv-semicolon": _table("CSV (Excel, ;)", ";"),
    "original": Format(
        "Original (XML)",
        "application/xml",
        "original.xml",
        lambda e: legal(original_xml(e.original)),
        _collection(),
    ),
}
