import pytest

from pictures.errors import PictureError, TooLargeError
from pictures.shelf import Shelf
from tests.scans import corners, quarters, size_of, vips


@pytest.fixture
def derive(tmp_path, scans):
    from pictures.copies import derive

    def run(data):
        (master := tmp_path / "master[1]").write_bytes(data)
        made = derive(master, shelf := Shelf(tmp_path / "shelf"))
        assert master.read_bytes() == data
        return made, shelf[made.key]

    return run


def turned(orientation):
    image = quarters().copy()
    image.set_type(vips().GValue.gint_type, "orientation", orientation)
    image.set_type(vips().GValue.gstr_type, "exif-ifd0-Artist", "Secret")
    return image


def deep(image):
    return image.colourspace("grey16" if image.bands < 3 else "rgb16")


def clear_red():
    return quarters().bandjoin((quarters() != [255, 0, 0]).bandor())


MASTERS = {
    "TIFF": (lambda: quarters().tiffsave_buffer(compression="lzw"), "RGBW"),
    "16 bits": (lambda: deep(quarters()).tiffsave_buffer(), "RGBW"),
    "grey, 16 bits": (lambda: deep(quarters().colourspace("b-w")).tiffsave_buffer(), "KKKW"),
    "1 bit": (lambda: (quarters()[0] > 9).tiffsave_buffer(bitdepth=1, miniswhite=True), "WKKW"),
    "CMYK": (lambda: quarters().colourspace("cmyk").tiffsave_buffer(keep="none"), "RGBW"),
    "CMYK, profile": (lambda: quarters().icc_transform("cmyk").jpegsave_buffer(), "RGBW"),
    "Lab": (lambda: quarters().colourspace("labs").tiffsave_buffer(), "RGBW"),
    "transparent": (lambda: clear_red().pngsave_buffer(), "WGBW"),
    "transparent, 16 bits": (lambda: deep(clear_red()).pngsave_buffer(bitdepth=16), "WGBW"),
    "palette": (lambda: quarters().gifsave_buffer(), "RGBW"),
    "WebP": (lambda: quarters().webpsave_buffer(), "RGBW"),
    "EXIF quarter turn": (lambda: turned(6).jpegsave_buffer(), "BRWG"),
    "TIFF upside down": (lambda: turned(3).tiffsave_buffer(), "WBGR"),
}


@pytest.mark.parametrize("name", MASTERS)
def test_a_master_gives_upright_copies_without_its_metadata(derive, name):
    make, expected = MASTERS[name]
    made, derived = derive(make())
    for file in (derived.copy("small"), derived.copy("medium"), derived.pyramid):
        data = file.read_bytes()
        assert (corners(data), size_of(data)) == (expected, (made.width, made.height))
        assert b"Secret" not in data and b"Exif" not in data


def test_a_colour_profile_is_applied(derive):
    colour = [200, 60, 40]
    wide = quarters().new_from_image(colour).icc_transform("p3", input_profile="srgb")
    assert wide(0, 0) != pytest.approx(colour, abs=6)
    _, derived = derive(wide.tiffsave_buffer())
    copy = vips().Image.new_from_file(derived.copy("small"))
    assert copy(9, 9) == pytest.approx(colour, abs=4)


def test_a_scan_too_large_to_turn_in_memory_is_turned_on_disk(derive, monkeypatch):
    monkeypatch.setattr("pictures.decoding._TURNED_IN_MEMORY", 100)
    _, derived = derive(turned(8).tiffsave_buffer())
    assert corners(derived.copy("medium").read_bytes()) == "GWRB"


@pytest.mark.parametrize("size", [(1, 1), (3000, 2), (2, 3000)])
def test_any_proportions_will_do(derive, size):
    made, derived = derive(vips().Image.black(*size).pngsave_buffer())
    assert (made.width, made.height) == size and derived.is_whole


def test_the_finest_hatching_gives_a_light_small_copy(derive):
    _, derived = derive(vips().Image.gaussnoise(400, 400, sigma=90).cast("uchar").pngsave_buffer())
    assert derived.copy("small").stat().st_size * 24 < 850_000


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"", "empty"),
        (
            lambda: b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
            "not a picture",
        ),
        (lambda: quarters(640, 480).jpegsave_buffer()[:3000], "damaged"),
        (lambda: quarters(640, 480).pngsave_buffer()[:900], "damaged"),
        (lambda: quarters().tiffsave_buffer()[:900], "damaged"),
        (lambda: b"\0\0\0\x18ftypheic" + bytes(50), "cannot read HEIC"),
    ],
)
def test_what_cannot_be_read_is_named_and_leaves_nothing(derive, tmp_path, make, message):
    from pictures.decoding import read_photograph

    for read in (derive, read_photograph):
        with pytest.raises(PictureError, match=message):
            read(make())
    assert not [path for path in (tmp_path / "shelf").rglob("*") if path.is_file()]


def test_a_photograph_is_turned_shrunk_and_bounded(scans, monkeypatch):
    from pictures.decoding import read_photograph

    data = turned(6).zoom(50, 50).jpegsave_buffer()
    pixels = read_photograph(data)
    assert pixels.shape == (1400, 1050, 3)
    assert corners(vips().Image.new_from_array(pixels, interpretation="srgb")) == "BRWG"
    monkeypatch.setattr("pictures.decoding.PHOTOGRAPH_PIXELS", 7_000_000)
    with pytest.raises(TooLargeError, match="3,200 × 2,400"):
        read_photograph(data)
