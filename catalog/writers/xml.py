"""A record as one XML element, with no declaration, ready to be put inside another."""

import re
from html import escape

from catalog.marc import Field, MarcRecord
from catalog.original import Flavour, Original

MARCXML = "http://www.loc.gov/MARC21/slim"
MARCXCHANGE = "info:lc/xmlns/marcxchange-v2"
_OUTER_ELEMENT = re.compile("<(?:leader|controlfield|datafield)")


def to_marcxml(record: MarcRecord, *, namespace: str) -> str:
    """MARCXML and MarcXchange differ only in their namespace."""
    fields = "".join(map(_field, record.fields))
    return f'<record xmlns="{escape(namespace)}"><leader>{record.leader}</leader>{fields}</record>'


def to_valid_marcxml(record: MarcRecord) -> str:
    """MARCXML's schema has no fill character, and wants MARC 21's ending of the leader."""
    fields = [
        field
        if field.is_control
        else Field(field.tag, _filled(field.indicators) + field.content[2:])
        for field in sorted(record.fields, key=lambda field: not field.is_control)
    ]
    return to_marcxml(MarcRecord(f"{_filled(record.leader[:20])}4500", fields), namespace=MARCXML)


def _filled(codes: str) -> str:
    return codes.replace("|", " ")


def original_xml(original: Original) -> str:
    """The readers give back the same original from this."""
    if original.flavour is Flavour.SBNMARC:
        # SBNMARC has no namespace, so it must not inherit one from its surroundings.
        name, rest = original.text.split(" ", 1)
        return f'{name} xmlns="" {rest}'
    namespace = MARCXML if original.flavour is Flavour.MARC21 else MARCXCHANGE
    return to_marcxml(MarcRecord.from_text(original.text), namespace=namespace)


def marc_elements(record: MarcRecord) -> str:
    """The leader and the fields, each in MarcXchange's namespace, to stand in another's root."""
    inner = f"<leader>{record.leader}</leader>{''.join(map(_field, record.fields))}"
    return _OUTER_ELEMENT.sub(rf'\g<0> xmlns="{MARCXCHANGE}"', inner)


def _field(field: Field) -> str:
    if field.is_control:
        return f'<controlfield tag="{field.tag}">{escape(field.content, False)}</controlfield>'
    first, second = map(escape, field.indicators)
    subfields = "".join(
        f'<subfield code="{escape(code)}">{escape(value, False)}</subfield>'
        for code, value in field.subfields
    )
    return f'<datafield tag="{field.tag}" ind1="{first}" ind2="{second}">{subfields}</datafield>'
