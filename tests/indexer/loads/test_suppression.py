"""Records that go private and come back, across updates, rebuilds, rollbacks and upgrades."""

import random
from dataclasses import replace

import pytest
from fastapi.testclient import TestClient

from api.app import create_app
from api.options import WebOptions
from indexer.documents.originals import all_originals
from indexer.engine import bulk
from indexer.loads import builds
from indexer.loads.account import Account
from indexer.loads.digests import original_digest
from indexer.loads.guard import GuardedStore
from indexer.loads.rebuild import migrate, reindex
from indexer.loads.rollback import rollback
from tests.indexer.snapshots import backdate, change_times, snapshot
from tests.indexer.test_formats import RECORDS, restore
from tests.records import authority, deletion, original_of, part_of, record

SUPPRESSED = "955 ##$n1"
OTHER = record("B", "Faro")


def news(catalogue):
    """What a portal is told has changed since `backdate`: whether each is deleted."""
    items = catalogue.get("changes", changed_since="2000-01-01")["items"]
    return {item["id"]: item["deleted"] for item in items}


def wholes(catalogue):
    build = catalogue.store.at(builds.require_live(catalogue.store).build)
    return sorted(original.text for original in all_originals(build))


@pytest.mark.parametrize("load", ["index", "update"])
def test_to_a_harvester_suppression_is_deletion_until_the_mark_goes(catalogue, load):
    never_public = record("C", "Molo", SUPPRESSED)
    catalogue.index(record("A", "Mulino"), OTHER, never_public)
    for fields, is_deleted in (([SUPPRESSED], True), ([], False)):
        backdate(catalogue)
        account = getattr(catalogue, load)(record("A", "Mulino", *fields), OTHER, never_public)
        assert news(catalogue) == {"A": is_deleted}
        assert account.suppressed.total() == 1 + is_deleted
        assert builds.require_live(catalogue.store).records == 2 - is_deleted
        assert len(wholes(catalogue)) == 3


def test_a_change_in_what_is_private_is_stored_and_is_no_news(catalogue):
    catalogue.index(record("A", "Mulino", "830 ##$aPrima"))
    backdate(catalogue)
    catalogue.update(record("A", "Mulino", "830 ##$aDopo"))
    assert news(catalogue) == {}
    assert "Dopo" in wholes(catalogue)[0]


def test_an_older_version_does_not_lift_a_suppression(catalogue):
    catalogue.index(record("A", "Mulino", "005 20240101000000.0", SUPPRESSED), OTHER)
    assert catalogue.update(record("A", "Mulino", "005 20200101000000.0")).superseded == 1
    assert catalogue.ids() == ["B"]


def _any_version(identifier, chance):
    if chance.random() < 0.1:
        return deletion(identifier)
    marks = [SUPPRESSED] * (chance.random() < 0.35)
    if identifier == "V1":
        return authority("V1", "Neri$b, Ugo", *marks, "400 #0$aNerino")
    names = ["$aNeri$b, Ugo", "$aNeri$b, Ugo", "$aNeri$b, Ugo$3V1", "$aNeri$b, Ugo$f<1900>$3V2"]
    fields = [*marks, f"700 #1{chance.choice(names)}"]
    if above := {"MID": "TOP", "P1": "MID", "P2": "MID"}.get(identifier):
        fields.append(part_of(above, above))
    if identifier in ("TOP", "R"):
        fields.append(part_of("P3", "P3", "3", tag="463" if identifier == "TOP" else "451"))
    return record(identifier, f"Titolo {identifier}", *fields)


@pytest.mark.parametrize("seed", range(3))
def test_updates_end_where_one_index_would(new_catalogue, seed):
    chance, updated, fresh = random.Random(seed), new_catalogue(), new_catalogue()
    latest = {i: _any_version(i, chance) for i in ("TOP", "MID", "P1", "P2", "P3", "R", "V1")}
    updated.index(*latest.values(), OTHER)
    for _ in range(3):
        changes = {i: _any_version(i, chance) for i in chance.sample(sorted(latest), 2)}
        updated.update(*changes.values())
        latest |= changes
        fresh.index(*latest.values(), OTHER, force=True)
        assert snapshot(updated) == snapshot(fresh)
        assert wholes(updated) == wholes(fresh)


def test_a_rule_is_added_unasked_and_dropped_only_by_a_rebuild(catalogue):
    store, hiding = catalogue.store, replace(catalogue.options, hide=("950$a=true",))
    catalogue.index(record("A", "Darsena", "950 ##$atrue"), OTHER)
    guarded = GuardedStore(store.engine, store.catalogue, hide=hiding.hide)
    server = TestClient(create_app(guarded, WebOptions()))
    assert server.get("/records/A").status_code == 503
    assert migrate(store, hiding)
    assert (server.get("/records/A").status_code, catalogue.ids()) == (404, ["B"])
    catalogue.update(record("C", "Molo", "950 ##$atrue"))
    assert catalogue.ids() == ["B"]
    rollback(store, catalogue.options)
    assert catalogue.ids() == ["B"]
    reindex(store, catalogue.options, Account())
    assert catalogue.ids() == ["A", "B"]


def test_a_record_that_a_rule_leaves_without_a_title_is_kept(catalogue):
    account = catalogue.index(record("A", "Darsena"), hide=("200$a",))
    assert (account.rejected, catalogue.ids(), len(wholes(catalogue))) == (0, [], 1)


def _version_1_with_secrets(catalogue):
    restore(catalogue, 1)
    for identifier, field in (("HIDDEN", SUPPRESSED), ("NOTED", "830 ##$aSegreto")):
        text = original_of(record(identifier, "Mulino", field)).text
        kept = {"id": identifier, "flavour": "unimarc", "original": text, "version": ""}
        stamp = {"digest": original_digest(text) + "0" * 16, "changed": 1}
        bulk.write(catalogue.store, "records", [bulk.put(identifier, kept | stamp)])
    catalogue.store.refresh()
    backdate(catalogue)


def test_version_1_is_not_served_and_keeps_its_dates(catalogue):
    _version_1_with_secrets(catalogue)
    store, before = catalogue.store, wholes(catalogue)
    server = TestClient(create_app(GuardedStore(store.engine, store.catalogue), WebOptions()))
    for path in ("/originals/NOTED", "/oai?verb=ListRecords&metadataPrefix=marcxchange", "/"):
        assert server.get(path).status_code == 503
    migrate(store, catalogue.options)
    assert "Segreto" not in server.get("/originals/NOTED").raise_for_status().text
    assert wholes(catalogue) == before
    # Portals hold what is now withheld, so they must hear of these two, and of no other.
    assert news(catalogue) == {"HIDDEN": True, "NOTED": False}
    rollback(store, catalogue.options)
    assert builds.require_live(store).is_fit_to_serve(())
    assert catalogue.ids("mulino") == ["NOTED"]
    assert change_times(catalogue)["P"] == 1


def test_the_first_index_after_an_upgrade_keeps_the_dates(catalogue):
    restore(catalogue, 1)
    backdate(catalogue)
    catalogue.index(*RECORDS)
    assert news(catalogue) == {}
