import pytest

from catalog.record import Size
from catalog.sizes import parse_size


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("100x70 cm", Size(1000, 700)),
        ("290 x 345 mm.", Size(290, 345)),
        ("40,5 × 54 cm", Size(405, 540)),
        ("cm 40x30", Size(400, 300)),
        ("40 cm x 300 mm", Size(400, 300)),
        ("350x475x80 mm", Size(350, 475)),
        ("50 cm (diam.)", Size(500, 500, shape="circle")),
        ("54x30 cm (ovale)", Size(540, 300, shape="oval")),
        ("foglio 55 x 74 cm", Size(550, 740, of_sheet=True)),
        ("90x70 mm (foglio 130x110 mm)", Size(90, 70)),
        ("70 x 140 cm, ripiegato 35 x 70 cm", Size(700, 1400)),
        ("8 x 10 in.", Size(203, 254)),
        ("3 1/4 x 4 in.", Size(83, 102)),
        ("1.400 x 1.000 mm", Size(1400, 1000)),
        ("1.400 x 2 m", Size(1400, 2000)),
        ("90x70-120x100 mm", Size(90, 70)),
        ("da 90x70 a 120x100 mm", Size(90, 70)),
        ("90-120 x 70-100 mm", Size(90, 70)),
        ("350x220 (lastra), 500x400 mm", Size(350, 220)),
        ("alt. 100 x largh. 70 cm", Size(1000, 700)),
        ("[100x70] cm", Size(1000, 700)),
        ("100 x 70 ca. centimetri", Size(1000, 700)),
        ("21 cm", Size(210)),
        ("8o", None),
        ("100x70", None),
        ("0x0 mm", None),
        ("1 manifesto", None),
    ],
)
def test_sizes(text, size):
    assert parse_size(text) == size


@pytest.mark.parametrize(
    ("text", "shape"),
    [
        ("50 cm (diam.)", "circle"), ("ø 120 mm", "circle"), ("20 x 20 cm (tondo)", "circle"),
        ("54x30 cm (ovale)", "oval"), ("ovale 54 x 30 cm, foglio 70 x 50 cm", "oval"),
        ("foglio 70 x 50 cm, immagine 54 x 30 cm (ovale)", ""), ("54 x 30 cm", ""),
        ("70 x 70 cm (diam. dell'immagine 50 cm)", ""),
    ],
)  # fmt: skip
def test_circles_and_ovals(text, shape):
    assert parse_size(text).shape == shape
