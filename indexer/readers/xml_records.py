"""Records in XML: MARC and SBNMARC, mixed at will, bare or inside SRU, OAI-PMH or METS."""

import html
import re
from collections.abc import Iterator
from contextlib import closing, suppress
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from msgspec.structs import astuple

from catalog.privacy.marks import SUPPRESSION
from catalog.problems import Problem, UnusableRecordError
from indexer.readers import marcxml
from indexer.readers.encodings import check_encoding
from indexer.readers.reading import Reading, UnreadableFileError
from indexer.readers.sbnmarc import SBNMARC_ELEMENTS, SbnmarcRecords
from indexer.readers.sniffing import other_format
from indexer.readers.source import Chunks, Source
from indexer.readers.xml_fragments import PREFIX, Fragment, Shape, cut_fragments, size_limit
from indexer.readers.xml_parsing import parse_fragment

_DELETION_LEADER = "00000dam  2200000   450 "
_DECLARATION = re.compile(rb"""<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]+)""")
_DELETED_HEADER = re.compile(
    b"<" + PREFIX + rb"""header\s[^<>]{0,500}status\s*=\s*["']deleted["'][^<>]{0,500}>\s*<"""
    + PREFIX + rb"identifier[^<>]{0,500}>([^<]+)"
)  # fmt: skip
_IDENTIFIER = re.compile(rb"""(?:\b(?:tag|t)\s*=\s*["']001["']\s*|T001)>([^<]*)<""")
_REFUSAL = re.compile(
    b"<" + PREFIX + rb"""(?:error\s+code=["'](\w+)|(?:testoEsito|message)>([^<]{1,200}))"""
)
_FAULTS = {
    Shape.UNCLOSED: "the record's closing tag is missing",
    Shape.UNOPENED: "the record's opening tag is missing or damaged",
}


def read_xml(chunks: Chunks, source: Source) -> Iterator[Reading]:
    if declaration := _DECLARATION.search(source.head, 0, 1000):
        with suppress(ValueError):
            declared = check_encoding(declaration[1].decode())
            source.decoder.declare(declared)
    other_schemas = 0
    is_deleted = is_suppressed = False
    with closing(SbnmarcRecords()) as sbnmarc:
        for fragment in cut_fragments(chunks):
            was_suppressed, is_suppressed = is_suppressed, fragment.shape is Shape.UNPUBLISHED
            if is_suppressed:
                continue
            if header := _DELETED_HEADER.search(fragment.data, 0, 2000):
                yield _deletion(header[1], source)
                is_deleted = fragment.shape is Shape.WRAPPER
            elif is_deleted:  # Some repositories send the last metadata with the deletion.
                is_deleted = False
            elif fragment.shape is Shape.WHOLE:
                try:
                    yield from _read_whole(
                        fragment.data, source, sbnmarc, is_suppressed=was_suppressed
                    )
                except UnusableRecordError as error:
                    yield _reject(error.problem, fragment.data, source)
                except _OtherSchemaError:
                    other_schemas += 1
            elif fragment.shape is Shape.CUT_OFF:
                if source.position or not sbnmarc.is_empty or _identifier(fragment.data):
                    yield source.reject_cut_off(_identifier(fragment.data))
            elif fragment.shape is not Shape.WRAPPER:
                yield _reject_damaged(fragment, source)
        yield from sbnmarc.readings(source)
    if source.position == 0:
        other = other_format(source.head)
        raise UnreadableFileError(f"it is {other}" if other else _describe(source.head))
    for _ in range(other_schemas):
        yield source.reject("not a MARC record", "a <record> has no leader and no MARC fields")


class _OtherSchemaError(Exception):
    """Such as Dublin Core. If the whole file is so, that is one message and not thousands."""


def _read_whole(
    data: bytes, source: Source, sbnmarc: SbnmarcRecords, *, is_suppressed: bool
) -> Iterator[Reading]:
    problems: list[Problem] = []
    element = parse_fragment(source.decoder.decode(data, problems), problems)
    if element.tag in SBNMARC_ELEMENTS:
        sbnmarc.add(element, problems)
        return
    element = _unpack_string(element, problems)
    if not marcxml.is_marc(element):
        if list(element.iter("diagnostic")):
            return  # SRU's excuse for a record that it did not send
        raise _OtherSchemaError
    fields = marcxml.fields_of(element, problems)
    if is_suppressed:  # in the record itself, so that the mark is stored and exported with it
        fields.append(astuple(SUPPRESSION))
    yield source.accept_marc(marcxml.leader_of(element), fields, problems)


def _unpack_string(record: Element, problems: list[Problem]) -> Element:
    """SRU may send a record as escaped text."""
    text = (record.findtext("recordData") or "").strip()
    if not text.startswith("<"):
        return record
    packed = parse_fragment(text[text.find("<", 1) :] if text.startswith("<?") else text, problems)
    return next(packed.iter("record"), packed)


def _deletion(oai_identifier: bytes, source: Source) -> Reading:
    identifier = html.unescape(oai_identifier.decode(errors="replace")).strip()
    if identifier.startswith("oai:"):
        identifier = unquote(identifier.split(":", 2)[-1])
    return source.accept_marc(_DELETION_LEADER, [("001", identifier)], [])


def _identifier(data: bytes) -> str:
    found = _IDENTIFIER.search(data)
    return found[1].decode(errors="replace") if found else ""


def _reject(problem: Problem, data: bytes, source: Source) -> Reading:
    return source.reject(problem.kind, problem.detail, _identifier(data))


def _reject_damaged(fragment: Fragment, source: Source) -> Reading:
    if fragment.shape is Shape.TOO_LARGE:
        return source.reject_too_large(size_limit(fragment.data), _identifier(fragment.data))
    return _reject(Problem("malformed XML", _FAULTS[fragment.shape]), fragment.data, source)


def _describe(head: bytes) -> str:
    if re.search(rb"<html\b", head[:2000], re.IGNORECASE):
        return "it is a web page"
    if b"office:spreadsheet" in head[:4000]:
        return "it is a spreadsheet"
    if refusal := _REFUSAL.search(head):
        words = (refusal[1] or refusal[2]).decode(errors="replace").split()
        return f"it is a server's reply with no records ({' '.join(words)!r})"
    return "it is XML with no MARC or SBNMARC records in it"
