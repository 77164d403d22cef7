"""The public view of a UNIMARC or MARC 21 record."""

import re
from collections.abc import Callable, Sequence

from catalog.identifiers import short_id
from catalog.marc import Field, MarcRecord
from catalog.marc21.names import bare_identifier
from catalog.original import Flavour
from catalog.privacy import marks
from catalog.privacy.hiding import Rule

_LINK_FIELDS = {
    Flavour.UNIMARC: re.compile("\x1e(4..|560|311)([^\x1e]*)"),
    Flavour.MARC21: re.compile("\x1e(7[6-8].|8[0-3].|880)([^\x1e]*)"),
}
_TARGETS = {
    Flavour.UNIMARC: re.compile("\x1f(?:1001|[09])([^\x1f]+)"),
    Flavour.MARC21: re.compile("\x1f[w0]([^\x1f]+)"),
}


def without_private(
    marc: MarcRecord, flavour: Flavour, rules: Sequence[Rule], withheld: list[str]
) -> MarcRecord:
    """Adds to `withheld` the name of each field and subfield that it takes out."""
    from_folio = marks.is_from_folio(marc)
    hidden_links: set[str] = set()
    kept = []
    for field in marc.fields:
        meant = _as_repeated(field, flavour)
        own = [r for r in rules if not r.value and (r.covers(meant.tag) or r.covers(field.tag))]
        codes = marks.private_codes(meant, flavour) + "".join(rule.code for rule in own)
        if marks.is_private(meant, flavour, from_folio=from_folio) or not all(r.code for r in own):
            withheld.append(field.tag)
            hidden_links.add(_link_of(field))
        elif codes and not field.is_control and field.values(codes):
            parts = field.subfields
            withheld += [f"{field.tag} ${code}" for code, _ in parts if code in codes]
            if rest := [part for part in parts if part[0] not in codes]:
                kept.append(Field.of(field.tag, field.indicators, rest))
        else:
            kept.append(field)
    return MarcRecord(marc.leader, _without_companions(kept, hidden_links))


def _as_repeated(field: Field, flavour: Flavour) -> Field:
    """An 880 has the marks of the field that it repeats in another script."""
    is_repetition = field.tag == "880" and flavour is Flavour.MARC21
    return Field(field.first("6")[:3], field.content) if is_repetition else field


def _link_of(field: Field) -> str:
    """How its 880 names it; for a copy, how its items and holdings statements do."""
    if field.tag == "852" and (shelf := field.first("8").partition(".")[0]):
        return shelf
    return f"{field.tag}-{field.first('6')[4:6]}" if field.first("6") else ""


def _without_companions(kept: list[Field], links: set[str]) -> list[Field]:
    """What only goes with a field that is withheld: its 880, or a hidden copy's items."""
    links = links - {""}

    def goes_with_hidden(field: Field) -> bool:
        if field.tag == "880":
            return field.first("6")[:6] in links
        is_detail = "853" <= field.tag <= "878" and field.tag != "856"
        return is_detail and any(link.partition(".")[0] in links for link in field.values("08"))

    return [field for field in kept if not goes_with_hidden(field)] if links else kept


def linked_ids(text: str, flavour: Flavour) -> set[str]:
    """The other records that the stored text names."""
    contents = (content for _, content in _LINK_FIELDS[flavour].findall(text))
    return {target for content in contents for target in _targets(content, flavour)}


def _targets(content: str, flavour: Flavour) -> list[str]:
    found = _TARGETS[flavour].findall(content)
    return [short_id(bare_identifier(t) if flavour is Flavour.MARC21 else t) for t in found]


def without_links(
    marc: MarcRecord, flavour: Flavour, is_hidden: Callable[[str], bool]
) -> MarcRecord:
    def leads_to_hidden(field: Field) -> bool:
        is_link = _LINK_FIELDS[flavour].match(f"\x1e{field.tag}")
        return bool(is_link) and any(map(is_hidden, _targets(field.content, flavour)))

    links = {_link_of(field) for field in marc.fields if leads_to_hidden(field)}
    kept = [field for field in marc.fields if not leads_to_hidden(field)]
    return MarcRecord(marc.leader, _without_companions(kept, links))
