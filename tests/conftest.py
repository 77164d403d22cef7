"""Fixtures over one real engine: the local one, or the one at BULINO_TEST_OPENSEARCH_URL."""

import os
import subprocess
import sys
import uuid
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from bulino.local_engine import local_engine
from bulino.server import SAMPLE_FOLDER
from indexer.engine.connection import Engine, EngineAddress
from indexer.engine.store import Store
from tests.catalogues import Catalogue

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("BULINO_TEST_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"No test may skip here: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def data():
    """The folder of real records, which are not part of the project."""
    folder = Path(os.environ.get("BULINO_TEST_DATA") or Path(__file__).parents[2] / "shared/data")
    if not folder.is_dir():
        pytest.skip("no real records: set BULINO_TEST_DATA to their folder")
    return folder


@pytest.fixture(scope="session")
def engine_url(tmp_path_factory):
    if url := os.environ.get("BULINO_TEST_OPENSEARCH_URL"):
        yield url
        return
    with local_engine(tmp_path_factory.mktemp("home"), heap_mb=1024) as url:
        yield url


def _catalogues(engine_url, tmp_path_factory):
    engine, made = Engine(EngineAddress((engine_url,)), patience=3), []

    def new():
        store = Store(engine, f"test-{uuid.uuid4().hex[:12]}")
        made.append(store)
        return Catalogue(store, tmp_path_factory.mktemp("catalogue"))

    yield new
    for store in made:
        engine.request("DELETE", f"/{store.prefix}*")


@pytest.fixture(scope="session")
def lasting_catalogue(engine_url, tmp_path_factory):
    """Makes empty catalogues that last for the session, for fixtures of a wider scope."""
    yield from _catalogues(engine_url, tmp_path_factory)


@pytest.fixture
def new_catalogue(engine_url, tmp_path_factory):
    """Makes empty catalogues that last for one test."""
    yield from _catalogues(engine_url, tmp_path_factory)


@pytest.fixture
def catalogue(new_catalogue):
    return new_catalogue()


@pytest.fixture(scope="session")
def sample(lasting_catalogue):
    """The sample catalogue. Do not change it."""
    loaded = lasting_catalogue()
    loaded.index(SAMPLE_FOLDER)
    return loaded


@pytest.fixture(scope="session")
def museums(lasting_catalogue, data):
    """Tate, Piranesi, the posters and the Massaua album: 64,000 records. Do not change it."""
    loaded = lasting_catalogue()
    loaded.index(data / "converted", data / "sbn/massaua-album.sbnmarc.xml")
    return loaded


@pytest.fixture
def bulino(tmp_path):
    """Runs the command in a process of its own, on `catalogue` if one is given."""

    def run(*arguments, catalogue=None, **variables):
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("BULINO_")}
        own = catalogue.variables if catalogue else {"BULINO_HOME": str(tmp_path / "home")}
        return subprocess.run(
            [sys.executable, "-m", "bulino", *map(str, arguments)],
            env=inherited | own | variables,
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=300,
        )

    return run
