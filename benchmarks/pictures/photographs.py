"""Simulated photographs of a scan, as a phone would take them."""

from collections.abc import Callable
from typing import Any

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from pictures.decoding import Pixels, to_jpeg

Light = NDArray[Any]

_LONG, _SHORT = 1280, 960


def photograph(scan: Pixels, kind: str, chance: Generator) -> bytes:
    """Every kind is askew and unevenly lit, a little blurred, noisy and compressed."""
    light = KINDS[kind](scan.astype(np.float32), chance)
    light = cv2.GaussianBlur(light, (0, 0), chance.uniform(0.6, 1.6))
    light = light * (0.7 + 0.35 * _clouds(light, 3, chance)) * chance.uniform(0.88, 1.05, 3)
    noise = chance.standard_normal(light.shape[:2], np.float32)[..., None] * chance.uniform(2, 7)
    return to_jpeg(np.clip(light + noise, 0, 255).astype(np.uint8), int(chance.integers(60, 90)))


def _clouds(like: Light, cells: int, chance: Generator, bands: int = 1) -> Light:
    """Smooth random values between 0 and 1."""
    coarse = chance.random((cells, cells, bands), np.float32)
    smooth = cv2.resize(coarse, like.shape[1::-1], interpolation=cv2.INTER_CUBIC)
    return np.clip(smooth, 0, 1).reshape(*like.shape[:2], bands)


def _on_wall(
    sheet: Light, chance: Generator, fill: tuple[float, float] = (0.65, 0.92), skew: float = 0.07
) -> Light:
    height, width = sheet.shape[:2]
    size = (_LONG, _SHORT) if width > height else (_SHORT, _LONG)
    wall = np.empty((size[1], size[0], 3), np.float32)
    wall[:] = chance.uniform(70, 220) * chance.uniform(0.85, 1, 3)
    wall *= 0.8 + 0.2 * _clouds(wall, int(chance.integers(6, 160)), chance)
    for _ in range(chance.integers(0, 14)):  # shelves, labels, other frames
        x, y, across, down = (int(n) for n in chance.integers(0, _LONG, 4))
        colour, thickness = chance.uniform(0, 255, 3).tolist(), int(chance.integers(2, 14))
        cv2.rectangle(wall, (x, y), (x + across // 3, y + down // 3), colour, thickness)
    scale = chance.uniform(*fill) * min(size[0] / width, size[1] / height)
    corners = np.array([[0, 0], [width, 0], [width, height], [0, height]], np.float32)
    angle = np.radians(chance.uniform(-10, 10))
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    placed = (corners - corners[2] / 2 + chance.uniform(-skew, skew, (4, 2)) * corners[2]) * scale
    placed = placed @ turn + np.array(size) * chance.uniform(0.47, 0.53, 2)
    view = cv2.getPerspectiveTransform(corners, placed.astype(np.float32))
    return cv2.warpPerspective(sheet, view, size, wall, cv2.INTER_LINEAR, cv2.BORDER_TRANSPARENT)


def _framed(sheet: Light, chance: Generator) -> Light:
    for share, colour in ((0.1, chance.uniform(215, 245, 3)), (0.04, chance.uniform(20, 120, 3))):
        edge = int(max(sheet.shape) * share * chance.uniform(0.5, 1.2))
        sheet = cv2.copyMakeBorder(
            sheet, edge, edge, edge, edge, cv2.BORDER_CONSTANT, value=colour.tolist()
        )
    return _on_wall(sheet, chance)


def _glare(sheet: Light, chance: Generator) -> Light:
    light = _framed(sheet, chance)
    down, across = np.ogrid[: light.shape[0], : light.shape[1]]
    for _ in range(2):
        y, x = chance.uniform(0.3, 0.7, 2) * light.shape[:2]
        tall, wide = chance.uniform(70, 220, 2)
        spot = np.exp(-(((down - y) / tall) ** 2) - ((across - x) / wide) ** 2)
        light += (300 - light) * np.minimum(1, 1.1 * spot)[..., None].astype(np.float32)
    return light


def _blurred(sheet: Light, chance: Generator) -> Light:
    """Out of focus, and shaken."""
    shake = np.zeros((15, 15), np.float32)
    x, y = (int(n) for n in chance.integers(-6, 7, 2))
    cv2.line(shake, (7 - x, 7 - y), (7 + x, 7 + y), (1,))
    light = cv2.filter2D(_on_wall(sheet, chance), -1, shake / shake.sum())
    return cv2.GaussianBlur(light, (0, 0), chance.uniform(1.5, 3))


def _coloured(sheet: Light, chance: Generator) -> Light:
    """Washes of colour, with edges of their own."""
    washes = np.round(_clouds(sheet, 7, chance, 3) * 2) / 2
    return _on_wall(sheet * (0.5 + 0.5 * cv2.GaussianBlur(washes, (0, 0), 1.5)), chance)


def _curved(sheet: Light, chance: Generator) -> Light:
    """As the page of an open book."""
    height, width = sheet.shape[:2]
    down, across = np.mgrid[:height, :width].astype(np.float32)
    bulge = np.sin(np.pi * (across / width) ** 0.7) * np.float32(chance.uniform(0.015, 0.035))
    page = cv2.remap(sheet, across + bulge * width / 2, down + bulge * height, cv2.INTER_LINEAR)
    return _on_wall(page, chance)


def _detail(sheet: Light, chance: Generator) -> Light:
    """A quarter of the sheet, anywhere on it, whether or not it shows anything."""
    height, width = sheet.shape[0] // 2, sheet.shape[1] // 2
    top, left = chance.integers(0, height + 1), chance.integers(0, width + 1)
    return _on_wall(sheet[top : top + height, left : left + width], chance, (0.95, 1.05), 0.04)


KINDS: dict[str, Callable[[Light, Generator], Light]] = {
    "framed": _framed,
    "oblique": lambda sheet, chance: _on_wall(sheet, chance, (0.6, 0.8), 0.17),
    "far": lambda sheet, chance: _on_wall(sheet, chance, (0.35, 0.5)),
    "glare": _glare,
    "blurred": _blurred,
    "dim": lambda sheet, chance: _on_wall(sheet, chance) * 0.25 + 12,
    "turned": lambda s, chance: np.rot90(_on_wall(s, chance), int(chance.integers(1, 4))).copy(),
    "coloured": _coloured,
    "curved": _curved,
    "mirrored": lambda sheet, chance: _on_wall(sheet[:, ::-1].copy(), chance),
    "detail": _detail,
}
