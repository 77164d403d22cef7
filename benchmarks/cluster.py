"""Three nodes and two servers on loopback. One node dies during a load, and comes back."""

import argparse
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from benchmarks import crowd, searching
from benchmarks.harness import Bulino, Client, add_folder_option, report, report_header, work_folder
from benchmarks.synthetic import Shape, synthetic_file
from bulino.local_engine import local_cluster
from indexer.documents.facets import entries_of
from indexer.documents.flatten import stored_record
from indexer.engine.connection import EngineError
from indexer.engine.store import Store
from indexer.loads import builds

_EARLIER_RECORDS = 5_000
_DOWN_SECONDS = 15
_PATIENCE_SECONDS = 900


def _wait_for(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        with suppress(EngineError):
            if condition():
                return
        time.sleep(0.3)
    raise TimeoutError(f"{condition.__name__} did not come true in {_PATIENCE_SECONDS} s")


def _wrong_facet_counts(store: Store, site: Client) -> int:
    """The API's counts for names and subjects, against a count of every stored record."""
    records = map(stored_record, store.scan("records", ["record"]))
    counted = Counter((e.facet, e.heading) for record in records for e in entries_of(record))
    facets = site.json("/api/v1/search?facets=name,subject&facet_size=100")["facets"]
    return sum(
        value["count"] != counted[name, value["label"]]
        for name, values in facets.items()
        for value in values
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=500_000, help="200,000 or more")
    add_folder_option(parser)
    given = parser.parse_args()
    count = given.records
    with (
        work_folder(given.folder) as folder,
        tempfile.TemporaryDirectory(dir=folder) as name,
        local_cluster(Path(name), heap_mb=1536) as nodes,
    ):
        earlier, file = (synthetic_file(folder, n, Shape.RICH) for n in (_EARLIER_RECORDS, count))
        settings = (("BULINO_SHARDS", "3"), ("BULINO_REPLICAS", "1"))
        bulino = Bulino(tuple(node.url for node in nodes), "cluster", Path(name), settings)
        store = bulino.store

        def is_whole() -> bool:
            health = store.request("GET", "/_cluster/health")
            return bool(health["status"] == "green" and health["number_of_nodes"] == len(nodes))

        def is_writing() -> bool:
            stats = store.request("GET", f"/{store.prefix}records.*/_stats/indexing")["indices"]
            return any(
                first not in index and s["primaries"]["indexing"]["index_total"] > count / 10
                for index, s in stats.items()
            )

        bulino.run("index", earlier)
        first = builds.require_live(store).build
        _wait_for(is_whole)
        with bulino.serving() as one, bulino.serving() as other:
            expected = crowd.quiet_answers(
                one, searching.query_strings(searching.sample_records(store, 100))
            )
            with bulino.start("index", file) as load:
                _wait_for(is_writing)
                # Until the load goes live, every answer must be that of the earlier catalogue.
                with crowd.crowd([one, other], expected, clients=4, rate=10) as outcomes:
                    manager = store.request("GET", "/_nodes/_cluster_manager/http")["nodes"]
                    (address,) = (node["http"]["publish_address"] for node in manager.values())
                    victim = next(node for node in nodes if node.url.endswith(address))
                    victim.kill()  # the cluster manager: the worst node to lose
                    time.sleep(_DOWN_SECONDS)
                    victim.start()
                    time.sleep(_DOWN_SECONDS)
                bulino.check(load)
                _wait_for(is_whole)
            info, held = builds.require_live(store), store.count("records")
            wrong_counts = _wrong_facet_counts(store, other)
    checks = [
        (
            "records after the load",
            f"{held:,}",
            f"{count:,}",
            held == count and info.build != first,
        ),
        (
            "searches meanwhile",
            crowd.summary(outcomes),
            "none wrong or failed",
            outcomes[crowd.RIGHT] > 0 and not outcomes[crowd.WRONG] + outcomes[crowd.FAILED],
        ),
        (
            "facet counts that differ from a full count",
            f"{wrong_counts} of 200",
            "0",
            not wrong_counts,
        ),
    ]
    report_header()
    for check in checks:
        report(*check)
    sys.exit(0 if all(check[3] for check in checks) else 1)


if __name__ == "__main__":
    main()
