"""More pictures than the corpus has: mosaics of its scraps, each turned and scaled at random.

They are made of the same lines and letters as the scans, and so compete for the same words.
"""

from collections.abc import Sequence
from pathlib import Path

import cv2
import numpy as np

from pictures.decoding import Pixels, read_photograph, to_jpeg

_SCRAP = 64


def write_fillers(
    scans: Sequence[Path], folder: Path, names: Sequence[str], size: tuple[int, int]
) -> None:
    chance = np.random.default_rng(len(names))
    sources = [read_photograph(scan.read_bytes()) for scan in scans]
    folder.mkdir()
    for name in names:
        mosaic = _mosaic(sources, chance, size)
        (folder / f"{name}.jpg").write_bytes(to_jpeg(mosaic, 90))


def _mosaic(sources: list[Pixels], chance: np.random.Generator, size: tuple[int, int]) -> Pixels:
    zoom = max(size) / 768
    side = round(_SCRAP * zoom)

    def scrap() -> Pixels:
        source = sources[chance.integers(len(sources))]
        centre = chance.uniform(0.15, 0.85, 2) * source.shape[1::-1]
        angle, scale = chance.uniform(0, 360), chance.uniform(0.7, 1.4) * zoom
        move = np.asarray(cv2.getRotationMatrix2D(centre.tolist(), angle, scale), np.float64)
        move[:, 2] += side / 2 - centre
        return np.asarray(cv2.warpAffine(source, move, (side, side)), np.uint8)

    rows = [np.hstack([scrap() for _ in range(0, size[0], side)]) for _ in range(0, size[1], side)]
    return np.vstack(rows)[: size[1], : size[0]].copy()
