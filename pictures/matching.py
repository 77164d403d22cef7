"""Whether two pictures show the same image: features propose a view, and pixels confirm it."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from pictures.features import Floats
from pictures.likeness import agreement
from pictures.signatures import Signature
from pictures.voting import largest_agreement

View = NDArray[np.float64]

_RATIO = 0.9
_FEWEST_POINTS = 6
_TOLERANCE = 0.012
_LEAST_AGREEMENT = 0.5


@dataclass(frozen=True)
class Match:
    """`view` is the homography from the picture asked about, unmirrored, to the known one, each
    with a longer side of 1. `covered` is the share of the known picture that the other shows.
    """

    view: View
    mirrored: bool
    points: int
    agreement: float
    covered: float

    @property
    def score(self) -> float:
        """From 0 to 1. Of two states of a plate, the one photographed scores higher."""
        return round(self.agreement * self.points / (self.points + 20), 4)


def match(asked: Signature, known: Signature) -> Match | None:
    """As it is or in reverse, whichever fits better."""
    found = filter(None, (match_one_way(asked, known, mirrored=way) for way in (False, True)))
    return max(found, key=lambda each: each.score, default=None)


def match_one_way(asked: Signature, known: Signature, *, mirrored: bool) -> Match | None:
    turned = asked.mirrored if mirrored else asked
    fitted = _fit(turned, known)
    if fitted is None:
        return None
    view, points = fitted
    agreed, covered = agreement(turned.likeness, known.likeness, view)
    if agreed < _LEAST_AGREEMENT:
        return None
    if mirrored:
        view = view @ np.array([[-1, 0, asked.extent[0]], [0, 1, 0], [0, 0, 1]])
    return Match(view, mirrored, points, agreed, covered)


def _fit(asked: Signature, known: Signature) -> tuple[View, int] | None:
    if min(len(asked.words), len(known.words)) < _FEWEST_POINTS:
        return None
    alike = asked.vectors @ known.vectors.T
    rows = np.arange(len(alike))
    nearest = alike.argmax(axis=1)
    best = alike[rows, nearest]
    is_mutual = best >= alike.max(axis=0)[nearest]
    alike[rows, nearest] = 0
    is_clear = 1 - best < _RATIO**2 * (1 - alike.max(axis=1))
    ours, theirs = asked.features.points, known.features.points[nearest]
    clear = np.flatnonzero(is_mutual & is_clear)
    seeds = clear[largest_agreement(ours[clear], theirs[clear])]
    if _distinct(theirs[seeds]) < _FEWEST_POINTS:
        return None
    view = _homography(ours[seeds], theirs[seeds])
    # Then with every pair that the view so far makes likely, which reaches further each time.
    for reach in (4, 2):
        if view is None:
            return None
        near = _errors(view, ours, theirs) < reach * _TOLERANCE
        view = _homography(ours[near], theirs[near])
    if view is None:
        return None
    fitting = _errors(view, ours, theirs) < _TOLERANCE
    points = _distinct(theirs[fitting])
    if points < _FEWEST_POINTS or not _is_plausible(view, ours[fitting]):
        return None
    return view, points


def _homography(ours: Floats, theirs: Floats) -> View | None:
    if len(ours) < _FEWEST_POINTS:
        return None
    # MAGSAC's constants are made for pixels.
    pixels = 512
    view, _ = cv2.findHomography(
        ours[:, :2] * pixels,
        theirs[:, :2] * pixels,
        cv2.USAC_MAGSAC,
        _TOLERANCE * pixels,
        maxIters=500,
    )
    if view is None:
        return None
    return np.asarray(np.diag([1, 1, pixels]) @ view @ np.diag([1, 1, 1 / pixels]), np.float64)


def _errors(view: View, ours: Floats, theirs: Floats) -> Floats:
    seen = cv2.perspectiveTransform(np.ascontiguousarray(ours[None, :, :2]), view)[0]
    return np.asarray(np.hypot(*(seen - theirs[:, :2]).T), np.float32)


def _distinct(points: Floats) -> int:
    """SIFT gives one place several times, at several angles."""
    return len(np.unique(np.round(points[:, :2] * 200) @ (1, 1000)))


def _is_plausible(view: View, points: Floats) -> bool:
    """A camera could have seen a flat sheet so: not folded over, nor squashed to a line."""
    (left, top), (right, bottom) = points[:, :2].min(axis=0), points[:, :2].max(axis=0)
    for corner in ((left, top), (right, top), (right, bottom), (left, bottom)):
        x, y, depth = view @ (*corner, 1)
        if not depth:
            return False
        local = (view[:2, :2] - np.outer((x / depth, y / depth), view[2, :2])) / depth
        most, least = np.linalg.svd(local, compute_uv=False)
        if np.linalg.det(local) <= 0 or most > 3 * least or not 0.1 < most < 10:
            return False
    return True
