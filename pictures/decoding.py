"""From a scan or a photograph to upright sRGB of 8 bits, on white where it was transparent."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
import pyvips
from numpy.typing import NDArray

from pictures.errors import PictureError, TooLargeError

# Rows of RGB, or of grey.
Pixels = NDArray[np.uint8]

PHOTOGRAPH_PIXELS = 64_000_000
PHOTOGRAPH_SIDE = 1400
_SCAN_PIXELS = 4_000_000_000
_TURNED_IN_MEMORY = 30_000_000

# Only these loaders ever see a file: libvips has others, for SVG, PDF and more.
_FORMATS = (
    ("JPEG", "jpegload", rb"\xff\xd8\xff"),
    ("PNG", "pngload", rb"\x89PNG"),
    ("TIFF", "tiffload", rb"II[*+]\0|MM\0[*+]"),
    ("WebP", "webpload", rb"RIFF....WEBP"),
    ("GIF", "gifload", rb"GIF8"),
    ("AVIF", "heifload", rb"....ftypavi[fs]"),
    ("HEIC", "heifload", rb"....ftyp(hei[cx]|mif1)"),
    ("JPEG 2000", "jp2kload", rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51"),
)

# The cache would keep files open, and a visitor's photograph in memory.
pyvips.cache_set_max(0)
logging.getLogger("pyvips").setLevel(logging.ERROR)


@contextmanager
def decoding() -> Iterator[None]:
    """libvips reads lazily, so damage shows only when the pixels are used."""
    try:
        yield
    except pyvips.Error as error:
        lines = [line.strip() for line in (error.detail or error.message).splitlines()]
        cause = next(filter(None, lines), "no reason given").rpartition(": ")[2]
        raise PictureError(f"The picture is damaged, or of a kind not read ({cause}).") from None


@contextmanager
def open_scan(master: Path, scratch: Path) -> Iterator[pyvips.Image]:
    """To be read once, from top to bottom, which takes little memory at any size."""
    with master.open("rb", buffering=0) as file:
        start = file.read(16)
        file.seek(0)
        image = _load(pyvips.Source.new_from_descriptor(file.fileno()), start, _SCAN_PIXELS)
        image = _in_srgb(image)
        if _is_turned(image) and image.width * image.height > _TURNED_IN_MEMORY:
            tiles = scratch / "unturned.tif"
            image.tiffsave(str(tiles), tile=True, bigtiff=True, compression="deflate", level=1)
            try:
                yield pyvips.Image.tiffload(str(tiles)).autorot()
            finally:
                tiles.unlink()
        else:
            yield _upright(image)


def read_photograph(data: bytes) -> Pixels:
    """At most `PHOTOGRAPH_SIDE` pixels a side. Nothing is written to disk."""
    with decoding():
        image = _load(pyvips.Source.new_from_memory(data), data[:16], PHOTOGRAPH_PIXELS)
        excess = max(image.width, image.height) // PHOTOGRAPH_SIDE
        if excess >= 2 and image.get("vips-loader").startswith("jpeg"):
            shrink = min(8, 1 << (excess.bit_length() - 1))
            if min(image.width, image.height) >= shrink:
                image = pyvips.Image.jpegload_buffer(
                    data, shrink=shrink, access="sequential", fail_on="error"
                )
        return pixels_of(_upright(shrunk(_in_srgb(image), PHOTOGRAPH_SIDE)))


def shrunk(image: pyvips.Image, side: int) -> pyvips.Image:
    return image.thumbnail_image(side, height=side, size="down", no_rotate=True)


def pixels_of(image: pyvips.Image) -> Pixels:
    """Always RGB."""
    image = image.colourspace("srgb")
    pixels = np.frombuffer(image.write_to_memory(), np.uint8)
    return pixels.reshape(image.height, image.width, 3)


def to_jpeg(pixels: Pixels, quality: int = 82) -> bytes:
    return bytes(pyvips.Image.new_from_array(pixels).jpegsave_buffer(Q=quality, keep="none"))


def drawing_to_jpeg(svg: str, side: int) -> bytes:
    """For our own drawings only: SVG can refer to other files."""
    with decoding():
        drawn = pyvips.Image.svgload_buffer(svg.encode())
        drawn = pyvips.Image.svgload_buffer(
            svg.encode(), scale=side / max(drawn.width, drawn.height)
        )
        return bytes(drawn.flatten(background=255).jpegsave_buffer(Q=92, keep="none"))


def _load(source: pyvips.Source, start: bytes, most_pixels: int) -> pyvips.Image:
    if not start:
        raise PictureError("The file is empty.")
    known = next((f for f in _FORMATS if re.match(f[2], start, re.DOTALL)), None)
    if known is None:
        raise PictureError("This is not a picture in JPEG, PNG, TIFF, WebP, GIF or AVIF.")
    name, loader = known[0], f"{known[1]}_source"
    missing = PictureError(f"This installation cannot read {name}. Save it as JPEG or TIFF.")
    if not pyvips.type_find("VipsOperation", loader):
        raise missing
    options: dict[str, object] = {"access": "sequential", "fail_on": "error"}
    if most_pixels == _SCAN_PIXELS and "unlimited" in pyvips.Introspect.get(loader).optional_input:
        options["unlimited"] = True  # a scanner may write a whole TIFF as one strip
    try:
        image = pyvips.Operation.call(loader, source, **options)
        if image.width * image.height > most_pixels:
            raise TooLargeError(
                f"The picture has {image.width:,} × {image.height:,} pixels, "
                f"and the limit is {most_pixels // 10**6:,} million."
            )
        # The container opens even where its codec is absent.
        return image.copy_memory() if name == "HEIC" else image
    except pyvips.Error:
        if name == "HEIC":
            raise missing from None
        raise


def _in_srgb(image: pyvips.Image) -> pyvips.Image:
    """Grey stays grey, unless it has a profile."""
    if image.get_typeof("icc-profile-data"):
        with suppress(pyvips.Error):  # a damaged profile is no reason to lose the picture
            image = image.icc_transform("srgb", embedded=True, intent="relative", depth=8)
    if image.interpretation == "multiband":
        image = image.copy(interpretation="srgb" if image.bands >= 3 else "b-w")
    image = image.colourspace("b-w" if image.bands < 3 else "srgb")
    colours = 1 if image.bands < 3 else 3
    if image.bands > colours:
        image = image[: colours + 1].flatten(background=255)
    return image.cast("uchar")


def _is_turned(image: pyvips.Image) -> bool:
    return bool(image.get_typeof("orientation") and image.get("orientation") != 1)


def _upright(image: pyvips.Image) -> pyvips.Image:
    return image.copy_memory().autorot() if _is_turned(image) else image
