"""A quick test of geometry: do pairs of features agree on one turn, scale and shift?"""

from itertools import product

import numpy as np

from pictures.features import Floats, Integers
from pictures.signatures import Outline, Signature

_TURNS = 8
_SHIFT = 0.3
# Each pair votes in the two nearest bins of each of the four measures.
_NEIGHBOURS = np.array(list(product((0, 1), repeat=4)))
_PLACES = 64 ** np.arange(4)
# A word that recurs more often than this is a pattern, and says nothing of place.
_MOST_REPEATS = 4
_SLOTS = 1_000_003


def largest_agreement(asked: Floats, known: Floats) -> Integers:
    """Which of the pairs of points, row by row, form the largest group that agrees."""
    if not len(asked):
        return np.empty(0, int)
    scale, turn = known[:, 2] / asked[:, 2], known[:, 3] - asked[:, 3]
    offset = (asked[:, 0] + 1j * asked[:, 1]) - complex(*asked[:, :2].mean(axis=0))
    centre = known[:, 0] + 1j * known[:, 1] - offset * scale * np.exp(1j * turn)
    measures = (
        turn * _TURNS / (2 * np.pi),
        np.log2(scale),
        centre.real / _SHIFT,
        centre.imag / _SHIFT,
    )
    bins = np.floor(np.stack(measures, axis=1)).astype(int)[:, None] + _NEIGHBOURS
    votes = (bins % (_TURNS, 64, 64, 64)) @ _PLACES
    names, counts = np.unique(votes, return_counts=True)
    return np.flatnonzero((votes == names[counts.argmax()]).any(axis=1))


class Ballot:
    """Counts, for one picture after another, the shared words that agree in geometry."""

    def __init__(self, asked: Signature) -> None:
        words = asked.words.ravel()
        distinct, first, counts = np.unique(words, return_index=True, return_counts=True)
        telling = counts <= _MOST_REPEATS
        self._points = asked.features.points
        # A hash table, in which a collision loses a word.
        slots = distinct[telling] % _SLOTS
        self._words, self._features = np.zeros(_SLOTS, np.uint32), np.full(_SLOTS, -1, np.int16)
        self._words[slots] = distinct[telling]
        self._features[slots] = first[telling] // asked.words.shape[1]

    def votes(self, known: Outline) -> int:
        slots = known.words % _SLOTS
        partners = np.where(self._words[slots] == known.words, self._features[slots], -1).max(
            axis=1
        )
        theirs = np.flatnonzero(partners >= 0)
        ours = partners[theirs]
        agreeing = largest_agreement(self._points[ours], known.points[theirs])
        return len(set(ours[agreeing].tolist()))
