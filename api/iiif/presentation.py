"""Manifests for records, and collections for sets."""

from typing import Any

from api.addresses import absolute, collection_path, image_path, manifest_path, record_address
from api.exchange.pictures import Picture
from api.exchange.site import Site
from api.iiif.image_requests import LARGEST_SIDE
from catalog import codes, isbd
from catalog.codes import LANGUAGES
from catalog.record import Record
from pictures.shelf import SIDES, fit

Json = dict[str, Any]

CONTEXT = "http://iiif.io/api/presentation/3/context.json"
_SIDES = {"r": "recto", "v": "verso"}


def manifest(site: Site, record: Record, leaves: list[Record]) -> Json | None:
    """A set's has its parts' pictures after its own, so that an album can be leafed through."""
    address = absolute(site.request, manifest_path(record.id))
    shown = [(leaf, picture) for leaf in (record, *leaves) for picture in _gathered(site, leaf)]
    if not shown:
        return None
    base = address.removesuffix("/manifest.json")
    canvases = [
        _canvas(site, f"{base}/canvas/{number}", leaf, picture)
        for number, (leaf, picture) in enumerate(shown, start=1)
    ]
    whole = _described(site, record, address, "Manifest")
    return whole | {"thumbnail": _thumbnail(shown[0][1]), "items": canvases}


def collection(site: Site, record: Record, leaves: list[Record]) -> Json | None:
    """The set's own parts that have pictures, or that are sets which do."""
    items: dict[str, Json] = {}
    for leaf in (record, *leaves):
        if not (pictures := _gathered(site, leaf)):
            continue
        sets = [link.value for link in leaf.sets]
        below = leaf.sets[sets.index(record.id) + 1 :] if record.id in sets else ()
        if inner := next((link for link in below if link.loaded), None):
            identifier, kind, title, path = inner.id, "Collection", inner.title, collection_path
        else:
            identifier, kind, title, path = leaf.id, "Manifest", leaf.title, manifest_path
        item = _reference(absolute(site.request, path(identifier)), kind, title or identifier)
        if kind == "Collection" or identifier not in items:
            items[identifier] = item | {"thumbnail": _thumbnail(pictures[0])}
    if not items.keys() - {record.id}:
        return None
    address = absolute(site.request, collection_path(record.id))
    return _described(site, record, address, "Collection") | {"items": list(items.values())}


def _gathered(site: Site, record: Record) -> list[Picture]:
    return [picture for picture in site.public_pictures(record) if picture.key]


def _text(*values: str) -> Json:
    """A viewer takes a value that begins with `<` and ends with `>` for HTML."""
    return {"none": [f"\u200b{text}" if text.startswith("<") else text for text in values]}


def _reference(address: str, kind: str, title: str) -> Json:
    return {"id": address, "type": kind, "label": _text(title)}


def _described(site: Site, record: Record, address: str, kind: str) -> Json:
    request = site.request
    page = _reference(record_address(request, record.id), "Text", record.title)
    copies = [", ".join(filter(None, (h.name or h.library, h.shelfmark))) for h in record.holdings]
    facts = {
        ("Nomi", "Names"): [name.heading for name in record.names],
        ("Data", "Date"): [record.date.text],
        ("Descrizione fisica", "Physical description"): [record.areas.physical],
        ("Soggetti", "Subjects"): [term.text for term in record.subjects],
        ("Esemplari", "Copies"): copies,
        ("Identificativo", "Identifier"): [record.id],
    }
    metadata: list[Json] = [
        {"label": {"it": [italian], "en": [english]}, "value": _text(*values)}
        for (italian, english), values in facts.items()
        if any(values)
    ]
    if techniques := record.graphic.techniques:
        named = {
            lang: [codes.label("technique", t, lang) for t in techniques] for lang in LANGUAGES
        }
        metadata.insert(-1, {"label": {"it": ["Tecnica"], "en": ["Technique"]}, "value": named})
    described = {
        "@context": CONTEXT,
        **_reference(address, kind, record.title),
        "summary": _text(isbd.description(record)),
        "metadata": metadata,
        "homepage": [page | {"format": "text/html"}],
        "provider": [_reference(absolute(request, "/"), "Agent", site.options.site_name)],
    }
    if (parent := record.parent) and parent.loaded:
        above = absolute(request, collection_path(parent.id))
        described["partOf"] = [_reference(above, "Collection", parent.title or parent.id)]
    return described


def _image(address: str, size: tuple[int, int]) -> Json:
    kind = {"id": address, "type": "Image", "format": "image/jpeg"}
    return kind | {"width": size[0], "height": size[1]}


def _thumbnail(picture: Picture) -> list[Json]:
    return [_image(picture.small, fit(picture.width, picture.height, SIDES["small"]))]


def _canvas(site: Site, address: str, record: Record, picture: Picture) -> Json:
    service = absolute(site.request, image_path(picture.key))
    size = fit(picture.width, picture.height, LARGEST_SIDE)
    body = _image(f"{service}/full/max/0/default.jpg", size)
    body["service"] = [{"id": service, "type": "ImageService3", "profile": "level2"}]
    painting = {"type": "Annotation", "motivation": "painting", "body": body, "target": address}
    page = {"type": "AnnotationPage", "items": [{"id": f"{address}/painting", **painting}]}
    title = f"{record.title} ({_SIDES[picture.side]})" if picture.side else record.title
    return _reference(address, "Canvas", title) | {
        "width": picture.width,
        "height": picture.height,
        "thumbnail": _thumbnail(picture),
        "items": [{"id": f"{address}/page", **page}],
    }
