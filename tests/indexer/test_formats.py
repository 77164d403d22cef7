"""A build stored by any release opens whole. Run this module to freeze the current version's."""

import json
import tempfile
from pathlib import Path

import pytest

from bulino.local_engine import local_engine
from indexer.documents.schema import SCHEMA_VERSION
from indexer.engine import bulk
from indexer.engine.connection import Engine, EngineAddress
from indexer.engine.store import PARTS, Store
from indexer.loads import builds
from indexer.loads.rebuild import migrate
from tests.catalogues import Catalogue
from tests.indexer.snapshots import change_times, snapshot
from tests.records import authority, deletion, part_of, print_codes, record

FOLDER = Path(__file__).with_name("formats")
RECORDS = (
    record("S", "<<Le >>vedute", leader="nkm1"),
    record(
        "P", "Ponte di S. Trinità$edall'Arno$fU. Neri inc.", "005 20240101000000.0",
        "210 ##$aFirenze$cBianchi$d[182.]", "215 ##$a1 stampa$cacquaforte$d200x300 mm",
        part_of("S", "Vedute", "IV"), "517 1#$aArno", "606 ##$aPonti", "700 #1$aNeri$3V1$4350",
        "899 ##$aCivica$1XX1$cF.C. 1", codes=print_codes(),
    ),
    authority("V1", "De Neri$b, Ugo", "400 #0$aNerino"),
    deletion("D"),
)  # fmt: skip


def restore(catalogue, version):
    build = catalogue.store.at("frozen")
    for part, index in json.loads((FOLDER / f"version-{version}.json").read_text("utf-8")).items():
        build.request("PUT", f"/{build.index(part)}", {"mappings": index["mappings"]})
        bulk.write(build, part, [bulk.put(*document) for document in index["documents"].items()])
    build.refresh()
    builds.publish(build, None)


@pytest.mark.parametrize("version", range(1, SCHEMA_VERSION + 1))
def test_a_stored_build_equals_a_fresh_one(new_catalogue, version):
    """If this fails for the current version, documents have changed: raise SCHEMA_VERSION."""
    stored, fresh = new_catalogue(), new_catalogue()
    restore(stored, version)
    migrate(stored.store, stored.options)
    fresh.index(*RECORDS)
    assert snapshot(stored) == snapshot(fresh)
    assert (stored.ids("nerino ponti"), list(change_times(stored, "tombstones"))) == (["P"], ["D"])
    stored.update(record("N", "Nuovo"))
    assert stored.search()["total"] == 3


def freeze(catalogue):
    catalogue.index(*RECORDS)
    store, frozen = catalogue.store, {}
    for part in PARTS:
        (index,) = store.request("GET", f"/{store.index(part)}/_mapping").values()
        hits = store.scan_hits(part, {"size": 100})
        frozen[part] = index | {"documents": {hit["_id"]: hit["_source"] for hit in hits}}
    frozen["records"]["mappings"]["_meta"]["build"] = "frozen"
    with (FOLDER / f"version-{SCHEMA_VERSION}.json").open("x", encoding="utf-8") as file:
        json.dump(frozen, file, indent=1, ensure_ascii=False)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home, local_engine(Path(home)) as url:
        freeze(Catalogue(Store(Engine(EngineAddress((url,))), "frozen"), Path(home)))
