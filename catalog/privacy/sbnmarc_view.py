"""The public view of an SBNMARC record, which holds whole records inside its links."""

import html
import re
from collections.abc import Callable, Sequence
from xml.etree.ElementTree import Element, fromstring, tostring

from catalog.identifiers import short_id
from catalog.privacy.hiding import Rule
from catalog.sbnmarc.document import HOLDING_CODES

CATALOGUERS_NOTE = "T830"
_TARGET = re.compile("<idArrivo>([^<]+)")
_SUBFIELD = re.compile(r"(?:([a-z])|c(\d))_(\d{3}|3XX)(?:_\d+)?")


def without_private(text: str, rules: Sequence[Rule], withheld: list[str]) -> str:
    """A rule has the tags and codes of the UNIMARC export."""
    rules = [rule for rule in rules if not rule.value]

    def name_if_private(element: Element, parent: Element) -> str:
        tag = _tag_of(element)
        if element.tag == CATALOGUERS_NOTE or any(r.covers(tag) and not r.code for r in rules):
            return tag
        if subfield := _SUBFIELD.fullmatch(element.tag):
            code, tag = subfield[1] or subfield[2], subfield[3]
            tag = _tag_of(parent) if tag == "3XX" else tag
            code = HOLDING_CODES.get(code, code) if tag == "899" else code
            if any(rule.covers(tag) and rule.code == code for rule in rules):
                return f"{tag} ${code}"
        return ""

    return _pruned(text, name_if_private, withheld)


def _tag_of(element: Element) -> str:
    if element.tag == "T3XX":
        kind = element.get("tipoNota", "")
        return kind if kind.isdigit() else "317" if kind in ("POSS", "PROV") else "300"
    if element.tag == "ArrivoLegame" and len(element):
        return element[0].get("tipoLegame", "")
    return element.tag[1:] if re.fullmatch(r"T\d{3}", element.tag) else ""


def linked_ids(text: str) -> set[str]:
    return {short_id(html.unescape(target)) for target in _TARGET.findall(text)}


def without_links(text: str, is_hidden: Callable[[str], bool]) -> str:
    def name_if_hidden(element: Element, _: Element) -> str:
        target = element.findtext("LegameDoc/idArrivo") if element.tag == "ArrivoLegame" else None
        return target if target and is_hidden(short_id(target)) else ""

    return _pruned(text, name_if_hidden, [])


def _pruned(text: str, name_of: Callable[[Element, Element], str], withheld: list[str]) -> str:
    root = fromstring(text)
    found = [(p, e, name) for p in root.iter() for e in p if (name := name_of(e, p))]
    for parent, element, name in found:
        parent.remove(element)
        withheld.append(name)
    return tostring(root, encoding="unicode") if found else text
