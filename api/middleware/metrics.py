"""Prometheus metrics: requests, summed over all workers, and the state of the catalogue."""

import os
from collections.abc import Iterator

from fastapi import Response
from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

from discovery.records.readiness import searchable_records
from indexer.engine.connection import EngineError
from indexer.engine.store import Store
from indexer.loads import builds
from indexer.loads.account import LoadError

_BUCKETS = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10)
_METHODS = ("GET", "HEAD", "POST", "OPTIONS")


class _CatalogueState(Collector):
    def __init__(self, store: Store) -> None:
        self._store = store

    def collect(self) -> Iterator[GaugeMetricFamily]:
        try:
            records = searchable_records(self._store)
            load = builds.require_live(self._store).last_load
        except (EngineError, LoadError):
            load = None
        yield GaugeMetricFamily("bulino_ready", "1 when a search can be answered.", bool(load))
        if load:
            yield GaugeMetricFamily("bulino_records", "Records in the catalogue.", records)
            yield GaugeMetricFamily(
                "bulino_last_load_timestamp_seconds", "When the last load ended.", load.time
            )
            yield GaugeMetricFamily(
                "bulino_last_load_rejected", "Records that the last load rejected.", load.rejected
            )


class Metrics:
    def __init__(self, store: Store) -> None:
        self._registry = CollectorRegistry()
        self._registry.register(_CatalogueState(store))
        # Several workers count into files in this folder, and any of them adds the files up.
        is_shared = "PROMETHEUS_MULTIPROC_DIR" in os.environ
        if is_shared:
            MultiProcessCollector(self._registry)  # type: ignore[no-untyped-call]
        own = None if is_shared else self._registry
        self._requests = Counter(
            "bulino_requests", "Requests answered.", ("method", "route", "status"), registry=own
        )
        self._seconds = Histogram(
            "bulino_request_seconds", "Time to answer.", ("route",), buckets=_BUCKETS, registry=own
        )

    def measure(self, method: str, route: str, status: int, seconds: float) -> None:
        self._requests.labels(method if method in _METHODS else "other", route, status).inc()
        self._seconds.labels(route).observe(seconds)

    def expose(self) -> Response:
        headers = {"Cache-Control": "no-store"}
        return Response(generate_latest(self._registry), 200, headers, "text/plain; version=0.0.4")
