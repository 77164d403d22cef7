"""Read an ISBD string back into its elements. Areas are told by their content, not counted."""

import re

from analyzers.marks import strip_marks
from catalog.dates import parse_date
from catalog.draft import Draft, Transcription
from catalog.graphics import codes_named_in
from catalog.sizes import parse_size

_LONGEST = 10_000  # SBN allows 1,200 characters; any more are notes
_AREA_SIGN = re.compile(r"\. ?[-–—]{1,2} |(?<=[?!…]) [-–—] ")
_CONTENT_FORM = re.compile(
    r"(?:immagine|image|testo|text)\b.*: (?:senza mediazione|unmediated)", re.I
)
_EDITION = re.compile(
    r"\b(?:stat[oe]|[ée]tat|ed|[ée]d|edizione|[ée]dition|tiratura|ristampa|rist|prova)\b", re.I
)
_EXTENT = re.compile(
    r"\[?\d{1,3}\]? [^\W\d]|(?:album|cartella|stampe|fogli|volum[ei]|manifesti|calendari)\b"
    r"|(?:(?:\[?\d{1,4}\]?|[ivxlc]{1,8}), ?){0,9}\[?\d{1,4}\]? (?:pp?|cc?|col|pagine|carte)\b",
    re.I,
)
_LATER_PRINTING = re.compile(r"(?:ri)?stampa\b|tiratura\b|(?:re)?printed\b", re.I)
_REFERENCES = re.compile(r"(?:riferimenti|references?)\b[^:]{0,20}: ?(.+)", re.I)
_FINGERPRINT = re.compile(
    r"\b(?:impronta|fingerprint)\W{1,3}(\S{4}(?: \S{4}){3} \(.\)[^)]*\))", re.I
)
_UNDATED = re.compile(r"\bs\. ?[da]\b|\bn\. ?d\b", re.I)
_MANUFACTURE = re.compile(r"(?<=[\d\].?-]) \(([^()]*)\)$")
_DESIGNATION = re.compile(r" \[(?:grafica|graphic|materiale grafico|immagine|picture)\]", re.I)


def looks_like_isbd(text: str) -> bool:
    return " / " in text or " = " in text or bool(_AREA_SIGN.search(text))


def read_isbd(text: str) -> Draft:
    """Of the notes only the references and the fingerprint are read.

    A title area alone is no whole description, and says nothing of what the sheet lacks.
    """
    text = " ".join(text[:_LONGEST].split())
    description, _, notes = strip_marks(text).partition(". ((")
    areas = [area.strip() for area in _AREA_SIGN.split(description) if area.strip()] or [""]
    if len(areas) > 1 and _CONTENT_FORM.match(areas[0]):
        del areas[0]
    fields = _title_area(areas[0])
    if fingerprint := _FINGERPRINT.search(text):  # its asterisks are no filing marks
        fields["fingerprint"] = fingerprint[1]
    cited = filter(None, map(_REFERENCES.match, areas[1:] + _AREA_SIGN.split(notes)))
    repertories = tuple([note[1] for note in cited])
    for area in areas[1:]:
        if _REFERENCES.match(area):
            break
        if area.startswith("("):
            fields = _series_area(area) | fields
        elif "material" in fields:
            break
        elif _is_physical(area):
            fields |= _physical_area(area)
        elif _EDITION.search(area) and " : " not in area and parse_date(area).start is None:
            fields["state"] = area
        elif "scala" not in area.lower():
            fields = _publication_area(area) | fields
    kind = Transcription if len(areas) > 1 else Draft
    return kind(names=(), repertories=repertories, **fields)


def _title_area(area: str) -> dict[str, str]:
    titles, _, responsibility = _DESIGNATION.sub("", area).partition(" / ")
    title, _, other_title = titles.partition(" : ")
    return {
        "title": title.partition(" = ")[0],
        "other_title": other_title.partition(" = ")[0],
        "responsibility": responsibility,
    }


def _is_physical(area: str) -> bool:
    if _EXTENT.match(area):
        return not _EDITION.search(area.partition(" : ")[0])
    return bool(parse_size(area)) or (
        parse_date(area).start is None
        and not _UNDATED.search(area)
        and bool(codes_named_in("technique", area))
    )


def _physical_area(area: str) -> dict[str, str]:
    described, _, dimensions = area.partition(" + ")[0].partition(" ; ")
    extent, _, details = described.partition(" : ")
    if not dimensions and parse_size(described):
        dimensions = details or extent
    if not details and codes_named_in("technique", extent):
        details = extent
    return {"material": extent, "technique": details, "dimensions": dimensions}


def _publication_area(area: str) -> dict[str, str]:
    made = _MANUFACTURE.search(area)
    statements = [area[: made.start()], made[1]] if made else [area]
    places, dates = [], []
    publishers: list[str] = []
    for statement in statements:
        rest, _, last = statement.rpartition(", ")
        if parse_date(last).start is not None or _UNDATED.search(last):
            dates.append(last)
            statement = rest
        for imprint in statement.split(" ; "):
            place, *names = imprint.split(" : ")
            places.append(place)
            publishers += names
    if len(dates) > 1 and _LATER_PRINTING.match(dates[1]):
        dates[0] += f" ({dates[1]})"
    return {
        "place": " ; ".join(filter(None, places)),
        "publisher": " ; ".join(publishers),
        "date": dates[0] if dates else "",
    }


def _series_area(area: str) -> dict[str, str]:
    first = area[1:].partition(") (")[0].rstrip(".").removesuffix(")")
    series, _, number = first.partition(" ; ")
    return {"series": re.split(" [/:=] ", series)[0], "number": number}
