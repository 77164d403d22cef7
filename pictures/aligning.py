"""Lay one impression exactly over another, and show where they differ."""

from dataclasses import dataclass

import cv2
import numpy as np

from pictures.decoding import Pixels, to_jpeg
from pictures.features import Floats, grey_of, resized
from pictures.likeness import in_pixels
from pictures.matching import match
from pictures.signatures import signature_of_photograph, signature_of_scan

_PAPER = (235, 230, 220)
# Told apart with any kind of colour vision.
ONLY_IN_BASE, ONLY_IN_OTHER = (213, 62, 0), (0, 98, 200)
_FLOW_SIDE = 700
_NOISE, _CERTAIN = 0.10, 0.30


@dataclass(frozen=True)
class Overlay:
    """Three JPEGs of one size. In `differences`, ink that only the base has is orange, ink that
    only the other has is blue, and the rest is pale. `covered` is the share that both show.
    """

    base: bytes
    aligned: bytes
    differences: bytes
    width: int
    height: int
    mirrored: bool
    covered: float


def overlay(base: Pixels, other: Pixels) -> Overlay | None:
    """`other`, a scan or a photograph, as `base` is framed. None unless they show one image."""
    found = match(signature_of_photograph(other), signature_of_scan(base))
    if found is None:
        return None
    height, width = base.shape[:2]
    onto = in_pixels(found.view, max(other.shape), max(base.shape))
    x, y, depth = np.linalg.inv(onto) @ (width / 2, height / 2, 1)
    # Warping samples and does not average, so what is much larger is shrunk first.
    scale = abs(np.linalg.det(onto) / (onto[2] @ (x / depth, y / depth, 1)) ** 3) ** 0.5
    if scale < 0.7:
        other = resized(other, round(max(other.shape) * scale / 0.7))
        onto = in_pixels(found.view, max(other.shape), max(base.shape))
    size = width, height
    shown = cv2.warpPerspective(np.ones(other.shape[:2], np.uint8), onto, size) > 0
    flat = cv2.warpPerspective(
        other, onto, size, flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE
    )
    aligned = _settled(base, np.where(shown[..., None], flat, base).astype(np.uint8))
    differences = _differences(base, aligned, shown.astype(np.float32))
    aligned[~shown] = _PAPER
    jpegs = to_jpeg(base), to_jpeg(aligned), to_jpeg(differences)
    return Overlay(*jpegs, width, height, found.mirrored, found.covered)


def _settled(base: Pixels, flat: Pixels) -> Pixels:
    """Damp paper shrinks unevenly, which no homography undoes. Only a smooth shift is allowed,
    so that a reworked line is not bent back into its old place.
    """
    if min(base.shape[:2]) * _FLOW_SIDE < 64 * max(base.shape):
        return flat
    ours, theirs = (resized(_as_grey(_ink(each)), _FLOW_SIDE) for each in (base, flat))
    finder = cv2.DISOpticalFlow.create(cv2.DISOPTICAL_FLOW_PRESET_MEDIUM)
    flow = finder.calc(ours, theirs, None)  # type: ignore[call-overload]
    height, width = base.shape[:2]
    medians = _medians(flow * (max(width, height) / _FLOW_SIDE))
    shift = cv2.resize(medians, (width, height), interpolation=cv2.INTER_CUBIC)
    shift += np.mgrid[:height, :width][::-1].transpose(1, 2, 0)
    across, down = cv2.split(shift)
    settled = cv2.remap(flat, across, down, cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)
    return np.asarray(settled, np.uint8)


def _medians(flow: Floats) -> Floats:
    height, width = flow.shape[:2]
    coarse = cv2.resize(flow, (width // 20, height // 20), interpolation=cv2.INTER_AREA)
    return np.asarray(cv2.GaussianBlur(cv2.medianBlur(coarse, 5), (0, 0), 1), np.float32)


def _ink(pixels: Pixels) -> Floats:
    """From 0 for the paper to 1 for black, whatever the light and the paper's tone."""
    grey = grey_of(pixels)
    small = cv2.dilate(resized(grey, 128), np.ones((17, 17), np.uint8))
    paper = cv2.resize(cv2.GaussianBlur(small, (0, 0), 8), grey.shape[::-1])
    return np.asarray(1 - np.minimum(1, grey / np.maximum(paper, 64)), np.float32)


def _as_grey(ink: Floats) -> Pixels:
    return (255 - 255 * ink).astype(np.uint8)


def _differences(base: Pixels, aligned: Pixels, shown: Floats) -> Pixels:
    ink = _ink(base)
    grain = max(1.0, max(base.shape) / 700)
    ours, theirs = (cv2.GaussianBlur(each, (0, 0), grain) for each in (ink, _ink(aligned)))
    # One impression is inked more heavily than another: give both the same range of tones.
    steps = np.linspace(0, 100, 11)
    levels = [np.percentile(each[shown > 0][::7], steps) for each in (theirs, ours)]
    theirs = np.interp(theirs, levels[0] + steps * 1e-6, levels[1]).astype(np.float32)
    drift = cv2.resize(cv2.GaussianBlur(_shrunk(theirs - ours), (0, 0), 6), ours.shape[::-1])
    theirs -= np.clip(drift, -_NOISE, _NOISE)
    picture = np.repeat((255 - 80 * ink)[..., None], 3, axis=2)
    nearby = np.ones((3, 3), np.uint8)
    for has, lacks, colour in ((ours, theirs, ONLY_IN_BASE), (theirs, ours, ONLY_IN_OTHER)):
        excess = has - cv2.dilate(lacks, nearby)
        strength = np.clip((excess - _NOISE) / (_CERTAIN - _NOISE), 0, 1) * shown
        picture += (np.array(colour, np.float32) - picture) * strength[..., None]
    return np.asarray(picture, np.uint8)


def _shrunk(tones: Floats) -> Floats:
    return np.asarray(cv2.resize(tones, (64, 64), interpolation=cv2.INTER_AREA), np.float32)
