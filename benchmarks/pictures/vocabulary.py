"""Train `pictures/vocabulary.npz` again, on the scans that the benchmark does not catalogue.

`python -m benchmarks.pictures.vocabulary FOLDER`. Then raise `pictures.shelf.RECIPE`.
"""

import sys
from pathlib import Path

import numpy as np
from numpy.random import Generator

from benchmarks.pictures.corpus import split
from pictures.decoding import read_photograph
from pictures.features import Floats
from pictures.signatures import signature_of_scan
from pictures.words import CENTRES, PARTS, VOCABULARY

_AXES = 48
_ROUNDS = 15


def train(vectors: Floats, chance: Generator) -> tuple[Floats, Floats, Floats]:
    mean = vectors.mean(axis=0)
    principal = np.linalg.eigh(np.cov(vectors.T))[1][:, ::-1][:, :_AXES].astype(np.float32)
    # Dealt out as ABCCBA, so that the parts vary about as much as one another.
    turn = np.arange(_AXES) % (2 * PARTS)
    owner = np.minimum(turn, 2 * PARTS - 1 - turn)
    axes = np.stack([principal[:, owner == part] for part in range(PARTS)])
    return mean, axes, np.stack([_k_means((vectors - mean) @ part, chance) for part in axes])


def _k_means(points: Floats, chance: Generator) -> Floats:
    centres = chance.choice(points, CENTRES, replace=False)
    for _ in range(_ROUNDS):
        lengths = (centres**2).sum(axis=1)
        batches = np.array_split(points, 100)
        nearest = np.concatenate([(lengths - 2 * b @ centres.T).argmin(axis=1) for b in batches])
        sums, counts = np.zeros_like(centres), np.bincount(nearest, minlength=CENTRES)[:, None]
        np.add.at(sums, nearest, points)
        centres = np.where(counts, sums / np.maximum(counts, 1), centres).astype(np.float32)
    return centres


def main(folder: Path) -> None:
    signatures = (signature_of_scan(read_photograph(s.read_bytes())) for s in split(folder)[1])
    vectors = np.concatenate([way.vectors for each in signatures for way in (each, each.mirrored)])
    mean, axes, centres = (t.astype(np.float16) for t in train(vectors, np.random.default_rng(1)))
    np.savez_compressed(VOCABULARY, mean=mean, axes=axes, centres=centres)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
