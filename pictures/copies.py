"""Make all that is derived from one master."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import pyvips

from pictures import tiles
from pictures.decoding import decoding, open_scan, pixels_of
from pictures.errors import PictureError
from pictures.shelf import SIDES, Box, Derived, Made, Shelf, fit, key_of
from pictures.signatures import read_signature, signature_of_scan, write_signature

# So that a gallery of 24 stays under a megabyte, however fine the hatching.
_SMALL_BYTES = 35_000
_SMALL_QUALITIES = (80, 68, 55, 42, 30, 20, 10)
# libvips refuses to read larger tiles in a very small picture.
_TILE = 256
_CLASSIC_TIFF_PIXELS = 1_000_000_000


def derive(master: Path, shelf: Shelf) -> Made:
    """What is on the shelf already is not made again. A folder arrives whole or not at all."""
    try:
        key = key_of(master)
    except OSError as error:
        raise PictureError(f"The file cannot be opened ({error.strerror}).") from None
    derived = shelf[key]
    with decoding():
        if not derived.is_whole:
            shelf.bench.mkdir(parents=True, exist_ok=True)
            with TemporaryDirectory(dir=shelf.bench) as scratch:
                draft = Derived(Path(scratch) / key)
                draft.folder.mkdir()
                _make(master, draft, Path(scratch))
                _move_in(draft, derived)
        size = tiles.size_of(derived.pyramid)
    return Made(key, *size, " ".join(read_signature(derived.signature).terms))


def _make(master: Path, draft: Derived, scratch: Path) -> None:
    with open_scan(master, scratch) as scan:
        size = scan.width, scan.height
        scan.tiffsave(
            str(draft.pyramid),
            tile=True,
            tile_width=_TILE,
            tile_height=_TILE,
            pyramid=True,
            compression="jpeg",
            Q=85,
            bigtiff=scan.width * scan.height > _CLASSIC_TIFF_PIXELS,
            keep="none",
        )
    medium = tiles.region(draft.pyramid, Box(), *fit(*size, SIDES["medium"])).copy_memory()
    medium.jpegsave(str(draft.copy("medium")), Q=82, keep="none")
    width, height = fit(*size, SIDES["small"])
    small = medium.thumbnail_image(width, height=height, size="force").copy_memory()
    draft.copy("small").write_bytes(_within_budget(small))
    write_signature(signature_of_scan(pixels_of(medium)), draft.signature)


def _within_budget(small: pyvips.Image) -> bytes:
    for quality in _SMALL_QUALITIES:
        data = bytes(small.jpegsave_buffer(Q=quality, optimize_coding=True, keep="none"))
        if len(data) <= _SMALL_BYTES:
            break
    return data


def _move_in(draft: Derived, derived: Derived) -> None:
    derived.folder.parent.mkdir(exist_ok=True)
    if not derived.is_whole:
        shutil.rmtree(derived.folder, ignore_errors=True)
    try:
        draft.folder.rename(derived.folder)
    except OSError:
        if not derived.is_whole:  # otherwise another worker had the same master
            raise
