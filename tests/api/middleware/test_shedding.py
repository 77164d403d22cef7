import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
import requests
from fastapi.testclient import TestClient

from api.middleware.allowance import Allowance, client_of
from tests.servers import serving

SEARCHES = [
    "/search?q=roma", "/browse/names", "/api/v1/search", "/api/v1/suggest?q=ro", "/sru",
    "/oai?verb=Identify", "/duplicates",
]  # fmt: skip
SPARED = ["/records/XXX0000057?q=ponte&page=1", "/api/v1/records/XXX0000057", "/", "/health"]


def test_an_allowance_holds_a_minute_and_refills_evenly():
    allowance = Allowance(3)
    moments = [0, 0, 0, 0, 15, 20, 20, 9000, 9000, 9000, 9000]
    assert [allowance.spend("a", now) for now in moments] == [0, 0, 0, 20, 5, 0, 20, 0, 0, 0, 20]
    assert allowance.spend("b", 9000) == 0


@pytest.mark.parametrize(
    ("one", "other", "are_one"),
    [
        ("2001:db8::1", "2001:db8::2", True),
        ("2001:db8::1", "2001:db8:0:1::1", False),
        ("::ffff:192.0.2.1", "192.0.2.1", True),
        ("::ffff:192.0.2.1", "::ffff:192.0.2.2", False),
    ],
)
def test_who_counts_as_one_client(one, other, are_one):
    assert (client_of(one) == client_of(other)) == are_one


def test_past_the_rate_limit_searches_stop_and_records_do_not(sample):
    client = TestClient(sample.app(rate_limit=1))
    assert client.get("/search").status_code == 200
    for path in [*SEARCHES, "/api/v1/export?format=ris", "/sitemap.xml"]:
        response = client.get(path)
        assert response.status_code == (503 if path.startswith("/oai") else 429), path
        assert int(response.headers["retry-after"]) > 0
        assert "content-security-policy" in response.headers
    assert "Troppe richieste" in client.get("/search").text
    assert client.post("/api/v1/duplicates", json={"title": "Roma"}).json()["status"] == 429
    for path in [*SPARED, *["/static/base.css"] * 20]:
        assert client.get(path).status_code == 200


@pytest.mark.parametrize(
    ("proxies", "statuses", "scheme"),
    [("", [200, 429, 429], "http"), ("192.0.2.0/24", [200, 200, 429], "https")],
)
def test_only_a_configured_proxy_is_believed(sample, proxies, statuses, scheme):
    client = TestClient(sample.app(rate_limit=1, trusted_proxies=proxies), client=("192.0.2.9", 1))
    forwarded = ["198.51.100.1", "198.51.100.2", "203.0.113.7, 198.51.100.2"]
    answers = [client.get("/search", headers={"X-Forwarded-For": value}) for value in forwarded]
    assert [answer.status_code for answer in answers] == statuses
    robots = client.get("/robots.txt", headers={"X-Forwarded-Proto": "https"})
    assert f"Sitemap: {scheme}://" in robots.text


def test_too_many_filters_are_refused_without_the_engine(catalogue):
    # Nothing is loaded, so a call to the engine would end in 503.
    response = catalogue.client.get(
        "/search", params={"lang": "en", "subject": [*map(str, range(50))]}
    )
    assert response.status_code == 400 and "at most 20 filters" in response.text


@contextmanager
def saturated(app):
    """A server whose one place is taken by a search that lasts until the block ends."""
    begun, ended = threading.Event(), threading.Event()

    @app.get("/api/v1/slow")
    def slow():
        begun.set()
        ended.wait(60)

    with serving(app) as url, ThreadPoolExecutor(1) as pool:
        pool.submit(requests.get, f"{url}/api/v1/slow")
        assert begun.wait(60)
        try:
            yield url
        finally:
            ended.set()


def test_while_searches_are_shed_records_answer(sample):
    with saturated(sample.app(searches_in_flight=1, search_wait=0.01)) as url:
        for path in SEARCHES:
            response = requests.get(url + path)
            assert response.status_code == 503 and response.headers["retry-after"], path
        assert [requests.get(url + path).status_code for path in SPARED] == [200] * len(SPARED)


def test_a_crowd_queues_and_is_served(sample):
    with serving(sample.app(search_wait=60)) as url, ThreadPoolExecutor(50) as pool:
        answers = pool.map(requests.get, [f"{url}/api/v1/search?q=roma"] * 50)
        assert {answer.status_code for answer in answers} == {200}
