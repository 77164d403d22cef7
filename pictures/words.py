"""Features as visual words, which a text engine can index.

A descriptor is projected onto three sets of axes, and each part is given the nearest of 256
centres. The three together are its word. `benchmarks/pictures/vocabulary.py` made the tables.
"""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from pictures.features import Floats

VOCABULARY = Path(__file__).with_name("vocabulary.npz")
PARTS, CENTRES = 3, 256
_NEAREST = 3

Words = NDArray[np.uint32]


@cache
def _tables() -> tuple[Floats, Floats, Floats]:
    with np.load(VOCABULARY) as tables:
        mean, axes, centres = (tables[n].astype(np.float32) for n in ("mean", "axes", "centres"))
    return mean, axes, centres


def words_of(vectors: Floats, each: int) -> Words:
    """A row for each feature: its word, then the next nearest, which noise could have given."""
    mean, axes, centres = _tables()
    rows, centred = np.arange(len(vectors)), vectors - mean
    words, costs = np.zeros((len(rows), 1), np.uint32), np.zeros((len(rows), 1), np.float32)
    for part in range(PARTS):
        distances = (centred @ axes[part]) @ (-2 * centres[part].T)
        distances += (centres[part] ** 2).sum(axis=1)
        longer_words, longer_costs = [], []
        for _ in range(_NEAREST):
            nearest = distances.argmin(axis=1)
            longer_words.append(words * CENTRES + nearest[:, None].astype(np.uint32))
            longer_costs.append(costs + distances[rows, nearest][:, None])
            distances[rows, nearest] = np.inf
        words, costs = np.hstack(longer_words), np.hstack(longer_costs)
    return np.take_along_axis(words, costs.argsort(axis=1)[:, :each], axis=1)


def as_terms(words: Words) -> list[str]:
    """Each word once, the features' own before their next nearest."""
    return [f"{word:x}" for word in dict.fromkeys(words.T.ravel().tolist())]
