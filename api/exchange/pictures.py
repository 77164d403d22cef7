"""A record's pictures. The server never fetches one; it only works out the address."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from urllib.parse import quote, urlsplit

from api.options import PictureOptions
from catalog.record import Record

_FORMATS = (".jpg", ".jpeg", ".png", ".webp", ".avif", ".gif")
PICTURE_SUFFIXES = (*_FORMATS, *map(str.upper, _FORMATS))
_SMALL, _LARGE = 480, 1400
_NO_SETTINGS = PictureOptions()

# IIIF Image API 1 to 3: {base}/info.json, or {base}/{region}/{size}/{rotation}/{quality}.{format}
_IIIF = re.compile(
    r"(?P<base>.+)/(?:info\.json"
    r"|(?P<region>full|square|(?:pct:)?[\d.]+(?:,[\d.]+){3})"
    r"/(?:\^|%5E)?(?:full|max|pct:[\d.]+|!?\d*,\d*)"
    r"/(?P<rotation>!?[\d.]+)/(?P<quality>default|native|color|gr[ae]y|bitonal)\.\w+)"
)


@dataclass(frozen=True)
class Picture:
    """`whole` is where a click on it leads. `source` is the address that it was derived from."""

    small: str
    large: str
    whole: str
    source: str


def picture_at(url: str) -> Picture | None:
    """None unless the address is that of an image, or of the IIIF Image API."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return None
    if parts.scheme not in ("http", "https") or not parts.netloc:
        return None
    if iiif := _IIIF.fullmatch(url):
        small, large = (_iiif_image(iiif, pixels) for pixels in (_SMALL, _LARGE))
        is_shown_by_browsers = url.endswith(PICTURE_SUFFIXES)
        return Picture(small, large, url if is_shown_by_browsers else large, url)
    return Picture(url, url, url, url) if parts.path.lower().endswith(_FORMATS) else None


def _iiif_image(iiif: re.Match[str], pixels: int) -> str:
    # `!w,h` is the best fit within a box: unlike `w,` it does not ask to enlarge a narrow image.
    region, rotation = iiif["region"] or "full", iiif["rotation"] or "0"
    quality = iiif["quality"] or "default"
    return f"{iiif['base']}/{region}/!{pixels},{pixels}/{rotation}/{quality}.jpg"


def pictures(record: Record, options: PictureOptions, base: str) -> list[Picture]:
    """The folder's, then the record's own; failing both, the one that `picture_url` gives.

    `base` is the address of this catalogue, under which the folder is served.
    """
    if record.pictures_closed:
        return []
    found = [*_in_folder(record, options, base), *_linked(record)]
    if options.picture_url and not found:
        url = options.picture_url.replace("{id}", quote(record.id, safe=""))
        found.append(picture_at(url) or Picture(url, url, url, url))
    return found


def _linked(record: Record) -> list[Picture]:
    """Thumbnails serve as the small copies of the other pictures, in their order."""
    small: list[Picture] = []
    large: list[Picture] = []
    for copy in record.digital_copies:
        is_image = copy.media_type.replace("image/", ".") in _FORMATS
        picture = picture_at(copy.url) or (Picture(*[copy.url] * 4) if is_image else None)
        if picture and not copy.restricted:
            (small if copy.is_thumbnail else large).append(picture)
    paired = [replace(picture, small=s.small) for picture, s in zip(large, small, strict=False)]
    return paired + large[len(paired) :] + small[len(paired) :]


def file_stem(identifier: str) -> str:
    return re.sub(r'[/\\:*?"<>|]', "_", identifier)


def _in_folder(record: Record, options: PictureOptions, base: str) -> Iterator[Picture]:
    if options.picture_folder is None:
        return
    stem = file_stem(record.id)
    for suffix in PICTURE_SUFFIXES:
        # Unlike `Path.is_file`, this takes a name that is too long for a missing file.
        if os.path.isfile(options.picture_folder / f"{stem}{suffix}"):  # noqa: PTH113
            url = f"{base}/pictures/{quote(stem)}{suffix}"
            yield Picture(url, url, url, url)
            return


def thumbnail(record: Record, options: PictureOptions = _NO_SETTINGS, base: str = "") -> str | None:
    return next((picture.small for picture in pictures(record, options, base)), None)
