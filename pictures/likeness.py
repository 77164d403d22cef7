"""Whether two pictures, laid one over the other, look alike patch by patch.

Features alone would match any two plates with one border, caption, mount or colour chart.
"""

import cv2
import numpy as np
from numpy.typing import NDArray

from pictures.decoding import Pixels
from pictures.features import Floats, resized

_PATCH, _SLACK = 24, 4
_INNER = np.s_[_SLACK:-_SLACK, _SLACK:-_SLACK]
_SIDE = 200
_BLANK, _BUSY = 3.0, 12.0
_ALIKE = 0.6
_FEWEST_PATCHES = 6


def in_pixels(view: NDArray[np.float64], from_side: float, to_side: float) -> NDArray[np.float64]:
    """A view between pictures whose longer side is 1, for OpenCV's pixels at the given sides."""
    before = np.array([[1, 0, 0.5], [0, 1, 0.5], [0, 0, from_side]])
    after = np.array([[to_side, 0, -0.5], [0, to_side, -0.5], [0, 0, 1]])
    return np.asarray(after @ view @ before, np.float64)


def agreement(asked: Pixels, known: Pixels, view: NDArray[np.float64]) -> tuple[float, float]:
    """The share of patches that agree, and the share of `known` that `asked` shows.

    The middle of what both show counts apart, and the worse share is the answer.
    """
    covered = float(_shown(asked, resized(known, 64), view).mean())
    if not covered:
        return 0, 0
    # A detail is looked at more closely, so that it has as many patches as a whole sheet.
    known = resized(known, min(max(known.shape), round(_SIDE / covered**0.5)))
    shown = _shown(asked, known, view)
    ours, theirs = _lines(_laid_over(asked, known, view)), _lines(known)
    left, top, width, height = cv2.boundingRect(shown)
    reach = _PATCH + 2 * _SLACK
    places, verdicts, hidden = [], [], 0
    for y in _steps(top, height - reach):
        for x in _steps(left, width - reach):
            around = np.s_[y : y + reach, x : x + reach]
            if not shown[around].all():
                continue
            patch = theirs[around][_INNER]
            their_relief, our_relief = _relief(patch), _relief(ours[around][_INNER])
            if their_relief < _BLANK and our_relief < _BUSY:
                continue
            if our_relief < _BLANK / 2:  # under glare, perhaps
                hidden += 1
                continue
            places.append((x, y))
            verdicts.append(their_relief >= _BLANK and _correlation(patch, ours[around]) > _ALIKE)
    if len(verdicts) < max(_FEWEST_PATCHES, hidden):
        return 0, covered
    agrees, offsets = np.array(verdicts), np.array(places) - np.mean(places, axis=0)
    remoteness = np.abs(offsets / (width, height)).max(axis=1)
    middle = agrees[np.argsort(remoteness)[: max(_FEWEST_PATCHES, len(agrees) // 3)]]
    return float(min(agrees.mean(), middle.mean())), covered


def _relief(patch: Floats) -> float:
    return float(cv2.meanStdDev(patch)[1].item())


def _correlation(patch: Floats, around: Floats) -> float:
    """The best nearby, since paper is never quite flat."""
    return float(cv2.matchTemplate(around, patch, cv2.TM_CCOEFF_NORMED).max())


def _steps(start: int, span: int) -> list[int]:
    if span < 0:
        return []
    return [start + round(step) for step in np.linspace(0, span, span // (_PATCH - 4) + 1)]


def _shown(asked: Pixels, known: Pixels, view: NDArray[np.float64]) -> Pixels:
    onto = in_pixels(view, max(asked.shape), max(known.shape))
    shown = cv2.warpPerspective(
        np.ones_like(asked), onto, known.shape[::-1], flags=cv2.INTER_NEAREST
    )
    return np.asarray(shown, np.uint8)


def _laid_over(asked: Pixels, known: Pixels, view: NDArray[np.float64]) -> Pixels:
    """At three times the size and then shrunk, since warping alone would alias the hatching."""
    height, width = known.shape
    onto = in_pixels(view, max(asked.shape), 3 * max(known.shape))
    large = cv2.warpPerspective(
        asked, onto, (3 * width, 3 * height), borderMode=cv2.BORDER_REPLICATE
    )
    return np.asarray(cv2.resize(large, (width, height), interpolation=cv2.INTER_AREA), np.uint8)


def _lines(grey: Pixels) -> Floats:
    """Without the finest grain, and without broad tones, which light and colouring change."""
    tones = grey.astype(np.float32)
    fine, broad = (cv2.GaussianBlur(tones, (0, 0), sigma) for sigma in (0.9, 3))
    return np.asarray(fine - broad, np.float32)
