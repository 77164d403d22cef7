"""SBNMARC's nested and repeated documents, untangled into one original each.

The fullest copy of a document, its place in a set and its holdings may come anywhere in a file.
So they wait in a temporary database until the file ends, and memory stays flat.
"""

import re
import sqlite3
from collections.abc import Iterator
from functools import cached_property
from html import escape
from xml.etree.ElementTree import Element, SubElement

import msgspec

from catalog.original import Flavour, Original
from catalog.problems import Problem
from indexer.readers.reading import Reading
from indexer.readers.repair import repair_text
from indexer.readers.source import Source

SBNMARC_ELEMENTS = ("Documento", "ElementoAut", "LocalizzaInfo")

_SCHEMA = """
CREATE TABLE records (kind, id, version, body, problems, UNIQUE (kind, id));
CREATE TABLE additions (id, parent, body, UNIQUE (id, parent, body));
"""
_KEEP_FULLEST = """
INSERT INTO records VALUES (?, ?, ?, ?, ?) ON CONFLICT (kind, id) DO UPDATE
SET version = excluded.version, body = excluded.body, problems = excluded.problems
WHERE (excluded.version, length(excluded.body)) > (version, length(body))
"""
_XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
_NAME = re.compile("(?!xml)[A-Za-z][A-Za-z0-9_]*")
_LINKS = "LegamiDocumento/ArrivoLegame/LegameDoc"
_DOWNWARD = ("463", "464")
_KEPT_FOR_A_LINK = ("guida", "T001", "T200")
_DESCRIPTION = ("T100", "T116", "T210", "T215", "T3XX")


class SbnmarcRecords:
    def __init__(self) -> None:
        self.is_empty = True

    @cached_property
    def _database(self) -> sqlite3.Connection:
        self.is_empty = False
        # With no name, SQLite makes a file only when its cache is full, and removes it.
        database = sqlite3.connect("", check_same_thread=False)
        database.executescript(_SCHEMA)
        return database

    def close(self) -> None:
        if not self.is_empty:
            self._database.close()

    def add(self, element: Element, problems: list[Problem]) -> None:
        for each in element.iter():
            each.text = None if len(each) else _clean(each.text or "", problems)
        if element.tag == "LocalizzaInfo":
            self._add_holdings(element)
        elif element.tag == "Documento":
            self._add_document(element, problems)
        else:
            self._keep("ElementoAut", element, problems)

    def readings(self, source: Source) -> Iterator[Reading]:
        if self.is_empty:
            return
        for kind, identifier, _, body, problems in self._database.execute("SELECT * FROM records"):
            if kind == "Documento":
                body += self._additions(identifier, body)
            original = Original(Flavour.SBNMARC, f"<{kind} {_XSI}{body}</{kind}>")
            yield source.accept(original, msgspec.json.decode(problems, type=list[Problem]))
        for (identifier,) in self._database.execute(
            "SELECT DISTINCT id FROM additions WHERE parent = '' AND NOT EXISTS"
            " (SELECT 1 FROM records WHERE kind = 'Documento' AND records.id = additions.id)"
        ):
            detail = "LocalizzaInfo loads only with its Documento, which is not in this file"
            yield source.reject("holdings without a record", detail, identifier)

    def _additions(self, identifier: str | None, body: str) -> str:
        """Links to sets that this copy does not name itself, and holdings."""
        added = ""
        query = "SELECT parent, body FROM additions WHERE id = ? ORDER BY rowid"
        for parent, addition in self._database.execute(query, [identifier]).fetchall():
            named = f'tipoLegame="461"><idArrivo>{escape(parent, False)}<'
            if (named if parent else addition) not in body + added:
                added += addition
        return added

    def _add(self, identifier: str, parent: str, element: Element) -> None:
        row = (identifier, parent, _xml(element))
        self._database.execute("INSERT OR IGNORE INTO additions VALUES (?, ?, ?)", row)

    def _add_holdings(self, holdings: Element) -> None:
        for holding in holdings.iterfind("T899"):
            holding.attrib.setdefault("tipoInfo", holdings.get("tipoInfo", ""))
            self._add(holdings.findtext("SbnIDLoc") or "", "", holding)

    def _add_document(self, document: Element, problems: list[Problem]) -> None:
        nested = []
        for link in document.iterfind(_LINKS):
            target = link.find("DocumentoLegato")
            if target is not None:
                link.remove(target)
                link.append(_cut_down(target))
                if _is_described(target):
                    nested.append(target)
                    if link.get("tipoLegame") in _DOWNWARD and _identifier(document):
                        place = _upward_link(target, document, link.findtext("sequenza") or "")
                        self._add(_identifier(target), _identifier(document), place)
            if link.get("tipoLegame") == "461" and (parent := link.findtext("idArrivo")):
                self._add(_identifier(document), parent, _as_group(_identifier(document), link))
        self._keep("Documento", document, problems)
        for target in nested:
            self._add_document(target, [])

    def _keep(self, kind: str, record: Element, problems: list[Problem]) -> None:
        version = record.findtext("*/T005") or ""
        body = f"{_attributes(record)}>{''.join(map(_xml, record))}"
        reported = msgspec.json.encode(list(dict.fromkeys(problems)))
        # A draft has no identifier yet, or a row of zeros, and is nobody's copy.
        identifier = _identifier(record) if _identifier(record).strip("0") else None
        self._database.execute(_KEEP_FULLEST, (kind, identifier, version, body, reported))


def _identifier(record: Element) -> str:
    return record.findtext("*/T001") or ""


def _is_described(document: Element) -> bool:
    tags = {field.tag for field in document.iterfind("DatiDocumento/*")}
    return bool(_identifier(document)) and "T200" in tags and not tags.isdisjoint(_DESCRIPTION)


def _cut_down(document: Element) -> Element:
    stub = Element("DocumentoLegato")
    for data in document.iterfind("DatiDocumento"):
        kept = SubElement(stub, data.tag, data.attrib)
        kept.extend([field for field in data if field.tag in _KEPT_FOR_A_LINK])
    return stub


def _upward_link(part: Element, parent: Element, sequence: str) -> Element:
    link = Element("LegameDoc", tipoLegame="461")
    SubElement(link, "idArrivo").text = _identifier(parent)
    if sequence:
        SubElement(link, "sequenza").text = sequence
    link.append(_cut_down(parent))
    return _as_group(_identifier(part), link)


def _as_group(identifier: str, link: Element) -> Element:
    group = Element("LegamiDocumento")
    SubElement(group, "idPartenza").text = identifier
    SubElement(group, "ArrivoLegame").append(link)
    return group


def _clean(text: str, problems: list[Problem]) -> str:
    return (
        text.strip()
        if text.isascii() and text.isprintable()
        else repair_text(text, problems).strip()
    )


def _xml(element: Element) -> str:
    """One spelling for one content: no namespaces, no indentation, attributes in order."""
    if not _NAME.fullmatch(element.tag):
        return ""
    content = "".join(map(_xml, element)) or escape(element.text or "", False)
    return f"<{element.tag}{_attributes(element)}>{content}</{element.tag}>"


def _attributes(element: Element) -> str:
    # nLista is the record's place in one reply.
    named = {
        "xsi:type" if name.endswith(":type") else name: escape(_clean(value, []))
        for name, value in element.attrib.items()
        if name.endswith(":type") or (_NAME.fullmatch(name) and name != "nLista")
    }
    return "".join(f' {name}="{value}"' for name, value in sorted(named.items()))
