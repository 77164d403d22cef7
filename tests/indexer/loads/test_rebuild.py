import threading
from dataclasses import replace

import msgspec
import pytest

from indexer.documents.schema import KEPT_FIELDS, SCHEMA_VERSION, mapping
from indexer.engine import bulk
from indexer.engine.connection import EngineError
from indexer.loads import builds
from indexer.loads.account import Account, LoadError
from indexer.loads.progress import Progress
from indexer.loads.rebuild import migrate, reindex
from indexer.loads.rollback import rollback
from tests.indexer.snapshots import backdate, change_times, indexes, snapshot
from tests.records import authority, deletion, record


def prints(count, title="Mare"):
    return [record(f"R{number}", f"{title} {number}") for number in range(count)]


class AtStep(Progress):
    """Does something when a load reaches a step."""

    def __init__(self, step, action):
        self.step, self.action = step, action

    def begin(self, step, total=None):
        if step == self.step:
            self.action()


def test_every_record_is_accounted_for(catalogue):
    account = catalogue.index(
        record("A", "Nuovo", "005 20240202000000.0"),
        record("A", "Vecchio", "005 20240101000000.0"),
        record("B", None),
        record("", "Senza numero"),
        deletion("C"),
        record("C", "Cancellato"),
        authority("V1", "Neri"),
    )
    assert (
        account.read,
        account.loaded,
        account.deleted,
        account.superseded,
        account.rejected,
    ) == (7, 2, 1, 2, 2)
    assert [item["title"] for item in catalogue.search()["items"]] == ["Nuovo"]
    example = str(account.groups["rejected", "no title"].example)
    assert example.endswith("records-0.mrk, record 3 (B): field 200 is missing, so it has no title")


def test_graphics_only(catalogue):
    account = catalogue.index(
        record("A", "Stampa"), record("B", "Libro", leader="nam0"), graphics_only=True
    )
    assert (catalogue.ids(), account.rejected, account.has_faults) == (["A"], 1, False)


def test_a_shrinking_rebuild_needs_force(catalogue):
    catalogue.index(*prints(20))
    with pytest.raises(LoadError, match=r"from 20 records to 17.*--force"):
        catalogue.index(*prints(17))
    assert catalogue.search()["total"] == 20
    catalogue.index(*prints(18))
    catalogue.index(*prints(2), force=True)
    assert catalogue.search()["total"] == 2


def test_a_failed_rebuild_leaves_the_old_build_and_nothing_else(catalogue):
    catalogue.index(*prints(3))
    before = indexes(catalogue)

    def fill_the_disk():
        for name in indexes(catalogue) - before:
            catalogue.store.request("PUT", f"/{name}/_settings", {"index.blocks.write": True})

    with pytest.raises(EngineError, match="refused to write"):
        catalogue.index(*prints(3, "Monte"), progress=AtStep("Indexing", fill_the_disk))
    assert (len(catalogue.ids("mare")), indexes(catalogue)) == (3, before)


def test_a_build_that_lost_a_record_does_not_go_live(catalogue):
    catalogue.index(*prints(3))
    before = indexes(catalogue)

    def lose_one():
        build = catalogue.store.at(min(indexes(catalogue) - before).rpartition(".")[2])
        bulk.write(build, "records", [bulk.delete("R1")])

    with pytest.raises(LoadError, match="3 records were written, but the engine has 2"):
        catalogue.index(*prints(3, "Monte"), progress=AtStep("Filing the headings", lose_one))
    assert len(catalogue.ids("mare")) == 3


def test_a_damaged_build_is_replaced_only_by_force(catalogue):
    catalogue.index(*prints(2))
    lost = catalogue.store.at(builds.live(catalogue.store).build).index("tombstones")
    catalogue.store.request("DELETE", f"/{lost}")
    nowhere = {"settings": {"index.routing.allocation.require._name": "no-such-node"}}
    catalogue.store.request("PUT", f"/{lost}", nowhere, wait_for_active_shards="0")
    with pytest.raises(LoadError, match="cannot read part of the live build"):
        catalogue.index(*prints(3))
    catalogue.index(*prints(3), force=True)
    assert catalogue.search()["total"] == 3


def test_searches_during_rebuilds_get_whole_answers(catalogue):
    catalogue.index(*prints(300))
    answers, done = [], threading.Event()

    def keep_searching():
        while not done.is_set():
            response = catalogue.client.get("/api/v1/search", params={"size": 1, "facets": "level"})
            answers.append((response.status_code, response.json().get("total")))

    searcher = threading.Thread(target=keep_searching)
    searcher.start()
    try:
        for count in (310, 320):
            catalogue.index(*prints(count))
    finally:
        done.set()
        searcher.join()
    assert {(200, 300), (200, 310)} <= set(answers) <= {(200, 300), (200, 310), (200, 320)}
    assert len(indexes(catalogue)) == 2 * 4 + 1  # two builds, and the lock


def test_a_second_load_is_told_of_the_first(catalogue):
    def load_too():
        with pytest.raises(LoadError, match=r"Another load .* is running \(process \d+ on "):
            catalogue.index(*prints(1))

    catalogue.index(*prints(2), progress=AtStep("Indexing", load_too))
    assert catalogue.search()["total"] == 2


@pytest.mark.parametrize(("silent_for", "is_free"), [(1, False), (600, True)])
def test_a_lock_from_another_machine_holds_until_its_lease_ends(catalogue, silent_for, is_free):
    catalogue.index(*prints(1))
    now = max(change_times(catalogue).values())
    holder = {
        "token": "t",
        "machine": "far",
        "host": "far",
        "pid": 1,
        "started": now,
        "renewed": now - silent_for,
    }
    catalogue.store.request("PUT", f"/{catalogue.store.prefix}lock/_doc/load", holder)
    if is_free:
        assert catalogue.index(*prints(2)).loaded == 2
    else:
        with pytest.raises(LoadError, match="on far"):
            catalogue.index(*prints(2))


