"""What grows with a catalogue: the same work at 500,000 and at 5,000,000 records."""

import argparse
import re
import statistics
import time
from collections.abc import Iterable, Iterator
from html import unescape
from pathlib import Path
from urllib.parse import quote, urlencode

import msgspec

from benchmarks import loading, searching
from benchmarks.harness import Bulino, Client, add_folder_option, median_and_p95, work_folder
from benchmarks.synthetic import Shape, synthetic_file
from bulino.local_engine import local_engine
from catalog.record import Record
from indexer.loads import builds

Figure = tuple[str, float]
_WARM_UP, _SAMPLES = 50, 200
_TOKEN = re.compile(rb"<resumptionToken[^>]*>([^<]+)<")
_OAI_IDENTIFIER = re.compile(rb"<header><identifier>([^<]+)<")


def _load(bulino: Bulino, file: Path) -> Iterator[Figure]:
    run = bulino.run("index", file)
    records = builds.require_live(bulino.store).records
    yield "`index`, s", run.seconds
    yield "the same, µs a record", run.seconds / records * 1e6
    yield "its memory, MB", run.peak_megabytes
    yield "index size, bytes a record", loading.stored_bytes(bulino.store) / records


def _times(site: Client, paths: Iterable[str]) -> list[float]:
    return [site.milliseconds("GET", path) for path in paths][_WARM_UP:][:_SAMPLES]


def _draft(record: Record) -> bytes:
    names = [name.heading for name in record.names]
    described = {"date": record.date.text, "dimensions": record.dimensions}
    return msgspec.json.encode({"title": record.title, "names": names, **described})


def _questions(bulino: Bulino, site: Client) -> Iterator[Figure]:
    records = searching.sample_records(bulino.store, _WARM_UP + _SAMPLES)
    queries = searching.query_strings(records)
    median, p95 = median_and_p95(_times(site, (f"/api/v1/search?{query}" for query in queries)))
    yield "faceted search, median, ms", median
    yield "the same, 95th percentile, ms", p95
    paths = searching.paths_for(records)
    for name, starts in {
        "titles": (r.filing[:8] for r in records),
        "names": (r.names[0].heading[:6] for r in records),
        "shelfmarks": (r.holdings[0].shelfmark for r in records),
    }.items():
        paths[f"page of {name}"] = [f"/browse/{name}?from={quote(s)}" for s in starts]
    for name, addresses in paths.items():
        yield f"{name}, median, ms", statistics.median(_times(site, addresses))
    checks = [site.milliseconds("POST", "/api/v1/duplicates", _draft(r)) for r in records]
    yield "duplicate check, median, ms", statistics.median(checks[_WARM_UP:])


def _harvest(bulino: Bulino, site: Client) -> Iterator[Figure]:
    started, seen, listed = time.perf_counter(), set[bytes](), 0
    asked: dict[str, str] = {"metadataPrefix": "oai_dc"}
    while asked:
        _, page = site.send("GET", f"/oai?verb=ListRecords&{urlencode(asked)}")
        seen.update(identifiers := _OAI_IDENTIFIER.findall(page))
        listed += len(identifiers)
        token = _TOKEN.search(page)
        asked = {"resumptionToken": unescape(token[1].decode())} if token else {}
    seconds, records = time.perf_counter() - started, builds.require_live(bulino.store).records
    if not records == listed == len(seen):
        raise RuntimeError(f"Of {records:,} records, {listed:,} came, {len(seen):,} distinct.")
    yield "a full OAI-PMH harvest, s", seconds
    yield "the same, µs a record harvested", seconds / records * 1e6


def _figures(bulino: Bulino, file: Path) -> Iterator[Figure]:
    if builds.live(bulino.store) is None:  # or it is that of an earlier run in this folder
        yield from _load(bulino, file)
    with bulino.serving() as site:  # or the first size alone would pay for Java's compiling
        list(_questions(bulino, site))
    bulino.store.request("POST", "/_cache/clear", request="true")
    with bulino.serving() as site:
        yield from _questions(bulino, site)
        yield from _harvest(bulino, site)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scale", description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[500_000, 5_000_000])
    add_folder_option(parser)
    given = parser.parse_args()
    table: dict[str, list[float]] = {}
    with work_folder(given.folder) as folder, local_engine(folder) as url:
        for size in given.sizes:
            file = synthetic_file(folder, size, Shape.RICH)
            for what, figure in _figures(Bulino((url,), f"scale-{size}", folder), file):
                print(f"{size:,}: {what}: {figure:,.1f}", flush=True)
                table.setdefault(what, []).append(figure)
    print(f"\n| what | {' | '.join(f'{size:,}' for size in given.sizes)} | growth |")
    print("| --- " * (len(given.sizes) + 2) + "|")
    for what, figures in table.items():
        if len(figures) == len(given.sizes):
            cells = " | ".join(f"{figure:,.0f}" for figure in figures)
            print(f"| {what} | {cells} | {figures[-1] / figures[0]:.2f} |")


if __name__ == "__main__":
    main()
