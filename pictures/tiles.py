"""Any region of a pyramid, at any size."""

from pathlib import Path

import pyvips

from pictures.decoding import Pixels, decoding, pixels_of
from pictures.shelf import Box, Cut, fit


def render(pyramid: Path, cut: Cut) -> bytes:
    with decoding():
        image = region(pyramid, cut.box, cut.width, cut.height)
        if cut.mirrored or cut.quarter_turns:
            image = image.copy_memory()
            image = (image.fliphor() if cut.mirrored else image).rot(f"d{cut.quarter_turns * 90}")
        if cut.quality != "color":
            image = image.colourspace("b-w")
        if cut.quality == "bitonal":
            image = image > 127
        options = {"compression": 3} if cut.format == "png" else {"Q": 85}
        return bytes(image.write_to_buffer(f".{cut.format}", keep="none", **options))


def whole(pyramid: Path, side: int) -> Pixels:
    with decoding():
        return pixels_of(region(pyramid, Box(), *fit(*size_of(pyramid), side)))


def size_of(pyramid: Path) -> tuple[int, int]:
    full = pyvips.Image.tiffload(str(pyramid))
    return full.width, full.height


def region(pyramid: Path, box: Box, width: int, height: int) -> pyvips.Image:
    """From the smallest level that has enough pixels."""
    level = pyvips.Image.tiffload(str(pyramid))
    # A level's size is rounded down and a client's up, hence the pixel of grace.
    excess = min(
        (box.right - box.left) * level.width / max(1, width - 1),
        (box.bottom - box.top) * level.height / max(1, height - 1),
    )
    if page := min(level.get_n_pages(), max(1, int(excess).bit_length())) - 1:
        level = pyvips.Image.tiffload(str(pyramid), page=page)
    left = min(round(box.left * level.width), level.width - 1)
    top = min(round(box.top * level.height), level.height - 1)
    right = max(round(box.right * level.width), left + 1)
    bottom = max(round(box.bottom * level.height), top + 1)
    image = level.crop(left, top, right - left, bottom - top)
    if (image.width, image.height) == (width, height):
        return image
    return image.thumbnail_image(width, height=height, size="force")
