"""Scans for tests. libvips is imported on first use, so that collecting tests stays quick."""

from functools import cache

from tests.records import marc21, part_of, record

_MAKER = "700 #1$aHogarth"
ILLUSTRATED = (
    record("ALBUM", "Album <b>", leader="nkm1"),
    record("POET", "The poet", _MAKER, "210 ##$d1736", part_of("ALBUM", "Album", "10")),
    record("FAIR", "The fair", _MAKER, part_of("ALBUM", "Album", "2")),
    record("COPY", "Il poeta"),
    record("NAMESAKE", "The poet", _MAKER, "210 ##$d1736"),
    marc21("CLOSED", "Ward", "506 1#$g20990101"),
    record("BARE", "No scan"),
)
PLATES = {
    "POET": "PIC2500008", "FAIR_r": "PIC2500010", "FAIR_v": "PIC2500011", "COPY": "PIC2500008",
    "NAMESAKE": "PIC2500012", "CLOSED": "PIC2500013",
}  # fmt: skip


def plate(scans, name):
    return next(scans.glob(f"{PLATES.get(name, name)}.*"))


def lay_out_scans(scans, folder):
    """`COPY` is `POET` in reverse."""
    folder.mkdir()
    for name in PLATES:
        image = vips().Image.new_from_file(str(plate(scans, name)))
        (image.fliphor() if name == "COPY" else image).jpegsave(str(folder / f"{name}.jpg"), Q=90)


def vips():
    import pyvips

    return pyvips


def quarters(width=64, height=48):
    """Red and green above blue and white."""
    image = vips().Image.black(1, 1)
    colours = ([255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255])
    patches = [image.new_from_image(c).zoom(width // 2, height // 2) for c in colours]
    return vips().Image.arrayjoin(patches, across=2).copy(interpretation="srgb")


def corners(picture):
    """The colours of `quarters` as letters, from an image or the bytes of one."""
    image = vips().Image.new_from_buffer(picture, "") if isinstance(picture, bytes) else picture
    image = image.colourspace("srgb").copy_memory()
    places = [(image.width * x // 4, image.height * y // 4) for y in (1, 3) for x in (1, 3)]
    return "".join(_letter(image(*place)[:3]) for place in places)


def _letter(colour):
    if max(colour) - min(colour) < 30:
        return "W" if min(colour) > 225 else "K"
    return "RGB"[colour.index(max(colour))]


def size_of(data):
    image = vips().Image.new_from_buffer(data, "")
    return image.width, image.height


@cache
def pixels(path):
    from pictures.decoding import read_photograph

    return read_photograph(path.read_bytes())


@cache
def photograph(path, kind):
    import numpy as np

    from benchmarks.pictures.photographs import photograph

    return photograph(pixels(path), kind, np.random.default_rng(1))
