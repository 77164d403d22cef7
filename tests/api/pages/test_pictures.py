import pytest
from hypothesis import given
from hypothesis import strategies as st

from api.exchange.pictures import picture_at
from api.pages.parts.scale import scale_of
from api.pages.parts.sheets import CANVAS, sheet_of
from catalog.record import Areas, Record, Size
from tests.api.pages.reading import client_of, link, read
from tests.records import record

IIIF = "https://example.org/iiif/2/a%2Fb"


@pytest.mark.parametrize(
    ("url", "small"),
    [
        ("http://example.org/a.JPG?v=2", "http://example.org/a.JPG?v=2"),
        (f"{IIIF}/info.json", f"{IIIF}/full/max/0/default.jpg"),
        (f"{IIIF}/full/max/0/default.tif", f"{IIIF}/full/max/0/default.jpg"),
        (f"{IIIF}/full/full/0/native.jpg", f"{IIIF}/full/full/0/native.jpg"),
        (f"{IIIF}/1,2,30,40/^900,/90/gray.png", f"{IIIF}/1,2,30,40/^900,/90/gray.png"),
        (f"{IIIF}/manifest.json", None),
        ("https://example.org/a.tif", None),
        ("https://example.org/viewer?file=a.jpg", None),
        ("ftp://example.org/a.jpg", None),
        ("javascript:a.jpg", None),
        ("http://[broken/a.jpg", None),
    ],
)
def test_which_addresses_are_pictures(url, small):
    picture = picture_at(url)
    assert (picture and picture.small) == small


def test_pages_and_api_follow_the_picture_settings(catalogue, tmp_path):
    catalogue.index(
        record("in/folder", "Uno", "856 4#$uhttps://example.org/1.jpg"),
        record("OWN", "Due", f"956 ##$u{IIIF}/info.json", "856 4#$uhttps://example.org/v$zVisore"),
        record("BUILT 3", "Tre"),
    )
    (tmp_path / "in_folder.png").write_bytes(b"scan")
    (tmp_path / "notes.txt").write_text("private")
    client = client_of(catalogue, picture_folder=tmp_path, picture_url="https://example.org/s/{id}")
    assert [item["thumbnail"] for item in client.get("/api/v1/search").json()["items"]] == [
        f"{IIIF}/full/max/0/default.jpg",
        "https://example.org/s/BUILT%203",
        "http://testserver/pictures/in_folder.png",
    ]
    assert (
        read(client, "/search").xpath("//img[@loading='lazy']/@src")[2] == "/pictures/in_folder.png"
    )
    assert client.get("/pictures/in_folder.png").content == b"scan"
    for name in ("notes.txt", "absent.jpg", "%00.jpg", "x" * 300 + ".jpg"):
        assert client.get(f"/pictures/{name}").status_code == 404
    page = read(client, "/records/OWN")
    assert page.xpath("//figure//img/@src") == [f"{IIIF}/full/1400,/0/default.jpg"]
    assert link(page, "Visore") == "https://example.org/v"


def described(title="Veduta", **fields):
    return Record("A", title, "", "", Areas(title), **fields)


@given(st.integers(10, 3000), st.integers(10, 3000), st.text(max_size=200))
def test_sheet_and_scale_keep_the_true_proportions(height, width, title):
    size = Size(height, width)
    sheet, scale = sheet_of(described(title, size=size)), scale_of(size)
    assert sheet.width / sheet.height == pytest.approx(width / height, rel=0.01)
    assert max(sheet.width, sheet.height) < CANVAS
    assert scale.object_x + width == scale.width
    assert 0 <= scale.object_y <= scale.height - height


@pytest.mark.parametrize(
    ("size", "reference"),
    [
        (Size(90, 140), "card"),
        (Size(400, 550), "a4"),
        (Size(1400, 1000), "person"),
        (Size(240), None),
    ],
)
def test_the_familiar_object_suits_the_size(size, reference):
    scale = scale_of(size)
    assert (scale and scale.reference) == reference
