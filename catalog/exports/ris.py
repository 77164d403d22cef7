"""A record as RIS, with the tags that Zotero and EndNote read for an artwork."""

from catalog.exports import credits
from catalog.record import Record


def to_ris(record: Record, url: str) -> str:
    start, parent = record.date.start, record.parent
    library, shelfmark = credits.first_copy(record)
    is_exact = record.date.text == credits.exact_year(record)
    tags = {
        "TY": ["ART" if record.is_graphic else "BOOK" if record.record_type == "a" else "GEN"],
        "ID": [record.id],
        "TI": [credits.full_title(record)],
        "AU": [credits.plain_name(name) for name in credits.creators(record)],
        "A4": [credits.plain_name(name) for name in credits.contributors(record)],
        "T2": [parent.title if parent else ""],
        "T3": [link.title for link in record.series[:1]],
        "ET": [record.areas.edition],
        "PY": ["" if start is None or start < 0 else f"{start:04}"],
        "CY": ["; ".join(credits.places(record))],
        "PB": ["; ".join(credits.publishers(record))],
        "M3": [credits.medium(record)],
        "LA": credits.language_tags(record)[:1],
        "KW": [term.text for term in record.subjects],
        # RIS has no tag for a size, nor for the words of a date.
        "N1": [
            "" if is_exact else record.date.text,
            record.areas.physical,
            *(note.text for note in record.all_notes),
        ],
        "DB": [library],
        "CN": [shelfmark],
        "UR": [url],
    }
    lines = [f"{tag}  - {' '.join(v.split())}" for tag, values in tags.items() for v in values if v]
    return "\r\n".join([*lines, "ER  - ", "", ""])
