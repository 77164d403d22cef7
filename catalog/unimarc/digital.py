"""Addresses on the web: digital copies, and resources about the item."""

import re

from msgspec.structs import replace

from analyzers.marks import strip_marks
from catalog.marc import Field
from catalog.record import DigitalCopy
from catalog.unimarc.names import local_values
from catalog.unimarc.text import Fields

CLOSED_UNTIL = "closed_until"
_THUMBNAIL, _RELATED = "1", "2"  # 856's second indicator
_MEDIA_TYPE = re.compile(r"[a-z]+/[\w.+-]+")
_IMAGE_FORMATS = {"jpg": "jpeg", "jpeg": "jpeg", "png": "png", "gif": "gif", "webp": "webp"}


def web_address(text: str) -> str:
    """Only web addresses count: a page must never link to `javascript:` or `file:`."""
    return strip_marks(text) if text.lstrip().lower().startswith(("http://", "https://")) else ""


def linked_copies(field: Field, code: str = "u") -> tuple[DigitalCopy, ...]:
    if f"\x1f{code}" not in field.content:
        return ()
    addresses = (address for value in field.values(code) for address in value.split(" | "))
    return tuple(DigitalCopy(url) for url in map(web_address, addresses) if url)


def read_addresses(fields: Fields) -> tuple[list[DigitalCopy], list[DigitalCopy]]:
    """From 856: the copies, and the related resources."""
    copies: list[DigitalCopy] = []
    resources: list[DigitalCopy] = []
    for field in fields.get("856", ()):
        link_text, note = (" ; ".join(map(strip_marks, field.values(code))) for code in "2z")
        (resources if field.indicators[1:] == _RELATED else copies).extend(
            replace(
                copy,
                label=link_text or note,
                note=note if link_text else "",
                media_type=_media_type(field.first("q").strip().lower()),
                is_thumbnail=field.indicators[1:] == _THUMBNAIL,
                closed_until=closed_until([field]),
            )
            for copy in linked_copies(field)
        )
    return copies, resources


def closed_until(fields: list[Field]) -> str:
    return max((day for field in fields for day in local_values(field, CLOSED_UNTIL)), default="")


def distinct_copies(copies: list[DigitalCopy], embargo: str) -> tuple[DigitalCopy, ...]:
    """One for each address, under the longest of the restrictions that bear on it."""
    by_url: dict[str, DigitalCopy] = {}
    for copy in copies:
        known = by_url.setdefault(copy.url, copy)
        if (day := max(copy.closed_until, embargo)) > known.closed_until:
            by_url[copy.url] = replace(known, closed_until=day)
    return tuple(by_url.values())


def _media_type(stated: str) -> str:
    if stated in _IMAGE_FORMATS:
        return f"image/{_IMAGE_FORMATS[stated]}"
    return stated if _MEDIA_TYPE.fullmatch(stated) else ""
