"""Run the web application."""

import os
import socket
import sys
from contextlib import nullcontext, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread

import uvicorn
from fastapi import FastAPI

from api.app import create_app
from api.middleware.logs import LOGGING
from bulino.connection import engine_address, load_options, open_store
from bulino.exits import CommandError, UsageError
from bulino.gathering import count_picture_folder, gather_sample
from bulino.settings import Settings, read_settings
from bulino.terminal import progress_bar
from bulino.z3950 import gateway, in_address, require_gateway
from discovery.search.log import SearchLog
from discovery.search.warming import warm
from indexer.engine.connection import Engine, EngineUnavailableError
from indexer.engine.outage import WatchedEngine
from indexer.engine.store import Store
from indexer.loads import builds
from indexer.loads.account import Account
from indexer.loads.guard import GuardedStore
from indexer.loads.intake import find_files, read_files
from indexer.loads.rebuild import migrate, rebuild

SAMPLE_FOLDER = Path(__file__).parent / "sample"
SAMPLE_CATALOGUE = "bulino-sample"


def application() -> FastAPI:
    """Each worker process makes its own, from the settings that `_run` handed down."""
    settings = read_settings()
    address = engine_address(settings, settings.opensearch_url.get_secret_value())
    engine = WatchedEngine(address, timeout=settings.search_timeout)
    store = GuardedStore(
        engine, settings.catalogue, picture_store=settings.picture_store, hide=settings.hide
    )
    Thread(target=warm, args=(store,), daemon=True).start()
    return create_app(
        store, settings, SearchLog(settings.searches_file) if settings.search_log else None
    )


def serve_catalogue(
    settings: Settings, host: str, port: int, workers: int, z3950: int | None
) -> None:
    _check_free(host, port)
    if z3950:
        if z3950 == port:
            raise UsageError("--z3950 needs a port of its own, not that of --port.")
        require_gateway()
        _check_free(host, z3950, "--z3950")
    with open_store(settings) as store:
        try:
            if (
                builds.live(
                    replace(store, engine=Engine(store.engine.address, timeout=5, patience=0))
                )
                is None
            ):
                print(store.nothing_loaded(), file=sys.stderr)
            with progress_bar() as progress:
                if migrate(store, replace(load_options(settings), progress=progress)):
                    print("The catalogue was rebuilt for this version of Bulino and its settings.")
            count_picture_folder(store, settings)
        except EngineUnavailableError as error:
            print(f"{error} Searches get status 503 until it answers.", file=sys.stderr)
        with gateway(host, z3950, port) if z3950 else nullcontext():
            _run(store, host, port, workers)


def serve_sample(settings: Settings, host: str, port: int) -> None:
    _check_free(host, port)
    with open_store(settings.model_copy(update={"catalogue": SAMPLE_CATALOGUE})) as store:
        account = Account()
        readings = read_files(find_files([SAMPLE_FOLDER]), account)
        info = rebuild(store, readings, replace(load_options(settings), force=True), account)
        print(f"Loaded the sample catalogue: {info.records} records.")
        gather_sample(store, settings)
        os.environ["BULINO_SAMPLE"] = "true"
        os.environ.setdefault("BULINO_LOG_REQUESTS", "false")  # keep the address in sight
        _run(store, host, port, workers=1)


def _check_free(host: str, port: int, option: str = "--port") -> None:
    """Before the engine starts, so that a wrong address is told at once."""
    try:
        socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        ).close()
    except (OSError, UnicodeError) as error:
        raise CommandError(
            f"Cannot listen on {host}, port {port}: {error}. Try another {option}."
        ) from None


def _run(store: Store, host: str, port: int, workers: int) -> None:
    os.environ["BULINO_OPENSEARCH_URL"] = ",".join(store.engine.address.urls)
    os.environ["BULINO_CATALOGUE"] = store.catalogue
    print(
        f"Open http://{in_address(host)}:{port}/ (Ctrl-C stops the server)",
        flush=True,
    )
    with suppress(KeyboardInterrupt), TemporaryDirectory(prefix="bulino-metrics-") as counts:
        if workers > 1:
            os.environ["PROMETHEUS_MULTIPROC_DIR"] = counts
        uvicorn.run(
            f"{__name__}:application",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            log_config=LOGGING,
            log_level="warning",
            access_log=False,
            server_header=False,
            proxy_headers=False,
            timeout_graceful_shutdown=5,
        )
