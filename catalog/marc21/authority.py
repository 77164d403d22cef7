"""A MARC 21 authority record as UNIMARC."""

from collections.abc import Iterator

from catalog.marc import Field, MarcRecord
from catalog.marc21.bibliographic import subject_subfields
from catalog.marc21.coded import creation_date
from catalog.marc21.names import heading, linked_identifier
from catalog.marc21.punctuation import joined, renamed, trimmed
from catalog.problems import UnusableRecordError
from catalog.writers.unimarc import assemble, authority_general_data, data_field

# By the last two digits of the tag: UNIMARC's digits, and its type of entity.
_HEADINGS = {
    "00": ("00", "a"), "10": ("10", "b"), "11": ("10", "b"), "30": ("30", "f"),
    "47": ("50", "j"), "48": ("50", "j"), "50": ("50", "j"), "51": ("60", "k"), "55": ("80", "l"),
}  # fmt: skip
_BLOCKS = {"1": "2", "4": "4", "5": "5"}
_NOTES = {"667": "830", "670": "810", "675": "815"}
# Deleted, split into other headings, or replaced by one.
_DELETED = "dsx"


def authority_to_unimarc(record: MarcRecord) -> MarcRecord:
    identity = record.all("001", "005")
    if record.leader[5] in _DELETED:
        return assemble("dx", identity)
    forms = [f for f in record.fields if f.tag[0] in _BLOCKS and f.tag[1:] in _HEADINGS]
    accepted = next((field for field in forms if field.tag[0] == "1"), None)
    if accepted is None:
        raise UnusableRecordError("no heading", "the authority record has no heading (1XX)")
    fixed = record.control("008").ljust(40)
    fields = [
        *identity,
        authority_general_data(creation_date(fixed), is_established=fixed[33] == "a"),
        *map(_form, forms),
        *_notes(record),
    ]
    status = "n" if record.leader[5] == "n" else "c"
    return assemble(f"{status}x  {_HEADINGS[accepted.tag[1:]][1]}", fields)


def _form(field: Field) -> Field:
    kind = _HEADINGS[field.tag[1:]][0]
    indicators = "  "
    if kind in ("00", "10") and field.first("t"):  # a work, which must not rename its author
        kind, parts = "40", [("a", joined(field, "abcdq")), *renamed(field, {"t": "t"})]
    elif kind in ("00", "10"):
        indicators, parts = heading(field)
    elif kind == "60":
        parts = [("d", " - ".join(value for _, value in subject_subfields(field)))]
    else:
        parts = subject_subfields(field)
    identifier = "" if field.tag[0] == "1" else linked_identifier(field)
    relation = field.first("w")[:1]
    ties = [("3", identifier), ("5", relation if relation in tuple("abdgh") else "")]
    ties.append(("0", trimmed(field.first("i"))))
    return data_field(_BLOCKS[field.tag[0]] + kind, indicators, [*ties, *parts])


def _notes(record: MarcRecord) -> Iterator[Field]:
    for field in record.all("024"):
        if field.first("2").strip().lower() == "isni":
            yield data_field("010", "  ", [("a", field.first("a").replace(" ", ""))])
    born, died = (record.first("046", code)[:4] for code in "fg")
    note = " ".join(joined(field, "iab") for field in record.all("678", "680"))
    # SBN's note gives the dates first.
    yield data_field(
        "300", "0 ", [("a", f"{born}-{died} // {note}".rstrip() if born or died else note)]
    )
    for field in record.all(*_NOTES):
        yield data_field(_NOTES[field.tag], "  ", renamed(field, {"a": "a", "b": "b"}))
    yield data_field("801", " 0", [("b", record.first("040", "a") or record.control("003"))])
