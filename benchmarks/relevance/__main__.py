"""`python -m benchmarks.relevance FILE…` prints the search tables of docs/benchmarks.md."""

import argparse
import os
import tempfile
from contextlib import ExitStack
from pathlib import Path

from benchmarks.harness import Bulino
from benchmarks.relevance import known_item, visitors
from benchmarks.relevance.baseline import ask_baseline, build_baseline
from bulino.local_engine import local_engine
from discovery.search.request import SearchRequest
from discovery.search.run import search
from indexer.documents.flatten import stored_record
from indexer.engine.store import Store


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--visitors", type=Path, help="queries, each with a rule of relevance")
    parser.add_argument(
        "--sample", type=int, default=300, help="known items of each kind; may be 0"
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--catalogue", help="has the files already, at BULINO_OPENSEARCH_URL")
    parser.add_argument("--show-misses", action="store_true")
    return parser.parse_args()


def _measure(store: Store, plain: Store, given: argparse.Namespace) -> None:
    records = [stored_record(source) for source in store.scan("records", ["record"])]
    build_baseline(plain, records)

    def ours(query: str, *, literal: bool = False) -> list[str]:
        request = SearchRequest(query, size=visitors.PLACES, literal=literal)
        return [hit.record.id for hit in search(store, request, advice=False).hits]

    searches: dict[str, visitors.Search] = {
        "Bulino": ours,
        "`literal=true`": lambda query: ours(query, literal=True),
        "`multi_match`": lambda q: [r.id for r in ask_baseline(plain, records, q, visitors.PLACES)],
    }
    if given.visitors:
        facts = visitors.read_facts(given.files)
        visitors.measure(facts, given.visitors, searches, show_misses=given.show_misses)
        print()
    if given.sample:
        known_item.measure(
            store, plain, records, given.sample, given.seed, show_misses=given.show_misses
        )


def main() -> None:
    given = _arguments()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        url = os.environ.get("BULINO_OPENSEARCH_URL") or stack.enter_context(local_engine(folder))
        bulino = Bulino((url,), given.catalogue or f"relevance-{os.getpid()}", folder)
        engine = bulino.store.engine
        plain = Store(engine, f"relevance-{os.getpid()}-plain")
        stack.callback(engine.request, "DELETE", f"/{plain.prefix}*")
        if not given.catalogue:
            stack.callback(engine.request, "DELETE", f"/{bulino.store.prefix}*")
            bulino.run("index", *given.files)
        _measure(bulino.store, plain, given)


if __name__ == "__main__":
    main()
