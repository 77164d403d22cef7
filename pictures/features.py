"""Local features: places in a picture that can be told again from another angle."""

from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from pictures.decoding import Pixels

Floats = NDArray[np.float32]
Integers = NDArray[np.integer[Any]]

_CELLS = 6
# A SIFT descriptor is 4 × 4 cells of 8 directions. Those of a mirror image are the same, reordered.
_MIRRORED = np.arange(128).reshape(4, 4, 8)[::-1, :, -np.arange(8)].ravel()


class Features(NamedTuple):
    """`points` are x, y, size and angle in radians, where the picture's longer side is 1."""

    points: Floats
    descriptors: NDArray[np.uint8]

    def mirrored(self, width: float) -> "Features":
        x, y, size, angle = self.points.T
        return Features(np.c_[width - x, y, size, np.pi - angle], self.descriptors[:, _MIRRORED])

    def vectors(self) -> Floats:
        """RootSIFT: of length 1, so that a product tells how alike two are."""
        shares = self.descriptors.astype(np.float32)
        shares /= np.maximum(shares.sum(axis=1, keepdims=True), 1)
        return np.sqrt(shares, out=shares)


def resized(pixels: Pixels, side: int) -> Pixels:
    height, width = pixels.shape[:2]
    scale = side / max(height, width)
    size = max(1, round(width * scale)), max(1, round(height * scale))
    way = cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(pixels, size, interpolation=way), np.uint8)


def grey_of(pixels: Pixels) -> Pixels:
    """With the whole range of tones, however dim or faded the picture."""
    grey = cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)
    dark, light = np.percentile(grey[::4, ::4], (0.5, 99.5))
    gain = 255 / max(light - dark, 48)
    tones = np.clip((np.arange(256) - dark) * gain, 0, 255).astype(np.uint8)
    return np.asarray(cv2.LUT(grey, tones), np.uint8)


def features_of(grey: Pixels, side: int, most: int) -> Features:
    """The most telling first."""
    even = cv2.createCLAHE(2.0, (4, 4)).apply(resized(grey, side))
    sift = cv2.SIFT.create(0, 3, 0.02, 12, 1.6, cv2.CV_8U, True)
    found = sift.detect(even) if min(even.shape) >= 16 else ()
    if not found:
        return Features(np.empty((0, 4), np.float32), np.empty((0, 128), np.uint8))
    measures = np.array([(*k.pt, k.size, k.response) for k in found])
    chosen, descriptors = sift.compute(even, [found[i] for i in _best(measures, side)[:most]])
    points = np.array([(k.pt[0] + 0.5, k.pt[1] + 0.5, k.size, k.angle) for k in chosen])
    points *= (1 / side, 1 / side, 1 / side, np.pi / 180)
    return Features(points.astype(np.float32), np.asarray(descriptors, np.uint8))


def _best(measures: NDArray[np.float64], side: int) -> Integers:
    """Large before small, since hatching gives thousands of small features that no photograph
    repeats; and from all over the sheet, so that any detail of it has some.
    """
    x, y, size, response = measures.T
    worth = response * size
    cell = (y * _CELLS // side) * _CELLS + x * _CELLS // side
    by_cell = np.lexsort((-worth, cell))
    rank = np.empty(len(cell))
    rank[by_cell] = np.arange(len(cell)) - np.searchsorted(cell[by_cell], cell[by_cell])
    return np.argsort(-worth / np.sqrt(rank + 4), kind="stable")
