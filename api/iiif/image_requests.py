"""The region, size, rotation, quality and format of an image request."""

import re
from typing import Literal, cast

from fastapi import HTTPException

from discovery.limits import RequestError
from pictures.shelf import Box, Cut, fit

LARGEST_SIDE = 4_096
QUALITIES = ("default", "color", "gray", "bitonal")
FORMATS = {"jpg": "image/jpeg", "png": "image/png", "webp": "image/webp"}

_WHOLE, _DECIMAL = "[0-9]{1,9}", r"[0-9]{1,9}(?:\.[0-9]{1,20})?"
_REGION = re.compile(f"{_WHOLE}(,{_WHOLE}){{3}}|pct:{_DECIMAL}(,{_DECIMAL}){{3}}")
_SIZE = re.compile(f"max|pct:{_DECIMAL}|!?{_WHOLE},{_WHOLE}|{_WHOLE},|,{_WHOLE}")
_ROTATION = re.compile(r"(!?)(0|90|180|270|360)(\.0+)?")


def read_cut(full: tuple[int, int], region: str, size: str, rotation: str, name: str) -> Cut:
    """`full` is the size that `info.json` gives."""
    left, top, right, bottom = _region(region, *full)
    turn = _ROTATION.fullmatch(rotation)
    if turn is None:
        raise RequestError("rotation", "The rotation must be 0, 90, 180 or 270, with or without !.")
    quality, _, extension = name.partition(".")
    if quality not in QUALITIES:
        raise RequestError("quality", f"The quality must be one of {', '.join(QUALITIES)}.")
    if extension not in FORMATS:
        raise RequestError("format", f"The format must be one of {', '.join(FORMATS)}.")
    return Cut(
        Box(left / full[0], top / full[1], right / full[0], bottom / full[1]),
        *_size(size, right - left, bottom - top),
        mirrored=bool(turn[1]),
        quarter_turns=int(turn[2]) // 90 % 4,
        quality=cast(Literal["color", "gray", "bitonal"], quality.replace("default", "color")),
        format=cast(Literal["jpg", "png", "webp"], extension),
    )


def _region(text: str, width: int, height: int) -> tuple[int, int, int, int]:
    if text == "full":
        return 0, 0, width, height
    if text == "square":
        side = min(width, height)
        left, top = (width - side) // 2, (height - side) // 2
        return left, top, left + side, top + side
    if not _REGION.fullmatch(text):
        raise RequestError("region", "The region must be full, square, x,y,w,h or pct:x,y,w,h.")
    x, y, across, down = map(float, text.removeprefix("pct:").split(","))
    unit_x, unit_y = (width / 100, height / 100) if text.startswith("pct:") else (1, 1)
    left, top = round(x * unit_x), round(y * unit_y)
    right, bottom = (
        min(width, round((x + across) * unit_x)),
        min(height, round((y + down) * unit_y)),
    )
    if right <= left or bottom <= top:
        raise RequestError(
            "region", f"The region is empty, or outside the {width} × {height} image."
        )
    return left, top, right, bottom


def _size(text: str, width: int, height: int) -> tuple[int, int]:
    may_enlarge, text = text.startswith("^"), text.removeprefix("^")
    if not _SIZE.fullmatch(text):
        raise RequestError("size", "The size must be max, w, or ,h or w,h or !w,h or pct:n.")
    largest = fit(width, height, LARGEST_SIDE)
    if text == "max":
        size = largest
    elif text.startswith("pct:"):
        size = _scaled(width, height, float(text[4:]) / 100)
    else:
        across, down = (int(part) if part else None for part in text.lstrip("!").split(","))
        scale = min(n / full for n, full in ((across, width), (down, height)) if n is not None)
        if text.startswith("!"):
            # IIIF's validator wants a refusal when both bounds are past the region's size.
            size = _scaled(width, height, min(scale, LARGEST_SIDE / max(width, height)))
        else:
            size = (
                _scaled(width, height, scale) if across is None or down is None else (across, down)
            )
    if size[0] > width or size[1] > height:
        if may_enlarge:
            raise HTTPException(501, "This server does not enlarge images.")
        raise RequestError("size", f"The size is larger than the region, {width} × {height}.")
    if min(size) < 1 or max(size) > LARGEST_SIDE:
        raise RequestError("size", f"Each side must be from 1 to {LARGEST_SIDE:,} pixels.")
    return size


def _scaled(width: int, height: int, scale: float) -> tuple[int, int]:
    """A sliver at the image's edge keeps a pixel."""
    least = min(1, round(max(width, height) * scale))
    return max(least, round(width * scale)), max(least, round(height * scale))
