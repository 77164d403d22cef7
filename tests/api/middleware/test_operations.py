"""Health, outages, metrics and logs."""

import json
import logging
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import urlsplit

import pytest
import requests
from fastapi.testclient import TestClient
from prometheus_client.parser import text_string_to_metric_families

from api.app import create_app
from api.options import WebOptions
from indexer.engine.connection import EngineAddress, EngineUnavailableError
from indexer.engine.outage import WatchedEngine
from indexer.engine.store import Store
from tests.records import record
from tests.servers import Relay, serve_command, serving

NEEDING_THE_ENGINE = [
    "/health",
    "/api/v1/search?q=roma",
    "/api/v1/records/XXX0000001",
    "/api/v1/export?format=ris",
    "/sru?query=roma",
    "/oai?verb=Identify",
]


@pytest.fixture
def relay(engine_url):
    engine = urlsplit(engine_url)
    with closing(Relay(engine.hostname, engine.port)) as opened:
        yield opened


def app_behind(relay, catalogue, timeout):
    engine = WatchedEngine(EngineAddress((relay.url,)), timeout=timeout)
    return create_app(Store(engine, catalogue.store.catalogue), WebOptions(rate_limit=0))


def test_alive_is_not_ready_until_something_is_loaded(catalogue):
    assert catalogue.client.get("/health/live").status_code == 200
    for address in NEEDING_THE_ENGINE:
        response = catalogue.client.get(address)
        assert (response.status_code, "bulino index" in response.text) == (503, True), address
    catalogue.index(record("A", "Primo"))
    assert catalogue.client.get("/health").json() == {"status": "ready", "records": 1}


@pytest.mark.parametrize("state", ["down", "hung"])
def test_an_outage_is_a_503_and_ends_without_a_restart(sample, relay, state):
    client = TestClient(app_behind(relay, sample, timeout=2))
    assert client.get("/health").status_code == 200
    relay.state = state
    for address in NEEDING_THE_ENGINE:
        response = client.get(address)
        assert (response.status_code, response.headers["Retry-After"]) == (503, "5")
        assert relay.url not in response.text
    assert client.get("/health/live").status_code == 200
    relay.state = "up"
    assert [client.get(address).status_code for address in NEEDING_THE_ENGINE] == [200] * 6


def test_a_crowd_does_not_wait_for_a_hung_engine(sample, relay):
    store = Store(WatchedEngine(EngineAddress((relay.url,)), timeout=1), sample.store.catalogue)
    relay.state = "hung"

    def is_refused(_):
        with pytest.raises(EngineUnavailableError):
            store.count("records")

    is_refused(0)
    with ThreadPoolExecutor(20) as crowd:
        list(crowd.map(is_refused, range(20)))
    searched, *probes = relay.requests
    assert "_search" in searched
    assert set(probes) == {"GET / HTTP/1.1"}
    assert len(probes) < 10


def test_a_download_that_loses_the_engine_does_not_pass_for_whole(many, relay):
    with serving(app_behind(relay, many, timeout=10)) as url:
        response = requests.get(f"{url}/api/v1/export?format=ris&year_to=1840", stream=True)
        relay.state = "down"
        assert response.status_code == 200
        with pytest.raises(requests.exceptions.ChunkedEncodingError):
            b"".join(response.iter_content(65536))


def measured(text, name, **labels):
    samples = (s for family in text_string_to_metric_families(text) for s in family.samples)
    return sum(s.value for s in samples if s.name == name and labels.items() <= s.labels.items())


def test_metrics_are_off_unless_set_and_do_not_grow_with_paths(sample):
    assert sample.client.get("/metrics").status_code == 404
    client = TestClient(sample.app(metrics=True))
    for number in range(3):
        client.head(f"/api/v1/records/NONE{number}")
        client.get(f"/NONE{number}")
    text = client.get("/metrics").text
    assert "NONE" not in text
    assert measured(text, "bulino_requests_total", route="/api/v1/records/{id}", status="404") == 3
    assert measured(text, "bulino_records") == sample.search()["total"]


def test_workers_add_up_their_metrics_and_log_no_address(sample, tmp_path):
    log = tmp_path / "log"
    with serve_command(sample, log, "--workers", "2", BULINO_METRICS="true") as url:
        with ThreadPoolExecutor(6) as visitors:
            list(visitors.map(requests.get, [f"{url}/api/v1/search?q=goya"] * 60))
        # A request is counted just after it is answered, so the first scrape may be early.
        scrapes = [requests.get(f"{url}/metrics").text for _ in range(7)][1:]
    assert {measured(s, "bulino_requests_total", route="/api/v1/search") for s in scrapes} == {60}
    lines = [json.loads(line) for line in log.read_text().splitlines()]
    searches = [line for line in lines if line.get("query") == "q=goya"]
    assert [line["status"] for line in searches] == [200] * 60
    assert "127.0.0.1" not in json.dumps(searches)


@pytest.mark.parametrize(
    ("options", "addresses"),
    [({}, [None]), ({"log_addresses": True}, ["testclient"]), ({"log_requests": False}, [])],
)
def test_what_is_logged_is_a_choice(sample, caplog, options, addresses):
    caplog.set_level(logging.INFO, "bulino.requests")
    TestClient(sample.app(**options)).get("/api/v1/search?q=goya")
    lines = [line.fields for line in caplog.records if line.name == "bulino.requests"]
    assert [line.get("address") for line in lines] == addresses
