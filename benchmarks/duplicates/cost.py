"""What one check costs beside one ordinary search, both through the API."""

import statistics
import time
from random import Random

from fastapi.testclient import TestClient
from msgspec.structs import asdict, replace

from api.app import create_app
from api.options import WebOptions
from benchmarks.duplicates.cases import minor_cases
from catalog.draft import Draft
from catalog.record import Record
from indexer.engine.store import Store

_WARM_UP = 100


def cost(store: Store, records: list[Record], count: int, seed: int) -> str:
    random = Random(seed)
    cases = list(minor_cases(records, count + _WARM_UP, random))
    random.shuffle(cases)
    return _timed(store, [(record.title, draft) for record, draft, _ in cases])


def real_cost(store: Store, drafts: list[Draft]) -> str:
    """Call it before any other check of these drafts, while no cache knows their titles."""
    others = [replace(draft, title=draft.title[::-1]) for draft in (drafts * _WARM_UP)[:_WARM_UP]]
    return _timed(store, [(draft.title, draft) for draft in others + drafts])


def _timed(store: Store, drafts: list[tuple[str, Draft]]) -> str:
    """The search is for the two longest words of the title, with the default facets."""
    checks, searches = [], []
    with TestClient(create_app(store, WebOptions(rate_limit=0))) as client:
        for title, draft in drafts:
            words = " ".join(sorted(title.split(), key=len)[-2:])
            start = time.perf_counter()
            client.get("/api/v1/search", params={"q": words}).raise_for_status()
            middle = time.perf_counter()
            client.post("/api/v1/duplicates", json=asdict(draft)).raise_for_status()
            searches.append(1000 * (middle - start))
            checks.append(1000 * (time.perf_counter() - middle))
    lines = []
    for name, average in (("Median", statistics.median), ("Mean", statistics.mean)):
        check, search = average(checks[_WARM_UP:]), average(searches[_WARM_UP:])
        lines.append(
            f"{name}: check {check:.1f} ms, search {search:.1f} ms, {check / search:.1f} times."
        )
    return "\n".join(lines)
