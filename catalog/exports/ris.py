"""A record as RIS, with the tags that Zotero and EndNote read for an artwork."""

from catalog import codes
from catalog.exports import credits
from catalog.record import Name, Record


def to_ris(record: Record, url: str) -> str:
    start, parent = record.date.start, record.parent
    library, shelfmark = credits.first_copy(record)
    is_exact = record.date.text == credits.exact_year(record)
    tags = {
        "TY": ["ART" if record.is_graphic else "BOOK" if record.record_type == "a" else "GEN"],
        "ID": [record.id],
        "TI": [credits.full_title(record)],
        "AU": [credits.plain_name(name) for name in credits.creators(record)],
        "T2": [parent.title if parent else ""],
        "T3": [link.title for link in record.series[:1]],
        "ET": [record.areas.edition],
        "PY": ["" if start is None or start < 0 else f"{start:04}"],
        "CY": ["; ".join(credits.places(record))],
        "PB": ["; ".join(credits.publishers(record))],
        # For any other type Zotero takes M3 for a DOI.
        "M3": [credits.medium(record)] * record.is_graphic,
        "C3": [record.dimensions] * record.is_graphic,
        "LA": credits.language_tags(record)[:1],
        "KW": [term.text for term in record.subjects],
        # RIS has no tag for the words of a date. Of A4, Zotero makes an artist or a translator.
        "N1": [
            "; ".join(map(_with_roles, credits.contributors(record))),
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


def _with_roles(name: Name) -> str:
    roles = ", ".join(codes.label("role", role, "it") for role in name.roles)
    return credits.plain_name(name) + f" ({roles})" * bool(roles)
