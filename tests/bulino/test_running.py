"""What an operator meets: faulty settings, `doctor`, `searches`, and a server's errors."""

import shutil

import pytest
import requests
from fastapi.testclient import TestClient

from api.app import create_app
from api.options import WebOptions
from bulino.exits import UsageError
from bulino.settings import read_settings
from discovery.search.log import SearchLog
from tests.scans import ILLUSTRATED, lay_out_scans
from tests.servers import serve_command


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (r'home = "C:\Users\ada"', "line 2: .*backslash.*single quotes"),
        (r'home = "D:\temp\new"', "line 2: .*backslash"),
        ("site_name = “Stampe”", "line 2: it has curly quotes"),
        ("site_name = Stampe", "must stand in quotes"),
        ("metrics = True", "small letters"),
        ("shards = 2", "given twice"),
        ('public_url = "stampe.example.org"', "public_url.*with its scheme"),
        ('site_colour = "red"', "#8c2f1b"),
        ('opensearch_password = "SECRET', "line 2"),
    ],
)
def test_a_faulty_setting_names_its_cause(tmp_path, monkeypatch, line, cause):
    (path := tmp_path / "bulino.toml").write_text(f"shards = 1\n{line}\n", encoding="utf-8")
    monkeypatch.setenv("BULINO_CONFIG", str(path))
    with pytest.raises(UsageError, match=cause) as raised:
        read_settings()
    assert [text for text in ("^", "SECRET") if text in str(raised.value)] == []


def test_doctor_says_what_to_do(catalogue, bulino, scans):
    def doctor(status, **variables):
        done = bulino("doctor", catalogue=catalogue, **variables)
        assert (done.returncode, done.stderr) == (status, "")
        return done.stdout

    assert "Run `bulino index PATH`" in doctor(1)
    catalogue.index(*ILLUSTRATED)
    lay_out_scans(scans, catalogue.folder / "scans")
    catalogue.gather(catalogue.folder / "scans")
    assert "BULINO_SITENAME is no setting" in doctor(0, BULINO_SITENAME="x")
    shutil.rmtree(catalogue.folder / "pictures")
    said = doctor(1, BULINO_HIDE="959")
    assert "Run `bulino reindex`" in said
    assert "Run `bulino pictures`" in said
    assert "with its scheme" in doctor(1, BULINO_PUBLIC_URL="example.org")


def test_searches_are_counted_by_day_and_nothing_else(sample, bulino, tmp_path):
    path = tmp_path / "searches" / f"{sample.store.catalogue}.db"
    client = TestClient(create_app(sample.store, WebOptions(), SearchLog(path)))
    for address in ("/search?q=Goya", "/api/v1/search?q=goya+", "/search?q=zzyzx", "/search"):
        client.get(address)
    for refinement in ("size=1&page=2", "sort=title", "material=i"):
        client.get(f"/api/v1/search?q=goya&{refinement}")
    said = bulino("searches", catalogue=sample, BULINO_HOME=str(tmp_path)).stdout
    total = sample.get("search", q="goya")["total"]
    common, missed = (part.split() for part in said.split("With no hits"))
    assert common[-6:] == ["2", str(total), "goya", "1", "0", "zzyzx"]
    assert missed[2:] == ["1", "zzyzx"]
    assert b"testclient" not in path.read_bytes()


def test_an_unexpected_error_has_the_security_headers(sample):
    app = sample.app()
    app.add_api_route("/fail", lambda: 1 / 0)
    answer = TestClient(app, raise_server_exceptions=False).get("/fail")
    assert answer.status_code == 500
    assert (
        answer.headers["content-security-policy"]
        == sample.client.get("/").headers["content-security-policy"]
    )


@pytest.mark.parametrize(
    "query",
    ["sort=x", "material=x", "year_from=2&year_to=1", "page=9999", "cursor=x", "size=x",
     "q=" + "a" * 2001, "q=" + "ab*+" * 6, "q=" + "+".join(map(str, range(301))), "facets=x",
     "&".join(f"subject={n}" for n in range(21))],
    ids=lambda query: query[:20],
)  # fmt: skip
def test_an_italian_page_explains_in_italian(sample, query):
    answer = sample.client.get(f"/search?lang=it&{query}")
    assert '<span lang="en">' not in answer.text.partition("<main")[2].partition("</main")[0]


def test_a_malformed_cql_query_writes_no_log(sample, tmp_path):
    with serve_command(sample, tmp_path / "log", BULINO_LOG_REQUESTS="false") as url:
        for query in ('"open', "a and", "( a"):
            assert "diagnostic" in requests.get(f"{url}/sru", {"query": query}, timeout=60).text
    assert (tmp_path / "log").read_text() == ""


@pytest.mark.parametrize("identifier", ["%zz", "a#b#c", "://[", 'invalid"id'])
def test_oai_does_not_echo_what_is_no_identifier(sample, identifier):
    asked = {"verb": "GetRecord", "metadataPrefix": "oai_dc", "identifier": identifier}
    text = sample.client.get("/oai", params=asked).text
    assert 'code="idDoesNotExist"' in text
    assert "identifier=" not in text
