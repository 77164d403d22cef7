import pytest
from fastapi.testclient import TestClient

from tests.records import record
from tests.scans import corners, quarters, size_of


@pytest.fixture(scope="module")
def chart(lasting_catalogue):
    """1,200 × 600, red and green above blue and white."""
    catalogue = lasting_catalogue()
    catalogue.index(record("A", "Uno"))
    (scans := catalogue.folder / "scans").mkdir()
    quarters(1200, 600).write_to_file(str(scans / "A.png"))
    catalogue.gather(scans)
    return catalogue, catalogue.get("records/A")["pictures"][0]["iiif"]


@pytest.mark.parametrize(
    ("asked", "size", "colours"),
    [
        ("full/max/0/default.jpg", (1200, 600), "RGBW"),
        ("square/100,/0/color.png", (100, 100), "RGBW"),
        ("600,0,9999,300/,50/0/default.jpg", (100, 50), "GGGG"),
        ("pct:0,50,100,50/pct:10/0/default.webp", (120, 30), "BWBW"),
        ("full/!200,200/90/default.jpg", (100, 200), "BRWG"),
        ("full/80,80/!0/default.jpg", (80, 80), "GRWB"),
        ("full/80,/180/gray.jpg", (80, 40), "WKKK"),
    ],
)
def test_an_image_request(chart, asked, size, colours):
    catalogue, service = chart
    image = catalogue.client.get(f"{service}/{asked}").content
    assert (size_of(image), corners(image)) == (size, colours)


@pytest.mark.parametrize(
    "asked",
    [
        "1200,0,1,1/max/0/default.jpg", "0,0,0,0/max/0/default.jpg", "full/1201,/0/default.jpg",
        "full/full/0/default.jpg", "full/0,/0/default.jpg", "full/max/45/default.jpg",
        "full/max/0/sepia.jpg", "full/max/0/default.tif", "pct:1e9,0,1,1/max/0/default.jpg",
    ],
)  # fmt: skip
def test_a_wrong_image_request(chart, asked):
    catalogue, service = chart
    assert catalogue.client.get(f"{service}/{asked}").status_code == 400


def test_every_size_that_info_offers_is_served(chart):
    catalogue, service = chart
    answer = catalogue.client.get(service)
    assert answer.headers["access-control-allow-origin"] == "*"
    assert (answer.json()["id"], answer.json()["profile"]) == (service, "level2")
    for size in (tuple(size.values()) for size in answer.json()["sizes"]):
        address = "{}/full/{},{}/0/default.jpg".format(service, *size)
        assert size_of(catalogue.client.get(address).content) == size


def test_the_cap_holds_at_every_address_and_the_master_is_never_served(chart):
    catalogue, service = chart
    client = TestClient(
        catalogue.app(picture_max_side=300, picture_folder=catalogue.folder / "scans")
    )
    (picture,) = client.get("/api/v1/records/A").json()["pictures"]
    addresses = [picture[name] for name in ("small", "large", "whole")] + ["/pictures/A.png"]
    assert {size_of(client.get(address).content) for address in addresses} == {(300, 150)}
    assert size_of(client.get(f"{service}/0,0,150,150/max/0/default.jpg").content) == (150, 150)
    assert client.get(f"{service}/0,0,150,150/300,/0/default.jpg").status_code == 400


def test_manifests_and_collections_meet_the_schema_and_keep_the_order_of_binding(illustrated):
    import iiif_prezi3

    def fetched(path):
        return illustrated.client.get(f"/iiif/{path}.json").json()

    album, collection = fetched("ALBUM/manifest"), fetched("ALBUM/collection")
    for document in (album, fetched("POET/manifest")):
        iiif_prezi3.Manifest.model_validate(document)
    iiif_prezi3.Collection.model_validate(collection)
    labels = [canvas["label"]["none"][0] for canvas in album["items"]]
    assert labels == ["The fair (recto)", "The fair (verso)", "The poet"]
    assert [item["id"].split("/")[-2] for item in collection["items"]] == ["FAIR", "POET"]
    assert [fetched(f"{key}/manifest")["status"] for key in ("BARE", "CLOSED")] == [404, 404]
