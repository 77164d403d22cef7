"""All that matching needs of a picture."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pictures.decoding import Pixels
from pictures.errors import PictureError
from pictures.features import Features, Floats, features_of, grey_of, resized
from pictures.words import Words, as_terms, words_of

# The side at which features are taken, how many, and the side of the likeness that is kept.
_SCAN = (512, 1200, 320)
# In a photograph the print may be small, among other things.
_PHOTOGRAPH = (640, 1600, 800)
_WORDS_A_FEATURE = 4
_MOST_OF_ANYTHING = 10_000


class Outline(NamedTuple):
    """The features without their descriptors: a fifth of a signature."""

    points: Floats
    words: Words


@dataclass(frozen=True)
class Signature:
    features: Features
    words: Words
    likeness: Pixels  # small and grey

    @property
    def extent(self) -> tuple[float, float]:
        """Width and height, where the longer is 1."""
        height, width = self.likeness.shape
        return width / max(width, height), height / max(width, height)

    @cached_property
    def vectors(self) -> Floats:
        return self.features.vectors()

    @cached_property
    def mirrored(self) -> "Signature":
        return _signature(self.features.mirrored(self.extent[0]), self.likeness[:, ::-1].copy())

    @property
    def terms(self) -> list[str]:
        return as_terms(self.words)


def signature_of_scan(pixels: Pixels) -> Signature:
    return _of_pixels(pixels, *_SCAN)


def signature_of_photograph(pixels: Pixels) -> Signature:
    return _of_pixels(pixels, *_PHOTOGRAPH)


def _of_pixels(pixels: Pixels, side: int, most: int, likeness_side: int) -> Signature:
    grey = grey_of(pixels)
    return _signature(features_of(grey, side, most), resized(grey, likeness_side))


def _signature(features: Features, likeness: Pixels) -> Signature:
    return Signature(features, words_of(features.vectors(), _WORDS_A_FEATURE), likeness)


def write_signature(signature: Signature, path: Path) -> None:
    """Plain arrays, the outline first: a search reads hundreds of outlines."""
    points, descriptors = signature.features
    header = np.array([len(points), *signature.likeness.shape], "<u4")
    arrays = (header, points.astype("<f4"), signature.words.astype("<u4"), descriptors)
    path.write_bytes(b"".join(array.tobytes() for array in (*arrays, signature.likeness)))


def read_outline(path: Path) -> Outline:
    with _opened(path) as file:
        return _outline(file)[0]


def read_signature(path: Path) -> Signature:
    with _opened(path) as file:
        (points, words), shape = _outline(file)
        descriptors = _array(file, "u1", len(points), 128)
        return Signature(Features(points, descriptors), words, _array(file, "u1", *shape))


@contextmanager
def _opened(path: Path) -> Iterator[BinaryIO]:
    try:
        with path.open("rb") as file:
            yield file
    except (OSError, ValueError):
        raise PictureError("The picture's signature is missing or damaged.") from None


def _outline(file: BinaryIO) -> tuple[Outline, list[int]]:
    count, *shape = _array(file, "<u4", 1, 3)[0].tolist()
    if max(count, *shape) > _MOST_OF_ANYTHING:
        raise ValueError
    points = _array(file, "<f4", count, 4)
    return Outline(points, _array(file, "<u4", count, _WORDS_A_FEATURE)), shape


def _array(file: BinaryIO, kind: str, rows: int, columns: int) -> NDArray[Any]:
    data = file.read(rows * columns * np.dtype(kind).itemsize)
    return np.frombuffer(data, kind).reshape(rows, columns)
