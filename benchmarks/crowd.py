"""Many clients at once, each checking its answers against those of a quiet catalogue."""

import random
import threading
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import msgspec
import urllib3

from benchmarks.harness import Client

RIGHT, WRONG, SHED, FAILED = "right", "wrong", "shed", "failed"
_LONGEST_RUN = 1_800


def _essence(body: bytes) -> object:
    answer = msgspec.json.decode(body)
    return answer["total"], [item["id"] for item in answer["items"]], answer["facets"]


def quiet_answers(site: Client, queries: Sequence[str]) -> dict[str, object]:
    paths = [f"/api/v1/search?{query}" for query in queries]
    return {path: _essence(site.send("GET", path)[1]) for path in paths}


@contextmanager
def crowd(
    sites: Sequence[Client], expected: dict[str, object], clients: int, rate: float = 0
) -> Iterator[Counter[str]]:
    """Counts outcomes while the block runs. A 429 or 503 is a refusal, never a wrong answer.

    With a `rate`, the clients together start that many searches a second, as long as some are free.
    """
    outcomes, done, counting = Counter[str](), threading.Event(), threading.Lock()
    deadline = time.monotonic() + _LONGEST_RUN

    def visit(seed: int) -> None:
        chance, paths = random.Random(seed), list(expected)
        due = time.monotonic() + (seed / rate if rate else 0)
        while not done.wait(max(0, due - time.monotonic())) and time.monotonic() < deadline:
            due += clients / rate if rate else 0
            path = chance.choice(paths)
            try:
                status, body = chance.choice(sites).send("GET", path)
            except urllib3.exceptions.HTTPError:
                status, body = 0, b""
            if status == 200:
                outcome = RIGHT if _essence(body) == expected[path] else WRONG
            else:
                # A 503 for want of the engine is a failure; only the cap on searches sheds.
                outcome = SHED if status in (429, 503) and b"engine" not in body else FAILED
                done.wait(0.5)
            with counting:
                outcomes[outcome] += 1

    visitors = [threading.Thread(target=visit, args=(seed,)) for seed in range(clients)]
    for visitor in visitors:
        visitor.start()
    try:
        yield outcomes
    finally:
        done.set()
        for visitor in visitors:
            visitor.join()


def summary(outcomes: Counter[str]) -> str:
    return ", ".join(f"{outcomes[name]:,} {name}" for name in (RIGHT, WRONG, SHED, FAILED))