def test_only_changes_of_content_change_the_time(catalogue):
    named = "700 #1$aNeri$3V1"
    catalogue.index(
        record("A", "Mare", "801 #3$c20240101"),
        record("B", "Monte"),
        record("C", "Lago", named),
        record("D", "Via"),
        deletion("E"),
    )
    backdate(catalogue)
    catalogue.index(
        record("A", "Mare", "801 #3$c20250101"),
        record("B", "Monti"),
        record("C", "Lago", named),
        authority("V1", "Nerone"),
        force=True,
    )
    assert {key: time > 1 for key, time in change_times(catalogue).items()} == {
        "A": False,
        "B": True,
        "C": True,
    }
    assert {key: time > 1 for key, time in change_times(catalogue, "tombstones").items()} == {
        "D": True,
        "E": False,
    }


def test_rollback_is_a_change_that_portals_can_follow(catalogue):
    catalogue.index(record("A", "Mare"), record("B", "Monte"), record("C", "Lago"))
    with pytest.raises(LoadError, match="no previous build"):
        rollback(catalogue.store, catalogue.options)
    backdate(catalogue)
    first = snapshot(catalogue)
    catalogue.index(record("A", "Mare"), record("B", "Monti"), record("D", "Via"))
    second = snapshot(catalogue)
    rollback(catalogue.store, catalogue.options)
    assert snapshot(catalogue) == first
    assert {key: time > 1 for key, time in change_times(catalogue).items()} == {
        "A": False,
        "B": True,
        "C": True,
    }
    assert list(change_times(catalogue, "tombstones")) == ["D"]
    rollback(catalogue.store, catalogue.options)
    assert snapshot(catalogue) == second
    assert list(change_times(catalogue, "tombstones")) == ["C"]


def test_rollback_never_moves_a_time_backwards(catalogue):
    catalogue.index(record("A", "Mare"))
    backdate(catalogue)
    catalogue.index(record("A", "Monte"))
    catalogue.update(record("A", "Mare"))
    live = change_times(catalogue)
    rollback(catalogue.store, catalogue.options)
    assert change_times(catalogue) == live != {"A": 1}


def test_a_record_that_the_engine_refuses_leaves_a_tombstone(catalogue):
    catalogue.index(record("A", "Mare"), record("B", "Monte"))
    before = indexes(catalogue)

    def refuse_dated_records():
        (name,) = (name for name in indexes(catalogue) - before if ".records." in name)
        catalogue.store.request("DELETE", f"/{name}")
        strict = mapping("records")
        strict["properties"] = {k: v for k, v in strict["properties"].items() if k != "year_to"}
        catalogue.store.request("PUT", f"/{name}", {"mappings": strict})

    progress = AtStep("Indexing", refuse_dated_records)
    account = catalogue.index(
        record("A", "Mare"), record("B", "Monte", date="d1900"), progress=progress, force=True
    )
    assert (account.rejected, list(change_times(catalogue, "tombstones"))) == (1, ["B"])


def _pretend_schema(catalogue, version):
    info = builds.live(catalogue.store)
    builds.describe(catalogue.store, msgspec.structs.replace(info, schema=version))


def test_an_older_schema_is_migrated_from_the_kept_fields_alone(catalogue):
    catalogue.index(
        record("A", "Mare", "700 #1$aNeri$3V1"), authority("V1", "Neri", "400 #0$aNerino")
    )
    whole = snapshot(catalogue)
    kept = list(catalogue.store.scan("records", KEPT_FIELDS))
    bulk.write(catalogue.store, "records", [bulk.put(source["id"], source) for source in kept])
    _pretend_schema(catalogue, SCHEMA_VERSION - 1)
    assert catalogue.client.get("/health").status_code == 503
    assert migrate(catalogue.store, catalogue.options)
    assert snapshot(catalogue) == whole
    assert catalogue.client.get("/health").status_code == 200
    assert not migrate(catalogue.store, catalogue.options)


def test_a_newer_schema_is_never_misread(catalogue):
    catalogue.index(*prints(1))
    _pretend_schema(catalogue, SCHEMA_VERSION + 1)
    with pytest.raises(LoadError, match="Upgrade Bulino"):
        reindex(catalogue.store, catalogue.options, Account())


def test_workers_and_shards_do_not_change_the_result(new_catalogue):
    records = [record(f"R{n}", f"Mare {n % 7}", f"606 ##$aTema {n % 400}") for n in range(5_000)]
    records += [record("R7", "Mare mosso"), record("R4000", "Mare calmo"), record("X", "")]
    alone, spread = new_catalogue(), new_catalogue()
    accounts = [alone.index(*records, workers=1)]
    spread.options = replace(spread.options, shards=3)
    accounts.append(spread.index(*records, workers=2, read_alone=1_500))
    assert [(a.read, a.records, a.superseded, a.rejected) for a in accounts] == [
        (5_003, 5_000, 2, 1)
    ] * 2
    assert snapshot(alone) == snapshot(spread)
    assert alone.search("mare 3") == spread.search("mare 3")


def test_huge_values_load(catalogue):
    long = "parola " * 9_000
    fields = [
        f"{tag} ##${code}{long}"
        for tag, code in (
            ("606", "a"),
            ("700", "a"),
            ("225", "a"),
            ("517", "a"),
            ("210", "c"),
            ("899", "a"),
        )
    ]
    account = catalogue.index(
        record("A", long, *fields, f"461 #1$12001 $a{long}$v{long}"), record("B", "神" * 20_000)
    )
    assert (account.loaded, catalogue.ids("parola")) == (2, ["A"])
