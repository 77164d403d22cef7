"""ISBD: the punctuation within areas and between them."""

from collections.abc import Iterable, Mapping

from msgspec.structs import astuple

from catalog import codes
from catalog.codes import Language
from catalog.record import ContentForm, Record, StandardNumber

Elements = list[tuple[str, str]]

# The sign before each subfield. A subfield that is not listed is not part of the area.
TITLE_SIGNS = {
    "a": " ; ", "b": " ", "c": " . ", "d": " = ", "e": " : ", "f": " / ", "g": " ; ",
    "h": ". ", "i": ". ",
}  # fmt: skip
EDITION_SIGNS = {"a": ", ", "b": ", ", "d": " = ", "f": " / ", "g": " ; "}
PHYSICAL_SIGNS = {"a": " ; ", "b": " : ", "c": " : ", "d": " ; ", "e": " + "}
SERIES_SIGNS = {
    "a": " ; ", "d": " = ", "e": " : ", "f": " / ", "h": ". ", "i": ". ", "v": " ; ", "x": ", ",
}  # fmt: skip
_PUBLICATION_SIGNS = {"a": " ; ", "b": " ", "c": " : ", "d": ", "}
_MANUFACTURE_SIGNS = {"e": " ; ", "f": " ", "g": " : ", "h": ", "}


def punctuate(elements: Elements, signs: Mapping[str, str]) -> str:
    """Join subfields in record order, never doubling a sign that the data has already."""
    text, previous = "", ""
    for code, value in elements:
        sign = ", " if code == "i" and previous == "h" else signs.get(code)
        if sign is None:
            continue
        if text:
            mark = sign.strip()
            if mark and value.startswith((f"{mark} ", ", ")):
                value = value[2:]
            elif mark == value[:1] == "=":
                value = value[1:]
            if mark and text[-1] == ",":
                text = text[:-1].rstrip()
            if mark and text.endswith(sign.rstrip()):
                sign = " "
            text += sign
        text += value
        previous = code
    return text


def title_area(elements: Elements) -> str:
    bracketed = [(c, f"[{v}]" if c == "b" and v[0] != "[" else v) for c, v in elements]
    return punctuate(bracketed, TITLE_SIGNS)


def publication_area(elements: Elements) -> str:
    elements = [(c, f"({v})" if c in "bf" and v[0] not in "([" else v) for c, v in elements]
    published = punctuate(elements, _PUBLICATION_SIGNS)
    made = punctuate(elements, _MANUFACTURE_SIGNS)
    if not made:
        return published
    return f"{published} {made if made[0] == '(' else f'({made})'}".lstrip()


def join_areas(areas: Iterable[str]) -> str:
    text = ""
    for area in areas:
        if area:
            text += area if not text else f" - {area}" if text[-1] == "." else f". - {area}"
    return text


def description(record: Record) -> str:
    """Areas 1 to 6."""
    a = record.areas
    return join_areas((a.title, a.edition, a.specific, a.publication, a.physical, a.series))


def in_other_script(record: Record) -> str:
    return join_areas(astuple(record.other_script)) if record.other_script else ""


def content_area(record: Record, language: Language) -> str:
    """Area 0: `Immagine (fissa ; bidimensionale ; visiva) : senza mediazione`."""
    statements = (_content_statement(form, language) for form in record.content_forms)
    return " + ".join(text[0].upper() + text[1:] for text in dict.fromkeys(statements) if text)


def _content_statement(content: ContentForm, language: Language) -> str:
    form = content.form and codes.label("content_form", content.form, language)
    qualifiers = [codes.label("content_qualifier", code, language) for code in content.qualifiers]
    if language == "it" and content.form in ("b", "d"):  # immagine and musica are feminine
        qualifiers = [f"{q[:-1]}a" if q.endswith("ivo") else q for q in qualifiers]
    if form and qualifiers:
        form += f" ({' ; '.join(qualifiers)})"
    media = content.media and codes.label("media", content.media, language)
    return " : ".join(filter(None, (form, media)))


def notes_area(record: Record) -> str:
    """Area 7. Notes on one library's copy are not part of it."""
    return join_areas(note.text for note in record.notes if not note.is_of_copy)


def numbers_area(record: Record, language: Language) -> str:
    """Area 8: `ISBN 88-00-00000-0 (in cartella). - ISBN 88-00-99999-9 (errato)`."""
    return join_areas(_number_statement(number, language) for number in record.numbers)


def _number_statement(number: StandardNumber, language: Language) -> str:
    remarks = [number.note.strip("()")] if number.note else []
    if number.wrong and "err" not in number.note.lower():
        remarks.append("errato" if language == "it" else "wrong")
    text = f"{codes.label('number', number.kind, language)} {number.number}"
    return f"{text} ({' ; '.join(remarks)})" if remarks else text
