"""Search, the duplicate check and the comparison, from simulated photographs of real scans."""

import json
import subprocess
import sys

import pytest

from tests.api.pages.reading import client_of, link, read, text
from tests.scans import photograph, plate, quarters

ABSENT = "PIC2500020"


def found(catalogue, data):
    answer = catalogue.client.post("/api/v1/search/picture", files={"file": data})
    return [(item["id"], item["mirrored"]) for item in answer.json()["items"]]


@pytest.mark.parametrize(
    ("name", "kind", "expected"),
    [
        ("POET", "framed", {("POET", False), ("COPY", True)}),
        ("FAIR_v", "detail", {("FAIR", False)}),
        ("CLOSED", "framed", set()),
        (ABSENT, "framed", set()),
    ],
)
def test_a_photograph_finds_its_public_records(illustrated, scans, name, kind, expected):
    assert set(found(illustrated, photograph(plate(scans, name), kind))) == expected


@pytest.mark.parametrize(
    ("sent", "status"), [(b"", 400), (b"<svg/>", 400), (b"\xff\xd8\xff", 400), (None, 413)]
)
def test_an_upload_that_is_no_photograph(illustrated, sent, status):
    files = {"file": ("a.jpg", bytes(21 << 20) if sent is None else sent)}
    for path in ("/api/v1/search/picture", "/api/v1/duplicates/picture", "/search/picture"):
        assert illustrated.client.post(path, files=files).status_code == status


@pytest.mark.parametrize(
    ("draft", "verdicts"),
    [
        ({}, {"POET": "possible", "COPY": "related"}),
        ({"date": "1736"}, {"POET": "duplicate", "COPY": "related", "NAMESAKE": "different"}),
        ({"date": "1790"}, {"POET": "related", "COPY": "related", "NAMESAKE": "different"}),
    ],
)
def test_the_picture_is_evidence_in_the_duplicate_check(illustrated, scans, draft, verdicts):
    typed = draft and draft | {"title": "The poet", "names": ["Hogarth"]}
    answer = illustrated.client.post(
        "/api/v1/duplicates/picture",
        files={"file": photograph(plate(scans, "POET"), "framed")},
        data={"draft": json.dumps(typed)},
    )
    given = {c["id"]: c["verdict"] for c in answer.json()["candidates"] if c["id"] != "FAIR"}
    assert given == verdicts


def test_a_photograph_without_detail_rules_nothing_out(illustrated):
    answer = illustrated.client.post(
        "/api/v1/duplicates/picture",
        files={"file": quarters().jpegsave_buffer()},
        data={"draft": '{"title": "The fair", "names": "Hogarth"}'},
    )
    best = answer.json()["candidates"][0]
    assert (best["verdict"], best["evidence"]["picture"]["look"]) == ("possible", True)


def test_a_record_offers_the_same_image_elsewhere_and_their_comparison(illustrated):
    client = client_of(illustrated)
    page = read(client, link(read(client, "/records/POET"), "Compare the two"))
    assert len(page.xpath("//div[@class='layers']/img")) == 3 and "in reverse" in text(page)
    assert "do not show the same image" in text(read(client, "/compare?a=POET&b=NAMESAKE"))
    for query, status in (("a=POET&b=CLOSED", 404), ("a=POET&b=NONE", 404), ("a=POET", 400)):
        read(client, f"/compare?{query}", status)
    assert client.post("/compare", data={"a": "POET", "photograph": "é="}).status_code == 400


def test_the_command_line_checks_a_folder_and_lists_shared_images(
    illustrated, scans, bulino, tmp_path
):
    (photos := tmp_path / "photos").mkdir()
    for name in ("FAIR_r", ABSENT):
        (photos / f"{name}.jpg").write_bytes(photograph(plate(scans, name), "framed"))
    (photos / "broken.jpg").write_text("no picture")
    done = bulino("duplicates", "photos", "-o", "rows.json", catalogue=illustrated)
    rows = json.loads((tmp_path / "rows.json").read_text())["rows"]
    assert [(row["verdict"], row["best_match"]) for row in rows] == [
        ("possible", "FAIR"),
        ("different", None),
        (None, None),
    ]
    assert done.returncode == 3 and "broken.jpg" in done.stderr
    bulino("duplicates", "-o", "all.json", catalogue=illustrated)
    (pair,) = json.loads((tmp_path / "all.json").read_text())["images"]
    assert [record["id"] for record in pair["records"]] == ["COPY", "POET"]


def test_a_catalogue_without_pictures_never_imports_their_libraries(sample):
    script = """
import sys
from fastapi.testclient import TestClient
import bulino.cli, bulino.loading, bulino.checking
from bulino.server import application
client = TestClient(application())
for path in ("/", "/search", "/records/XXX0000057", "/search/picture", "/duplicates?title=roma"):
    assert client.get(path).status_code == 200
assert client.post("/api/v1/search/picture", files={"file": b"x"}).json() == {"items": []}
sys.exit(sorted({"cv2", "pyvips", "numpy"} & sys.modules.keys()) or None)
"""
    done = subprocess.run([sys.executable, "-c", script], env=sample.variables, capture_output=True)
    assert done.returncode == 0, done.stderr
