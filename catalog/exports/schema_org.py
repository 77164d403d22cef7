"""A record as schema.org JSON-LD."""

from typing import Any

from catalog import codes, isbd
from catalog.exports import credits
from catalog.identifiers import sbn_permalink
from catalog.record import Name, Record

_PHOTOGRAPHS = ("e", "f")
_POSTER = "ad"


def to_schema_org(record: Record, url: str, image: str | None = None) -> dict[str, Any]:
    graphic, size, parent = record.graphic, record.size, record.parent
    year = credits.exact_year(record)
    described: dict[str, Any] = {
        "@context": "https://schema.org",
        "@type": _types(record),
        "@id": url,
        "url": url,
        "identifier": record.id,
        "name": record.title,
        "alternativeHeadline": " : ".join(record.other_titles),
        "alternateName": [variant.title for variant in record.variant_titles],
        "description": isbd.description(record),
        "creator": [_agent(name) for name in credits.creators(record)],
        "contributor": [_agent(name) for name in credits.contributors(record)],
        "publisher": [_named("Organization", name) for name in credits.publishers(record)],
        "locationCreated": [_named("Place", name) for name in credits.places(record)],
        # `dateCreated` takes one date; only `temporal` takes an interval.
        "dateCreated": year,
        "temporal": "" if year else credits.interval(record),
        "inLanguage": credits.language_tags(record),
        "about": [_named("Thing", term.text) for term in record.subjects],
        "image": image,
        "isPartOf": parent and parent.title and _named("CreativeWork", parent.title),
        "position": parent and parent.sequence,
        "sameAs": sbn_permalink(record.id),
    }
    if record.is_graphic:
        described |= {
            "artform": credits.material(record, "it"),
            "artMedium": credits.techniques(record, "it"),
            "artworkSurface": graphic.support and codes.label("support", graphic.support, "it"),
            "height": size and _millimetres(size.height),
            "width": size and size.width and _millimetres(size.width),
        }
    return {key: value for key, value in described.items() if value}


def _types(record: Record) -> str | list[str]:
    """Poster and Photograph are no kinds of VisualArtwork, which has the size and technique."""
    if not record.is_graphic:
        return "Book" if record.record_type == "a" and record.nature != "S" else "CreativeWork"
    if record.graphic.material in _PHOTOGRAPHS:
        return ["VisualArtwork", "Photograph"]
    return ["VisualArtwork", "Poster"] if record.graphic.function == _POSTER else "VisualArtwork"


def _named(kind: str, name: str) -> dict[str, str]:
    return {"@type": kind, "name": name}


def _agent(name: Name) -> dict[str, str]:
    agent = _named("Person" if name.is_person else "Organization", credits.direct_name(name))
    return agent | ({"identifier": name.id} if name.id else {})


def _millimetres(length: int) -> dict[str, Any]:
    return {"@type": "QuantitativeValue", "value": length, "unitCode": "MMT", "unitText": "mm"}
