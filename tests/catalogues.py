"""A catalogue in the test engine, to load and to ask."""

import itertools
import time
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from fastapi.testclient import TestClient

from api.app import create_app
from api.options import WebOptions
from indexer.gathering.account import Tally
from indexer.gathering.run import GatherOptions, gather
from indexer.loads.account import Account
from indexer.loads.intake import find_files, read_files
from indexer.loads.load import LoadOptions
from indexer.loads.rebuild import rebuild
from indexer.loads.update import update


def next_second():
    """The time of a change is in whole seconds."""
    time.sleep(1.01 - time.time() % 1)


class Catalogue:
    """`index` and `update` take paths, or records as written by `tests.records`."""

    def __init__(self, store, folder):
        self.store, self.folder = store, folder
        self.options = LoadOptions(folder / "loads")
        self._numbers = itertools.count()

    @property
    def variables(self):
        """The environment in which a command works on this catalogue."""
        return {
            "BULINO_OPENSEARCH_URL": ",".join(self.store.engine.address.urls),
            "BULINO_CATALOGUE": self.store.catalogue,
            "BULINO_HOME": str(self.folder),
        }

    def file(self, *records):
        path = self.folder / f"records-{next(self._numbers)}.mrk"
        path.write_text("\n".join(records), encoding="utf-8")
        return path

    def index(self, *sources, **options):
        return self._load(rebuild, sources, options)

    def update(self, *sources, **options):
        return self._load(update, sources, options)

    def _load(self, loader, sources, options):
        paths = sources if isinstance(sources[0], Path) else [self.file(*sources)]
        account = Account()
        readings = read_files(find_files(paths), account)
        loader(self.store, readings, replace(self.options, **options), account)
        return account

    def gather(self, *folders, **options):
        tally = Tally()
        usual = GatherOptions(self.folder / "pictures", folders, workers=1)
        gather(self.store, replace(usual, **options), tally)
        return tally

    def app(self, **options):
        return create_app(self.store, WebOptions(**{"rate_limit": 0} | options))

    @cached_property
    def client(self):
        return TestClient(self.app())

    def get(self, path, **parameters):
        """The JSON of a successful call under /api/v1."""
        response = self.client.get(f"/api/v1/{path}", params=parameters)
        assert response.status_code == 200, response.text
        return response.json()

    def search(self, q="", **parameters):
        return self.get("search", q=q, **parameters)

    def ids(self, q="", **parameters):
        found = self.search(q, **{"facets": "none", "size": 100} | parameters)
        return [item["id"] for item in found["items"]]
