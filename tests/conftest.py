"""Fixtures over one real engine: the local one, or the one at BULINO_TEST_OPENSEARCH_URL."""

import os
import shutil
import subprocess
import sys
import tempfile
import uuid
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from bulino.local_engine import local_engine
from bulino.local_engine.node import OPTIONS_VARIABLE
from bulino.server import SAMPLE_FOLDER
from indexer.engine.connection import Engine, EngineAddress
from indexer.engine.store import Store
from tests.catalogues import Catalogue
from tests.scans import ILLUSTRATED, lay_out_scans

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# A test's node lives too briefly for Java's optimising compiler, checks and best collector to pay.
os.environ.setdefault(
    OPTIONS_VARIABLE, "-XX:TieredStopAtLevel=1 -Xverify:none -XX:-UseG1GC -XX:+UseSerialGC"
)
# Catalogues that are costly to load. All the tests of one run in the same process.
LARGE_CATALOGUES = ("museums", "many")
_MEMORY, _HOME_VARIABLE = "/dev/shm", "BULINO_TEST_ENGINE_HOME"


def pytest_configure(config):
    """The node's home, which the processes of a parallel run share."""
    if not hasattr(config, "workerinput"):
        # In memory if there is room: the node spends a quarter of its time waiting for the disk.
        has_room = os.access(_MEMORY, os.W_OK) and shutil.disk_usage(_MEMORY).free > 4 * 2**30
        home = tempfile.TemporaryDirectory(
            prefix="bulino-tests-", dir=_MEMORY if has_room else None
        )
        config.add_cleanup(home.cleanup)
        os.environ[_HOME_VARIABLE] = home.name


def _fixtures(item):
    """A test that takes its fixture by name says so with the mark `uses`."""
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    named = {name for mark in item.iter_markers("uses") for name in mark.args}
    return (set(item.fixturenames) - parameters.keys()) | named


def _is_quick(item):
    return not _fixtures(item) & {"engine_url", "browser", "data"} and not _starts_nodes(item)


def _starts_nodes(item):
    return item.path.name in ("test_sharing.py", "test_cluster.py")


def _large_catalogue(item):
    return next((name for name in LARGE_CATALOGUES if name in _fixtures(item)), "")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        item.add_marker(pytest.mark.xdist_group(_large_catalogue(item) or item.path.name))
        if _is_quick(item):
            item.add_marker("quick")
    # The longest groups first, so that neither process is left waiting for the other.
    items.sort(key=lambda item: (not _starts_nodes(item), not _large_catalogue(item)))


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
def scans(data):
    """The folder of real scans, beside that of the records."""
    if not (folder := data.parent / "pictures/scans").is_dir():
        pytest.skip(f"no scans in {folder}")
    return folder


@pytest.fixture(scope="session")
def engine_url():
    if url := os.environ.get("BULINO_TEST_OPENSEARCH_URL"):
        yield url
        return
    with local_engine(Path(os.environ[_HOME_VARIABLE]), heap_mb=1536) as url:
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


@pytest.fixture(scope="session")
def illustrated(lasting_catalogue, scans):
    """A few real scans, gathered. Do not change it. `tests.scans.PLATES` says which is whose."""
    loaded = lasting_catalogue()
    loaded.index(*ILLUSTRATED)
    lay_out_scans(scans, loaded.folder / "scans")
    loaded.gather(loaded.folder / "scans")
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
