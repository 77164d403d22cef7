"""A record as an item of CSL-JSON."""

from typing import Any

from catalog.exports import credits
from catalog.record import Date, Name, Record


def to_csl(record: Record, url: str) -> dict[str, Any]:
    parent = record.parent
    library, shelfmark = credits.first_copy(record)
    other_type = "book" if record.record_type == "a" else "document"
    item = {
        "id": record.id,
        "type": "graphic" if record.is_graphic else other_type,
        "title": credits.full_title(record),
        "author": [_name(name) for name in credits.creators(record)],
        "contributor": [_name(name) for name in credits.contributors(record)],
        "issued": _issued(record.date),
        "edition": record.areas.edition,
        "publisher": "; ".join(credits.publishers(record)),
        "publisher-place": "; ".join(credits.places(record)),
        "container-title": parent and parent.title,
        "number": parent and parent.sequence,
        "collection-title": record.series and record.series[0].title,
        "medium": credits.medium(record),
        "dimensions": record.dimensions,
        "language": "".join(credits.language_tags(record)[:1]),
        "keyword": "; ".join(term.text for term in record.subjects),
        "archive": library,
        "call-number": shelfmark,
        "URL": url,
    }
    return {key: value for key, value in item.items() if value}


def _name(name: Name) -> dict[str, str]:
    parts = credits.inverted_parts(name)
    return (
        {"family": parts[0], "given": parts[1]} if parts else {"literal": credits.plain_name(name)}
    )


def _issued(date: Date) -> dict[str, Any] | None:
    if date.start is None:
        return None
    # In CSL an open range ends in the year 0.
    years = [date.start] if date.start == date.end else [date.start, date.end or 0]
    return {"date-parts": [[year] for year in years]} | ({"circa": True} if date.uncertain else {})
