"""A record as a BibTeX entry, in UTF-8."""

import re

from catalog.exports import credits
from catalog.record import Name, Record

# BibTeX counts even escaped braces, so they become commands.
_ESCAPES = str.maketrans(
    {character: f"\\{character}" for character in "&%$#_"}
    | {
        "\\": r"\textbackslash{}", "{": r"\textbraceleft{}", "}": r"\textbraceright{}",
        "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "@": "{@}",
    }
)  # fmt: skip
_IN_ADDRESSES = str.maketrans({"{": "%7B", "}": "%7D", "\\": "%5C"})


def to_bibtex(record: Record, url: str) -> str:
    start, parent = record.date.start, record.parent
    texts = {
        "title": credits.full_title(record),
        "year": "" if start is None else str(start),
        "date": "" if credits.exact_year(record) else credits.interval(record),
        "edition": record.areas.edition,
        "address": "; ".join(credits.places(record)),
        "publisher": "; ".join(credits.publishers(record)),
        "series": parent.title if parent else "",
        "number": parent.sequence if parent else "",
        "howpublished": record.areas.physical,
        "note": ", ".join(filter(None, credits.first_copy(record))),
        "keywords": "; ".join(term.text for term in record.subjects),
    }
    fields = {
        "author": " and ".join(map(_author, credits.creators(record))),
        **{name: _escaped(text) for name, text in texts.items()},
        "url": url.translate(_IN_ADDRESSES),
    }
    kind = "book" if record.record_type == "a" and not record.is_graphic else "misc"
    key = re.sub(r"[^A-Za-z0-9_.-]", lambda found: f":{ord(found[0]):x}:", record.id)
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{kind}{{{key},\n{lines}}}\n\n"


def _escaped(text: str) -> str:
    return " ".join(text.split()).translate(_ESCAPES)


def _author(name: Name) -> str:
    """Braces keep a body's name, or a name with no surname, from being taken apart."""
    text = _escaped(credits.plain_name(name))
    is_plain = text.count(",") == 1 and " and " not in text.lower()
    return text if credits.inverted_parts(name) and is_plain else f"{{{text}}}"
