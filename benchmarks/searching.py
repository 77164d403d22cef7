"""Searching over HTTP, beside the same requests sent straight to the engine."""

import random
import statistics
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import quote, urlencode

import msgspec
from starlette.datastructures import QueryParams

from api.exchange.parameters import SearchParameters
from benchmarks import crowd
from benchmarks.harness import Bulino, Client, median_and_p95, report
from catalog.record import Record
from discovery.search.run import search
from indexer.documents.flatten import stored_record
from indexer.engine.connection import Engine, EngineAddress, Json
from indexer.engine.store import Store

Request = tuple[str, str, bytes | None]
_LOAD_SECONDS = 15
_LONGEST_WAIT = 4  # seconds, for which there are clients enough


class RecordingEngine(Engine):
    def __init__(self, address: EngineAddress) -> None:
        super().__init__(address)
        self.sent: list[Request] = []

    def request(
        self, method: str, path: str, body: Json | bytes | None = None, **params: str
    ) -> Any:
        encoded = body if body is None or isinstance(body, bytes) else msgspec.json.encode(body)
        self.sent.append((method, f"{path}?{urlencode(params)}", encoded))
        return super().request(method, path, body, **params)


def sample_records(store: Store, count: int) -> list[Record]:
    shuffled = {"function_score": {"random_score": {"seed": 1, "field": "id"}}}
    hits = store.search("records", {"query": shuffled, "size": count, "_source": ["record"]})
    return [stored_record(hit["_source"]) for hit in hits["hits"]["hits"]]


def query_strings(records: list[Record]) -> list[str]:
    """Distinct searches made from records, so common words come up as often as they are used."""
    chance, made = random.Random(1), []
    for record in records:
        words = [word for word in record.title.lower().split() if len(word) > 3 and word.isalpha()]
        if not words or not record.names:
            continue
        word, surname = chance.choice(words), record.names[0].heading.partition(",")[0]
        year = record.date.start or 1800
        shapes: list[dict[str, object]] = [
            {"q": word},
            {"q": " ".join(words[:2])},
            {"q": f"{word} {surname}"},
            {"q": surname},
            {"q": word, "material": record.graphic.material},
            {"q": word, "year_from": year - 20, "year_to": year + 20},
        ]
        made.append(urlencode(chance.choice(shapes)))
    return list(dict.fromkeys(made))


def paths_for(records: list[Record]) -> dict[str, list[str]]:
    return {
        "suggestion": [f"/api/v1/suggest?q={quote(r.filing[:4].lower())}" for r in records],
        "record page": [f"/records/{quote(r.id)}" for r in records],
    }


@contextmanager
def uncached(store: Store) -> Iterator[None]:
    """A search that is repeated costs as much as a new one."""
    path, setting = f"/{store.index('records')}/_settings", "index.requests.cache.enable"
    store.request("PUT", path, {setting: False})
    try:
        yield
    finally:
        store.request("PUT", path, {setting: None})


def measure(bulino: Bulino, site: Client, count: int = 500) -> None:
    records = sample_records(bulino.store, 3 * count)
    queries = query_strings(records)
    # Other queries warm both programs.
    first = [site.milliseconds("GET", f"/api/v1/search?{query}") for query in queries[count:]][:20]
    report("the first twenty searches after a load, median", f"{statistics.median(first):.1f} ms")
    with uncached(bulino.store):
        median = _beside_the_engine(bulino, site, queries[:count])
    again = [
        site.milliseconds("GET", f"/api/v1/search?{query}&sort={sort}")
        for query in queries[:200]
        for sort in ("relevance", "title")
    ]
    figure = "{:.1f} ms; {:.1f} ms".format(*median_and_p95(again[1::2]))
    report("a search again in another order, median and 95th percentile", figure)
    _measure_others(site, records, median)


def _beside_the_engine(bulino: Bulino, site: Client, queries: list[str]) -> float:
    recorder, engine = (
        RecordingEngine(EngineAddress(bulino.engine_urls)),
        Client(bulino.engine_urls[0]),
    )
    ours, theirs = [], []
    for turn, query in enumerate(queries):
        recorder.sent.clear()
        request = SearchParameters.from_page(QueryParams(query)).to_request(None)
        search(Store(recorder, bulino.catalogue), request)
        for side in (turn % 2, 1 - turn % 2):  # each goes first half of the time
            if side:
                ours.append(site.milliseconds("GET", f"/api/v1/search?{query}"))
            else:
                theirs.append(sum(engine.milliseconds(*sent) for sent in recorder.sent))
    (median, p95), (alone, alone_p95) = median_and_p95(ours), median_and_p95(theirs)
    figure = f"{median:.1f} ms; the engine alone {alone:.1f} ms; {median / alone:.2f} times"
    report(f"faceted search, median of {len(ours)}", figure, "1.3 times", median <= 1.3 * alone)
    figure = f"{p95:.1f} ms (the engine {alone_p95:.1f}); {p95 / median:.1f} times the median"
    report("the same, 95th percentile", figure, "4 times", p95 <= 4 * median)
    return median


def _measure_others(site: Client, records: list[Record], search_median: float) -> None:
    paths = {
        "home page": ["/"] * 200,
        "empty search": ["/api/v1/search"] * 200,
        **paths_for(records[:400]),
    }
    for name, addresses in paths.items():
        times = [site.milliseconds("GET", address) for address in addresses]
        median = statistics.median(times[len(times) // 2 :])  # the first half warms
        report(
            f"{name}, median", f"{median:.1f} ms", "under the median search", median < search_median
        )


def saturate(bulino: Bulino, workers: int) -> None:
    """As many searches as it answers, and then three times as many."""
    with bulino.serving(workers) as site, uncached(bulino.store):
        expected = crowd.quiet_answers(site, query_strings(sample_records(bulino.store, 200)))
        with crowd.crowd([site], expected, clients=16) as outcomes:
            time.sleep(_LOAD_SECONDS)
            rate = outcomes[crowd.RIGHT] / _LOAD_SECONDS
        what = f"searches a second at saturation, `--workers {workers}`"
        report(what, f"{rate:.0f}", "none wrong", outcomes.total() == outcomes[crowd.RIGHT])
        with crowd.crowd([site], expected, int(3 * rate * _LONGEST_WAIT), 3 * rate) as outcomes:
            time.sleep(_LOAD_SECONDS)
    what = f"three times that asked for: {outcomes.total() / _LOAD_SECONDS:.0f} a second"
    is_met = not outcomes[crowd.WRONG] + outcomes[crowd.FAILED]
    report(what, crowd.summary(outcomes), "none wrong or failed", is_met)
