"""Posters and postcards."""

import math
from collections.abc import Iterator
from random import Random

from bulino.drawings.strokes import box, disc, placed, shape, sheet, through, words

_CREAM, _NIGHT = "#f6e9c8", "#1f2440"
_BRIGHT = ("#d9432b", "#efb53a", "#3f9c8f", "#f6e9c8", "#c96a9b")


def grapes() -> str:
    chance, marks = Random(136), []
    for _ in range(15):
        leaf = shape("M0,0L-38,8-30,-22-58,-44-26,-52 0,-96 26,-52 58,-44 30,-22 38,8z", "#47682f")
        veins = shape("M0,0V-80M0,-8L-44,-42M0,-8L44,-42", line=_CREAM, weight=2)
        x, y, turn = chance.uniform(90, 610), chance.uniform(110, 240), chance.uniform(0, 360)
        marks.append(placed(x, y, chance.uniform(0.7, 1.2), leaf, veins, turn=turn))
    for row in reversed(range(9)):
        for berry in range(9 - row):
            x = 350 + (berry - (8 - row) / 2) * 48 + chance.uniform(-11, 11)
            y = 260 + row * 54 + chance.uniform(-13, 13)
            skin = chance.choice(("#4b1d4a", "#6b2a5c", "#341a3d", "#8a3d66"))
            marks += [
                disc(x, y, chance.uniform(28, 36), skin, _CREAM),
                disc(x - 10, y - 12, 6, _CREAM),
            ]
    title = words(350, 860, 62, "#4b1d4a", "FESTA DELL’UVA", "sans-serif")
    return sheet(700, 1000, "#e7b24a", *marks, title, words(350, 930, 42, "#4b1d4a", "ottava"))


def carnival() -> str:
    chance = Random(137)
    mask = "M0,-40Q-130,-110 -250,-90Q-240,90 -110,90Q-40,90 0,35"
    mask += "Q40,90 110,90Q240,90 250,-90Q130,-110 0,-40z"
    eyes = "M-185,-15Q-120,-55 -60,15Q-140,50 -185,-15zM185,-15Q120,-55 60,15Q140,50 185,-15z"
    plumes = (
        placed(350, 440, chance.uniform(0.8, 1.15), plume, turn=turn)
        for turn in range(-66, 67, 11)
        for plume in [
            shape("M0,0Q-52,-210 0,-310Q52,-210 0,0V-270", chance.choice(_BRIGHT), _NIGHT, 3)
        ]
    )
    return sheet(
        700,
        1000,
        _NIGHT,
        *_confetti(chance),
        *plumes,
        placed(350, 490, 1, shape(mask, _CREAM, "#efb53a", 9), shape(eyes, _NIGHT, "#d9432b", 6)),
        words(350, 840, 82, _CREAM, "CARNEVALE", "sans-serif"),
        words(350, 925, 64, "#efb53a", "di Venezia"),
    )


def _confetti(chance: Random) -> Iterator[str]:
    for _ in range(260):
        piece = shape("M0,-9L6,0 0,9-6,0z", chance.choice(_BRIGHT))
        x, y = chance.uniform(15, 685), chance.uniform(15, 740)
        yield placed(x, y, chance.uniform(0.5, 1.5), piece, turn=chance.uniform(0, 180))


def naples() -> str:
    chance = Random(138)
    smoke = [
        disc(600 - n * 9 + chance.uniform(-9, 9), 165 - 26 * n**0.5, 7 + n, "#f3ece0", "#b9a8a0")
        for n in range(22)
    ]
    marks = [
        shape("M230,360Q470,300 580,175L630,180 690,235 740,205Q830,320 980,345V360z", "#76607c")
    ]
    marks.append(box(0, 360, 980, 270, "#2f6f96"))
    for _ in range(14):
        sail = shape("M0,0V-40L24,-4zM-14,3H26L18,10H-8z", _CREAM)
        marks.append(placed(chance.uniform(480, 930), chance.uniform(400, 520), 0.8, sail))
    for y in range(370, 640, 20):
        for x in range(0, int(120 + (y - 370) * 1.25), 30):
            left, top = x + chance.uniform(-9, 9), y - chance.uniform(0, 22)
            wall = chance.choice(("#e9c58a", "#d98a63", "#f3e6cc", "#b9553c"))
            marks.append(box(left, top, chance.uniform(24, 40), 50, wall, "#5a3426"))
            marks += [box(left + 5 + 11 * n, top + 6, 5, 8, "#3b2a26") for n in range(2)]
    greeting = words(740, 595, 46, _CREAM, "Saluti da Napoli")
    return sheet(980, 630, "#f0cf9f", *smoke, *marks, greeting)


def postcard_back() -> str:
    lines = "M490,150V570" + "".join(f"M540,{y}H920" for y in range(330, 560, 70))
    return sheet(
        980,
        630,
        _CREAM,
        words(440, 90, 36, "#6b3b2a", "CARTOLINA POSTALE", "sans-serif"),
        shape(lines, line="#6b3b2a", weight=1.5),
        box(810, 50, 115, 140, "#47682f"),
        disc(810, 175, 62, "none", _NIGHT),
        words(250, 340, 40, _NIGHT, "Un caro saluto"),
    )


def peaks() -> str:
    chance, marks = Random(141), []
    for middle, height in ((270, 330), (490, 430), (710, 370)):
        for across in range(-110, 110, 11):
            top = 520 - height * math.cos(across / 85) ** 0.5 + chance.uniform(-22, 22)
            left, foot = middle + across, middle + across * 1.25
            crag = [(foot - 14, 560), (left - 9, top + 25), (left, top), (foot + 22, 560)]
            rock = chance.choice(("#d9a57c", "#c08466") if across < 15 else ("#6d5a6b", "#8d6c6c"))
            marks.append(shape(through(crag), rock, "#4a3c4c"))
    marks.append(shape("M0,530Q300,480 520,540T1000,510V733H0z", "#7d9450"))
    for y in range(560, 660, 2):
        fir = shape("M0,-60L12,-32H6L19,-6H-19L-6,-32H-12z", chance.choice(("#22402f", "#35593a")))
        marks.append(placed(chance.uniform(0, 1000), y, chance.uniform(0.5, 1.1), fir))
    title = words(500, 712, 44, _CREAM, "DOLOMITI", "sans-serif")
    return sheet(1000, 733, "#a9cbdc", disc(860, 130, 52, _CREAM), *marks, title)
