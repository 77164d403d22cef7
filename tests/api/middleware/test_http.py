"""CORS, validators, compression and HEAD."""

import pytest
import requests
from fastapi.testclient import TestClient
from lxml import etree

from tests.records import record

ADDRESSES = [
    "/api/v1/search?q=roma",
    "/api/v1/records/XXX0000070",
    "/api/v1/records/XXX0000070/export?format=marcxml",
    "/api/v1/codes",
    "/openapi.json",
    "/sru?query=roma",
]
PORTAL = {"Origin": "https://portal.example"}


@pytest.mark.parametrize("address", ADDRESSES)
def test_an_answer_is_shared_compressed_and_revalidated(sample_url, address):
    url = sample_url + address
    first = requests.get(url, headers=PORTAL)
    plain = requests.get(url, headers={"Accept-Encoding": "identity"})
    assert first.headers["Access-Control-Allow-Origin"] == "*"
    assert first.headers["Cache-Control"] == "public, max-age=60"
    assert (first.headers["Content-Encoding"], first.content) == ("gzip", plain.content)
    tag = first.headers["ETag"]
    for known, status in [(tag, 304), (f'"x", {tag[2:]}', 304), ("*", 304), ('"x"', 200)]:
        again = requests.get(url, headers={"If-None-Match": known})
        assert (again.status_code, again.headers["ETag"]) == (status, tag)
        assert bool(again.content) == (status == 200)
        assert "Accept-Encoding" in again.headers["Vary"]


@pytest.mark.parametrize(
    "address", [*ADDRESSES, "/health", "/api/v1/records/NONE", "/api/v1/export"]
)
def test_head_is_get_without_the_body(sample_url, address):
    with requests.Session() as session:
        head, get = session.head(sample_url + address), session.get(sample_url + address)
    assert (head.status_code, head.content) == (get.status_code, b"")
    for name in ("Content-Type", "Content-Length", "ETag"):
        assert head.headers.get(name) == get.headers.get(name)


def test_an_etag_changes_with_the_record(catalogue):
    catalogue.index(record("A", "Prima"))
    known = {"If-None-Match": catalogue.client.get("/api/v1/records/A").headers["ETag"]}
    catalogue.update(record("A", "Dopo"))
    assert catalogue.client.get("/api/v1/records/A", headers=known).json()["title"] == "Dopo"


@pytest.mark.parametrize(
    ("address", "caching"),
    [
        ("/api/v1/changes", "no-cache"),
        ("/oai?verb=Identify", "no-cache"),
        ("/health", "no-store"),
        ("/api/v1/search?size=x", "no-store"),
    ],
)
def test_news_and_errors_are_shared_but_not_reused(sample, address, caching):
    headers = sample.client.get(address, headers=PORTAL).headers
    assert (headers["Cache-Control"], headers["Access-Control-Allow-Origin"]) == (caching, "*")


@pytest.mark.parametrize(
    ("origins", "method", "status"),
    [
        ("*", "GET", 200),
        ("*", "DELETE", 400),
        ("https://a.example, https://portal.example/", "GET", 200),
        ("https://a.example", "GET", 400),
    ],
)
def test_preflight(sample, origins, method, status):
    asking = {
        "Access-Control-Request-Method": method,
        "Access-Control-Request-Headers": "if-none-match",
    }
    client = TestClient(sample.app(cors_origins=origins))
    assert client.options("/api/v1/search", headers=PORTAL | asking).status_code == status


def test_addresses_are_the_public_ones_behind_a_proxy(sample):
    public = "https://example.org/stampe"
    client = TestClient(sample.app(public_url=public))
    for prefix in ("", "/stampe"):
        identify = etree.fromstring(client.get(f"{prefix}/oai?verb=Identify").content)
        assert identify.findtext(".//{*}baseURL") == f"{public}/oai"
        server = etree.fromstring(client.get(f"{prefix}/sru").content).find(".//{*}serverInfo")
        assert [part.text for part in server] == ["example.org", "443", "stampe/sru"]
        work = client.get(
            f"{prefix}/api/v1/records/XXX0000001/export?format=jsonld", headers=PORTAL
        )
        assert work.json()["url"] == f"{public}/records/XXX0000001"
        assert work.headers["Access-Control-Allow-Origin"] == "*"
    assert client.get("/openapi.json").json()["servers"] == [{"url": "/stampe"}]
