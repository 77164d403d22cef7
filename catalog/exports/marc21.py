"""A record in MARC 21, for library systems that copy it."""

import re
from collections.abc import Iterator

from analyzers.sort_keys import text_key
from catalog import codes
from catalog.exports import credits
from catalog.marc import Field, MarcRecord
from catalog.marc21.countries import marc_country
from catalog.marc21.relators import marc21_relator
from catalog.original import Flavour, Original
from catalog.record import FINGERPRINT, Name, Record
from catalog.writers.unimarc import Subfields, data_field

_RECORD_TYPES = {"b": "t", "l": "m", "m": "o"}
_LEVELS = {"S": "s", "C": "s", "N": "a", "R": "c"}
_MATERIALS = {
    "a": "c",
    "b": "d",
    "c": "e",
    "d": "f",
    "e": "g",
    "f": "h",
    "h": "i",
    "i": "j",
    "k": "l",
}
_COLOURS = {"a": "a", "b": "b", "c": "c", "d": "h"}
_NOTES = {"contents": "505", "abstract": "520", "copy": "562", "provenance": "561"}
_NOTE_INDICATORS = {"505": "0 ", "561": "1 "}
_NUMBERS = {"ISBN": "020", "ISSN": "022", FINGERPRINT: "026"}
_QUALIFIERS = re.compile(r"<([^<>]*)>")


def to_marc21(original: Original, record: Record) -> MarcRecord:
    """One that came as MARC 21 goes out as it came; any other is written from its description."""
    if original.flavour is Flavour.MARC21:
        return MarcRecord.from_text(original.text)
    main = next((name for name in record.names if name.responsibility == 1), None)
    fields = [
        Field("001", record.id),
        *_coded(record),
        *_numbers(record),
        *(_name(name, "1" if name is main else "7") for name in record.names),
        *_description(record, has_main=main is not None),
        *_notes(record),
        *(data_field("650", " 4", _subject(term.text)) for term in record.subjects),
        *_links(record),
        *_copies(record),
    ]
    kept = sorted((f for f in fields if f.is_control or f.subfields), key=lambda f: f.tag)
    kind = _RECORD_TYPES.get(record.record_type, record.record_type)
    level = _LEVELS.get(record.nature, "m")
    return MarcRecord(f"00000n{kind}{level} a2200000ui 4500", kept)


def _coded(record: Record) -> Iterator[Field]:
    date, graphic = record.date, record.graphic
    if date.start is None or date.start < 0:
        dates = "nuuuuuuuu" if date.start is None else f"b{'':8}"
    elif date.start == date.end:
        dates = f"s{date.start:04}    "
    else:
        dates = f"{'q' if date.uncertain else 'm'}{date.start:04}{date.end or 9999:04}"
    if record.record_type == "k":
        material, colour = _MATERIALS.get(graphic.material, "u"), _COLOURS.get(graphic.colour, "|")
        yield Field("007", f"k{material} {colour}||")
    language = next(iter(record.languages), "und").replace("abs", "zxx")
    yield Field("008", f"000000{dates}{marc_country(record.country):3}{'|' * 17}{language} d")
    if len(record.languages) > 1:
        yield data_field("041", "  ", [("a", code) for code in record.languages])


def _numbers(record: Record) -> Iterator[Field]:
    for number in record.numbers:
        tag = _NUMBERS.get(number.kind, "024")
        code = "e" if tag == "026" else "z" if number.wrong else "a"
        yield data_field(tag, "8 " if tag == "024" else "  ", [(code, number.number)])


def _name(name: Name, hundred: str) -> Field:
    stated = [part for found in _QUALIFIERS.findall(name.heading) for part in found.split(" ; ")]
    plain, is_meeting = credits.plain_name(name), name.type == "R"
    parts = [("a", plain), *(("d" if re.search(r"\d", q) else "c", q) for q in stated)]
    relators = [("4", marc21_relator(role)) for role in name.roles]
    tag = hundred + ("00" if name.is_person else "11" if is_meeting else "10")
    first = "2" if not name.is_person else "1" if name.type in "CD" else "0"
    signs = {"c": ",", "d": ","}
    return data_field(tag, f"{first} ", [*_punctuated(parts, signs), *relators, ("0", name.id)])


def _punctuated(parts: Subfields, signs: dict[str, str]) -> Subfields:
    """MARC 21 puts each element's sign at the end of the one before."""
    parts = [part for part in parts if part[1]]
    following = [*(signs.get(code, "") for code, _ in parts[1:]), ""]
    return [(code, text + sign) for (code, text), sign in zip(parts, following, strict=False)]


def _description(record: Record, *, has_main: bool) -> Iterator[Field]:
    title = [
        ("a", record.title),
        ("b", " : ".join(record.other_titles)),
        ("c", " ; ".join(record.responsibility)),
    ]
    indicators = f"{int(has_main)}{_non_filing(record)}"
    yield data_field("245", indicators, _punctuated(title, {"b": " :", "c": " /"}))
    for variant in record.variant_titles:
        yield data_field("246", "31" if variant.nature == "P" else "3 ", [("a", variant.title)])
    yield data_field("250", "  ", [("a", record.areas.edition)])
    imprint = [
        *(("a", place) for place in record.publication_places),
        *(("b", publisher) for publisher in record.publishers),
        ("c", record.date.text),
    ]
    yield data_field("264", " 1", _punctuated(imprint, {"a": " ;", "b": " :", "c": ","}))
    physical = [("a", record.extent), ("b", record.physical_details), ("c", record.dimensions)]
    yield data_field("300", "  ", _punctuated(physical, {"b": " :", "c": " ;"}))
    for code in record.graphic.techniques:
        yield data_field("340", "  ", [("d", codes.label("technique", code, "it"))])
    for link in record.series:
        parts = _punctuated([("a", link.title), ("v", link.sequence)], {"v": " ;"})
        yield data_field("490", "0 ", parts)


def _non_filing(record: Record) -> int:
    title = record.title
    lengths = (n for n in range(10) if title[n : n + 1].isalnum() or not n)
    return next((n for n in lengths if text_key(title[n:]) == record.filing), 0)


def _notes(record: Record) -> Iterator[Field]:
    for note in record.all_notes:
        if note.kind == "reference":
            yield data_field("510", "4 ", [("a", note.text)])
        else:
            tag = _NOTES.get(note.kind, "500")
            yield data_field(tag, _NOTE_INDICATORS.get(tag, "  "), [("a", note.text)])


def _subject(text: str) -> Subfields:
    return [("x" if at else "a", part) for at, part in enumerate(text.split(" - "))]


def _links(record: Record) -> Iterator[Field]:
    links = (("773", record.sets[-1:]), ("774", record.parts), ("787", record.related))
    for tag, group in links:
        for link in group:
            yield data_field(tag, "0 ", [("t", link.title), ("g", link.sequence), ("w", link.id)])


def _copies(record: Record) -> Iterator[Field]:
    for copy in record.holdings:
        parts = [("a", copy.library), ("c", copy.place), ("h", copy.shelfmark)]
        yield data_field("852", "  ", [*parts, ("p", copy.inventory)])
    for link in record.digital_copies:
        parts = [("u", link.url), ("y", link.label), ("7", "1" * link.restricted)]
        yield data_field("856", "41", parts)
