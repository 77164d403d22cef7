"""Which of a record's links are pictures."""

from urllib.parse import quote, urlsplit

from catalog import iiif
from catalog.record import DigitalCopy, Record

BROWSER_FORMATS = (".jpg", ".jpeg", ".png", ".webp", ".avif", ".gif")
BROWSER_SUFFIXES = (*BROWSER_FORMATS, *map(str.upper, BROWSER_FORMATS))
SCAN_FORMATS = (*BROWSER_FORMATS, ".tif", ".tiff", ".jp2")


def is_picture(copy: DigitalCopy) -> bool:
    """Of any format, whether or not a browser could show it."""
    try:
        parts = urlsplit(copy.url)
    except ValueError:
        return False
    is_image = parts.path.lower().endswith(SCAN_FORMATS) or copy.media_type.startswith("image/")
    is_web = parts.scheme in ("http", "https") and bool(parts.netloc)
    return is_web and (is_image or iiif.image_at(copy.url) is not None)


def picture_links(record: Record) -> list[DigitalCopy]:
    """Those that may be shown today. A thumbnail counts only when there is nothing larger."""
    if record.pictures_closed:
        return []
    links = [copy for copy in record.digital_copies if not copy.restricted and is_picture(copy)]
    return [copy for copy in links if not copy.is_thumbnail] or links


def from_pattern(pattern: str, record: Record) -> str:
    return pattern.replace("{id}", quote(record.id, safe=""))
