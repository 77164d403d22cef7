"""Addresses of the IIIF Image API, versions 1 to 3, on someone else's server."""

import re
from typing import Any, NamedTuple

# {base}/info.json, or {base}/{region}/{size}/{rotation}/{quality}.{format}
_ADDRESS = re.compile(
    r"(?P<base>.+)/(?:info\.json"
    r"|(?P<region>full|square|(?:pct:)?[\d.]+(?:,[\d.]+){3})"
    r"/(?P<size>(?:\^|%5E)?(?:full|max|pct:[\d.]+|!?\d*,\d*))"
    r"/(?P<rotation>!?[\d.]+)/(?P<quality>default|native|color|gr[ae]y|bitonal)\.\w+)"
)


class Image(NamedTuple):
    base: str
    region: str
    size: str  # empty in the address of `info.json`
    rotation: str
    quality: str

    @property
    def is_info(self) -> bool:
        return not self.size

    def at(self, size: str) -> str:
        return f"{self.base}/{self.region}/{size}/{self.rotation}/{self.quality}.jpg"


def image_at(url: str) -> Image | None:
    if (found := _ADDRESS.fullmatch(url)) is None:
        return None
    region, rotation = found["region"] or "full", found["rotation"] or "0"
    return Image(
        found["base"], region, found["size"] or "", rotation, found["quality"] or "default"
    )


def offered_sizes(info: dict[str, Any]) -> list[str]:
    """The largest that an `info.json` promises at any level, then the largest that it lists."""
    is_version_3 = "/image/3/" in str(info.get("@context"))
    sizes = ["max"] if is_version_3 else ["full", "max"]
    if listed := [(int(size["width"]), int(size["height"])) for size in info.get("sizes", ())]:
        width, height = max(listed)
        sizes.append(f"{width},{height}" if is_version_3 else f"{width},")
    return sizes
