"""A record's picture. The server never fetches one; it only works out the address."""

import re
from urllib.parse import urlsplit

from catalog.record import Record

_IMAGE_PATH = re.compile(r"\.(?:jpe?g|png|gif|webp|avif)$", re.IGNORECASE)


def thumbnail(record: Record) -> str | None:
    urls = (copy.url for copy in record.digital_copies)
    return next((url for url in urls if _IMAGE_PATH.search(urlsplit(url).path)), None)
