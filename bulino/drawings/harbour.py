"""An etched harbour, in two states: the later has one more boat, and birds."""

import math
from collections.abc import Iterator
from random import Random

from bulino.drawings.strokes import box, disc, placed, shape, sheet, through, words

_PAPER, _INK = "#f3ead3", "#2b2218"
_WIDTH, _HEIGHT, _QUAY = 900, 560, 350


def etching() -> str:
    title = words(500, 645, 26, _INK, "Veduta del porto di Ripetta")
    washes = box(3, 3, 894, 150, "#5d93b526"), box(2, 398, 897, 160, "#3f8a8a30")
    return sheet(1000, 690, _PAPER, placed(50, 45, 1, *_view(later_state=False), *washes), title)


def calendar() -> str:
    days = (
        words(110 + (day + 4) % 7 * 80, 690 + (day + 4) // 7 * 48, 24, _INK, str(day), "sans-serif")
        for day in range(1, 32)
    )
    return sheet(
        700,
        980,
        "#fbf8f0",
        words(350, 95, 38, "#8c2f1b", "Calendario dell’incisione"),
        placed(35, 150, 0.7, *_view(later_state=True)),
        words(350, 620, 28, "#8c2f1b", "GENNAIO 2011", "sans-serif"),
        *days,
    )


def _view(*, later_state: bool) -> Iterator[str]:
    chance = Random(46)
    yield box(0, 0, _WIDTH, _HEIGHT, _PAPER)
    yield _ruled(chance, 4, 230, 3.2, 0.35)
    yield shape("M545,215v-45q0,-62 55,-72v-24h10v24q55,10 55,72v45z", _PAPER, _INK, 1.5)
    yield from (
        shape(f"M605,98Q{x},110 {x},170", line=_INK, weight=0.6) for x in range(610, 665, 4)
    )
    left = 0.0
    while left < _WIDTH:
        width = min(chance.uniform(55, 125), _WIDTH - left)
        yield from _house(chance, left, width, chance.uniform(95, 200))
        left += width
    for step in range(8):
        edge = f"M0,{_QUAY + step * 5}H250Q450,{_QUAY + 25 + step * 11} 650,{_QUAY + step * 5}H900"
        yield shape(edge, line=_INK, weight=0.9)
    yield _ruled(chance, 400, _HEIGHT - 3, 2.6, 0.75)
    for _ in range(26):
        yield placed(chance.uniform(15, 885), chance.uniform(350, 392), 1, _figure(chance))
    for x, y, scale in ((120, 470, 1), (330, 520, 1.3), (790, 455, 0.8)):
        yield placed(x, y, scale, *_boat(chance))
    if later_state:
        yield placed(620, 520, 1.15, *_boat(chance))
        for _ in range(7):
            bird = shape("M-9,0q5,-7 9,1q4,-8 9,-1", line=_INK, weight=2.2)
            yield placed(chance.uniform(150, 420), chance.uniform(40, 120), 1.3, bird)
    yield box(0, 0, _WIDTH, _HEIGHT, "none", _INK)


def _ruled(chance: Random, top: float, bottom: float, gap: float, weight: float) -> str:
    """Sky or water: lines that break off where the light is."""
    lines = []
    for row in range(int((bottom - top) / gap)):
        y = top + row * gap
        for x in range(2, _WIDTH - 14, 12):
            light = math.sin(x / 83 + 2 * math.sin(y / 31)) + math.sin(y / 17 + x / 190)
            if light < chance.uniform(0, 0.7):
                lines.append(through([(x, y), (x + 12, y + chance.uniform(-weight, weight))]))
    return shape("".join(lines), line=_INK, weight=weight)


def _house(chance: Random, left: float, width: float, height: float) -> Iterator[str]:
    top, right = _QUAY - height, left + width
    yield box(left, top, width, height, _PAPER, _INK)
    ridge = top - chance.uniform(10, 26)
    yield shape(through([(left, top), (left + width / 2, ridge), (right, top)]), "#8d7f68", _INK)
    shade = range(int(right - width * chance.uniform(0.1, 0.5)), int(right), 2)
    yield shape("".join(f"M{x},{top:.1f}V{_QUAY}" for x in shade), line=_INK, weight=0.5)
    bay = chance.uniform(17, 27)
    for x in (left + 7 + bay * column for column in range(int((width - 6) / bay))):
        for y in range(int(top) + 12, _QUAY - 50, int(bay * 1.3)):
            yield box(x, y, bay * 0.4, bay * 0.65, chance.choice((_INK, _INK, "#b9ab90")), _INK)
        if chance.random() < 0.6:
            yield shape(f"M{x:.1f},{_QUAY}v-22a6,7 0 0 1 12,0v22z", _INK)


def _figure(chance: Random) -> str:
    stride, lean = chance.uniform(2, 6), chance.uniform(-3, 3)
    body = f"M{-stride:.1f},0L{lean:.1f},-19L{stride:.1f},0L0,-6z"
    return shape(body, chance.choice((_INK, _PAPER)), _INK, 1.6) + disc(lean, -22, 2.7, _INK)


def _boat(chance: Random) -> Iterator[str]:
    mast = chance.uniform(95, 140)
    yield shape("M-70,-20Q-50,6 0,5T78,-26Q0,-8 -70,-20z", "#4a3d2c", _INK, 1.5)
    yield shape(f"M-60,-18L0,{-mast:.0f}V-14M0,{-mast:.0f}L72,-24", line=_INK, weight=1.1)
    yield shape(f"M2,{6 - mast:.0f}Q70,-70 48,-30Q20,-40 2,-28z", _PAPER, _INK, 1.3)
    yield from (
        shape(f"M2,{6 - mast:.0f}Q{x + 16},-70 {x},-34", line=_INK) for x in (8, 14, 22, 33)
    )
    yield placed(chance.uniform(-45, -15), -14, 1, _figure(chance))
