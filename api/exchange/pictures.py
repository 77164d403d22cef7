"""A record's pictures. The server never fetches one; it only works out the address."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from urllib.parse import quote, urlsplit

from api.addresses import copy_path, image_path
from api.options import PictureOptions
from catalog import iiif
from catalog import record as model
from catalog.picture_links import BROWSER_FORMATS, BROWSER_SUFFIXES, from_pattern
from catalog.record import Record
from pictures.shelf import fit

_SMALL, _LARGE = 480, 1400


@dataclass(frozen=True)
class Picture:
    """`whole` is where a click on it leads. `source` is the address that it was derived from.

    Only a gathered picture has a `key` and a size. `lighter` is a small and a large address that
    another IIIF server may refuse; `last_resort` is for one that refuses `small` and `large` too.
    """

    small: str
    large: str
    whole: str
    source: str
    key: str = ""
    width: int = 0
    height: int = 0
    side: str = ""
    lighter: tuple[str, ...] = ()
    last_resort: str = ""

    def tries(self, *, large: bool = False) -> list[str]:
        """For a page, which goes on to the next address when one fails."""
        sure = self.large if large else self.small
        addresses = (*self.lighter[large:][:1], sure, self.last_resort)
        return list(dict.fromkeys(filter(None, addresses)))


def picture_at(url: str) -> Picture | None:
    """None unless the address is that of an image, or of the IIIF Image API."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return None
    if parts.scheme not in ("http", "https") or not parts.netloc:
        return None
    if image := iiif.image_at(url):
        return _on_another_server(image, url)
    return Picture(url, url, url, url) if parts.path.lower().endswith(BROWSER_FORMATS) else None


def _on_another_server(image: iiif.Image, url: str) -> Picture:
    """Its level is unknown, so only the size in the record, or else the full one, is sure."""
    sure = url if url.endswith(BROWSER_SUFFIXES) else image.at(image.size or "max")
    picture = Picture(sure, sure, sure, url, last_resort=image.at("full") * image.is_info)
    if image.size not in ("", "full", "max"):
        return picture
    return replace(picture, lighter=(image.at(f"{_SMALL},"), image.at(f"{_LARGE},")))


def pictures(record: Record, options: PictureOptions, base: str) -> list[Picture]:
    """The gathered ones, the folder's, then the record's links; failing all, `picture_url`'s.

    `base` is the address of this catalogue.
    """
    if record.pictures_closed:
        return []
    found = [_gathered(picture, options, base) for picture in record.pictures]
    if all(picture.link for picture in record.gathered):
        found += _in_folder(record, options, base)
    fetched = {picture.link for picture in record.gathered}
    found += (picture for picture in _linked(record) if picture.source not in fetched)
    if options.picture_url and not found:
        url = from_pattern(options.picture_url, record)
        found.append(picture_at(url) or Picture(url, url, url, url))
    return found


def _gathered(picture: model.Picture, options: PictureOptions, base: str) -> Picture:
    small, medium = (base + copy_path(picture.key, name) for name in ("small", "medium"))
    whole = f"{base}{image_path(picture.key)}/full/max/0/default.jpg"
    size = fit(picture.width, picture.height, options.picture_max_side)
    return Picture(small, medium, whole, picture.link, picture.key, *size, picture.side)


def _linked(record: Record) -> list[Picture]:
    """Thumbnails serve as the small copies of the other pictures, in their order."""
    small: list[Picture] = []
    large: list[Picture] = []
    for copy in record.digital_copies:
        is_image = copy.media_type.replace("image/", ".") in BROWSER_FORMATS
        url = copy.url
        picture = picture_at(url) or (Picture(url, url, url, url) if is_image else None)
        if picture and not copy.restricted:
            (small if copy.is_thumbnail else large).append(picture)
    pairs = zip(large, small, strict=False)
    paired = [replace(picture, small=thumb.small, lighter=()) for picture, thumb in pairs]
    return paired + large[len(paired) :] + ([] if record.gathered else small[len(paired) :])


def file_stem(identifier: str) -> str:
    return re.sub(r'[/\\:*?"<>|]', "_", identifier)


def _in_folder(record: Record, options: PictureOptions, base: str) -> Iterator[Picture]:
    # A file that was not gathered goes out as it is, so no cap could hold.
    if options.picture_folder is None or options.picture_max_side:
        return
    stem = file_stem(record.id)
    for suffix in BROWSER_SUFFIXES:
        # Unlike `Path.is_file`, this takes a name that is too long for a missing file.
        if os.path.isfile(options.picture_folder / f"{stem}{suffix}"):  # noqa: PTH113
            url = f"{base}/pictures/{quote(stem)}{suffix}"
            yield Picture(url, url, url, url)
            return
