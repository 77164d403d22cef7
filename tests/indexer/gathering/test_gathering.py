from pathlib import PurePath

import pytest
from fastapi import FastAPI, Request, Response

from indexer.gathering import fetching
from indexer.gathering.names import Owners
from indexer.loads.account import Account
from indexer.loads.rebuild import reindex
from indexer.loads.rollback import rollback
from tests.indexer.snapshots import change_times
from tests.records import mapped, marc21, record
from tests.scans import quarters
from tests.servers import serving

OWNERS = (
    record("IT\\ICCU\\CFI\\0893220", "Uno", "852 ##$aXX1$jSt. A 1/2$m0451"),
    record("A_1", "Due", "852 ##$aXX1$jSt. A 12"),
    record("A", "Tre"),
)


@pytest.mark.parametrize(
    ("name", "owner", "side"),
    [
        ("cfi0893220.TIF", "CFI0893220", ""),
        ("IT_ICCU_CFI_0893220_v.jpg", "CFI0893220", "v"),
        ("box/CFI0893220/02.jpg", "CFI0893220", ""),
        ("451 recto.tif", "CFI0893220", "r"),
        ("St_A_1-2.jpg", "CFI0893220", ""),
        ("sta12_r.jpg", "A_1", "r"),
        ("A_1_v.jpg", "A_1", "v"),
        ("A_02.jpg", "A", ""),
        ("IMG_0451.jpg", None, ""),
    ],
)
def test_whose_a_file_is(name, owner, side):
    owners = Owners([PurePath(name)])
    for text in OWNERS:
        owners.consider(mapped(text))
    found = owners.of(PurePath(name))
    assert ((found[1], found[0].side) if found else ([None], "")) == ([owner], side)


def scan(path, width=64):
    path.parent.mkdir(parents=True, exist_ok=True)
    quarters(width).write_to_file(str(path))


def widths(catalogue, identifier):
    return [picture["width"] for picture in catalogue.get(f"records/{identifier}")["pictures"]]


def test_only_what_changed_is_made_again_and_every_file_is_accounted_for(catalogue, tmp_path):
    catalogue.index(record("A", "Uno"), record("B", "Due"), record("C", "Tre"))
    for name, width in {"x/A_v.tif": 80, "A_r.png": 64, "B.jpg": 66, "nobody.jpg": 64}.items():
        scan(tmp_path / name, width)
    (tmp_path / "C.jpg").write_bytes(b"\xff\xd8\xff cut off")
    tally = catalogue.gather(tmp_path)
    assert (tally.made, tally.failed) == (3, 1)
    assert {kind for _, kind in tally.findings.groups} == {
        "file without a record",
        "picture not read",
    }
    assert (widths(catalogue, "A"), catalogue.ids(digitised="true")) == ([64, 80], ["B", "A"])
    scan(tmp_path / "A_r.png", 96)
    (tmp_path / "B.jpg").unlink()
    tally = catalogue.gather()
    assert (tally.made, tally.unchanged, tally.removed) == (1, 1, 1)
    assert (widths(catalogue, "A"), catalogue.ids(digitised="true")) == ([96, 80], ["A"])


def test_pictures_outlive_every_kind_of_load(catalogue, tmp_path):
    catalogue.index(record("A", "Uno"))
    catalogue.index(record("A", "Primo"))
    scan(tmp_path / "A.jpg")
    catalogue.gather(tmp_path)
    changed = change_times(catalogue, "records")
    for load in (
        lambda: reindex(catalogue.store, catalogue.options, Account()),
        lambda: catalogue.index(record("A", "Primo")),
    ):
        load()
        assert (widths(catalogue, "A"), change_times(catalogue, "records")) == ([64], changed)
    catalogue.update(record("A", "Altro"))
    assert widths(catalogue, "A") == [64]


def test_a_build_from_before_the_gathering_gets_them_on_a_rollback(catalogue, tmp_path):
    catalogue.index(record("A", "Uno"))
    catalogue.index(record("A", "Primo"))
    scan(tmp_path / "A.jpg")
    catalogue.gather(tmp_path)
    rollback(catalogue.store, catalogue.options)
    assert (catalogue.ids("uno", digitised="true"), widths(catalogue, "A")) == (["A"], [64])


@pytest.mark.parametrize("mark", ["942 ##$n1", "506 1#$g20990101"])
def test_a_picture_is_withdrawn_with_its_record_and_comes_back(catalogue, tmp_path, mark):
    catalogue.index(marc21("A", "Uno"))
    scan(tmp_path / "A.jpg")
    catalogue.gather(tmp_path)
    (picture,) = catalogue.get("records/A")["pictures"]
    addresses = [picture["small"], picture["whole"], f"{picture['iiif']}/info.json"]
    addresses.append("/iiif/A/manifest.json")
    for fields, status in (([mark], 404), ([], 200)):
        catalogue.update(marc21("A", "Uno", *fields))
        assert {catalogue.client.get(address).status_code for address in addresses} == {status}


def test_links_are_fetched_only_from_listed_hosts_redirects_included(catalogue, monkeypatch):
    monkeypatch.setattr(fetching, "PAUSE_SECONDS", 0)
    asked, app, jpeg = [], FastAPI(), quarters().jpegsave_buffer()

    @app.get("/{path:path}")
    def answer(request: Request, path: str):
        asked.append(f"{request.url.port}/{path}")
        if path == "away.jpg":
            return Response(None, 302, {"Location": f"{unlisted}/a.jpg"})
        if path == "iiif/info.json":  # level 0
            return {"@context": "http://iiif.io/api/image/2/context.json"}
        if path not in ("a.jpg", "iiif/full/full/0/default.jpg"):
            return Response(None, 404)
        status = 304 if request.headers.get("if-none-match") else 200
        return Response(jpeg * (status == 200), status, {"ETag": '"1"'})

    with serving(app) as listed, serving(app) as unlisted:
        paths = {"OWN": "a.jpg", "IIIF": "iiif/info.json", "AWAY": "away.jpg", "GONE": "b.jpg"}
        links = {key: f"{listed}/{path}" for key, path in paths.items()}
        links["OTHER"] = f"{unlisted}/a.jpg"
        catalogue.index(*(record(key, key, f"856 4#$u{url}") for key, url in links.items()))
        catalogue.client.get("/search")
        assert (catalogue.gather().made, asked) == (0, [])
        tally = catalogue.gather(hosts=[listed.removeprefix("http://")])
        assert (tally.made, tally.failed) == (2, 2)
        assert catalogue.gather(hosts=[listed.removeprefix("http://")]).unchanged == 2
    assert [key for key in links if widths(catalogue, key) == [64]] == ["OWN", "IIIF"]
    assert not [path for path in asked if path.startswith(unlisted.rpartition(":")[2])]


def test_the_command_gathers_on_all_cores_and_reports(catalogue, bulino, tmp_path):
    catalogue.index(record("A", "Uno"), record("B", "Due"))
    scan(tmp_path / "scans/A.tif")
    (tmp_path / "scans/B.tif").write_text("no picture")
    done = bulino("pictures", "scans", "--report", "report.csv", catalogue=catalogue)
    assert done.returncode == 3 and "1 gathered" in done.stdout, done.stderr
    assert "B.tif" in (tmp_path / "report.csv").read_text() and widths(catalogue, "A") == [64]
