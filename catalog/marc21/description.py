"""ISBD areas 1 to 6, and the other titles."""

import re
from collections.abc import Iterator

from catalog.marc import Field, MarcRecord
from catalog.marc21.names import OtherScripts, linked_identifier
from catalog.marc21.punctuation import closing_sign, joined, renamed, trimmed, with_non_sort_marks
from catalog.marc21.scripts import repetitions, script_of
from catalog.writers.unimarc import Subfields, data_field, link_field

_AFTER_SIGN = {":": "e", "=": "d", ";": "a"}
_TITLE_PARTS = {"n": "h", "p": "i", "f": "e", "g": "e", "k": "e", "s": "e"}
_SPECIFIC_AREAS = {"255": "206", "362": "207", "254": "208", "256": "230"}
_MANUFACTURE = {"a": "e", "b": "g", "c": "h"}
_PUBLICATION = {"a": "a", "b": "c", "c": "d", "e": "e", "f": "g", "g": "h"}
# UNIMARC's tag, and which indicator counts the characters that do not file.
_OTHER_TITLES = {
    "130": ("500", 0), "240": ("500", 1), "730": ("500", 0), "222": ("530", 1), "242": ("541", 1),
    "740": ("517", 0), "246": ("517", None), "247": ("517", None), "210": ("531", None),
}  # fmt: skip
_PARALLEL_TITLE = "1"


def description_fields(record: MarcRecord) -> Iterator[Field]:
    for field in record.all("245")[:1]:
        title = _title(field, field.indicators[1])
        yield data_field("200", "0 " if _is_untitled_part(record, field) else "1 ", title)
        for other in OtherScripts(record).take(field):
            yield data_field("510", "1 ", _proper(_title(other, other.indicators[1])))
    for field in record.all("250"):
        yield data_field("205", "  ", _edition(field))
    for field in record.all(*_SPECIFIC_AREAS):
        yield data_field(_SPECIFIC_AREAS[field.tag], "  ", [("a", joined(field, "abcdefg"))])
    yield data_field("210", "  ", _publication(record))
    for field in record.all("300"):
        yield data_field("215", "  ", _physical(field))
    yield from _series(record)
    yield from _in_other_scripts(record)
    yield from _other_titles(record)


def _in_other_scripts(record: MarcRecord) -> Iterator[Field]:
    """UNIMARC repeats the field itself, and names the script in $7."""
    for field in repetitions(record):
        script, alone = ("7", script_of(field)), MarcRecord(record.leader, [field])
        if field.tag == "245" and record.field("245"):
            yield data_field("200", "1 ", [script, *_title(field, field.indicators[1:])])
        elif field.tag == "250":
            yield data_field("205", "  ", [script, *_edition(field)])
        elif field.tag in ("260", "264"):
            yield data_field("210", "  ", [script, *_publication(alone)])
        elif field.tag == "300":
            yield data_field("215", "  ", [script, *_physical(field)])
        elif field.tag == "490":
            yield data_field("225", "| ", [script, *renamed(field, {"a": "a", "v": "v"})])


def _is_untitled_part(record: MarcRecord, title: Field) -> bool:
    if title.indicators[0] != "0" or not record.field("773"):
        return False
    # Without a 1XX the indicator is 0 for any title, and only a bare number gives a part away.
    is_number = re.fullmatch(r"\W*(?:\w{1,3}\. ?)?[\d\W]+", title.first("a")[:40])
    return bool(is_number or record.all("100", "110", "111"))


def _title(field: Field, non_filing: str) -> Subfields:
    parts: Subfields = []
    sign = ""
    for code, value in field.subfields:
        text = trimmed(value)
        if code == "a" or (code in "kfgs" and not parts):
            parts.append(("a", text if parts else with_non_sort_marks(text, non_filing)))
        elif code == "b":
            if text[:2] in (": ", "= ", "; "):  # Some systems put the sign after the code.
                sign, text = text[0], text[2:]
            pieces = [sign, *re.split(" ([:=]) ", text)]
            codes = (_AFTER_SIGN.get(each, "e") for each in pieces[::2])
            parts += zip(codes, pieces[1::2], strict=True)
        elif code == "c":
            first, *later = text.removeprefix("/ ").split(" ; ")
            parts += [("f", first), *(("g", statement) for statement in later)]
        elif code == "h":
            parts.append(("b", text.strip("[]")))
        elif code in _TITLE_PARTS:
            parts.append((_TITLE_PARTS[code], text))
        sign = closing_sign(value)
    return parts


def _proper(title: Subfields) -> Subfields:
    return [(code, value) for code, value in title if code in "aehi"]


def _edition(field: Field) -> Subfields:
    code = "d" if closing_sign(field.first("a")) == "=" else "f"
    return renamed(field, {"a": "a", "b": code})


def _publication(record: MarcRecord) -> Subfields:
    """One area from RDA's several statements: publication first, else production or sale."""
    stated = {field.indicators[1]: field for field in reversed(record.all("264"))}
    main = record.field("260") or next((stated[kind] for kind in "102 " if kind in stated), None)
    parts = renamed(main, _PUBLICATION) if main else []
    made = renamed(stated["3"], _MANUFACTURE) if "3" in stated else []
    if "4" in stated and not any(code in "dh" for code, _ in parts + made):
        parts += renamed(stated["4"], {"c": "d"})
    made = [part for part in parts if part[0] in "egh"] + made
    if made and made[0][1].startswith("(") and made[-1][1].endswith(")"):
        made[0] = (made[0][0], made[0][1][1:])
        made[-1] = (made[-1][0], made[-1][1][:-1])
    return [part for part in parts if part[0] in "acd"] + made


def _physical(field: Field) -> Subfields:
    parts: Subfields = []
    for code, value in renamed(field, {"a": "a", "f": "f", "b": "c", "c": "d", "e": "e"}):
        if code != "f":
            parts.append((code, value))
        elif parts:  # the unit that $a counts
            parts[-1] = (parts[-1][0], f"{parts[-1][1]} {value}")
    return parts


def _series(record: MarcRecord) -> Iterator[Field]:
    for field in record.all("440", "490"):
        statement = renamed(field, {"a": "a", "n": "h", "p": "i", "v": "v", "x": "x"})
        yield data_field("225", "| ", statement)
    for field in record.all("440", "800", "810", "811", "830"):
        is_title = field.tag in ("440", "830")
        title = trimmed(field.first("a" if is_title else "t"))
        title = with_non_sort_marks(title, field.indicators[1] if is_title else "")
        identifier = linked_identifier(field, "w") or linked_identifier(field)
        parts = [("a", title), *renamed(field, {"n": "h", "p": "i"})]
        yield link_field("410", identifier, parts, trimmed(field.first("v")))


def _other_titles(record: MarcRecord) -> Iterator[Field]:
    for field in record.all(*_OTHER_TITLES):
        tag, counted = _OTHER_TITLES[field.tag]
        if field.tag == "246" and field.indicators[1] == _PARALLEL_TITLE:
            tag = "510"
        non_filing = "" if counted is None else field.indicators[counted]
        yield data_field(tag, "10" if tag == "500" else "1 ", _proper(_title(field, non_filing)))
