"""A reload writes only what differs, and gives what a first load would."""

import random

import pytest

from indexer.loads import builds
from indexer.loads.rollback import rollback
from tests.indexer.snapshots import change_times, snapshot
from tests.records import authority, deletion, part_of, record

ALWAYS = {"smallest_reused": 0, "most_rewritten": 1}
KEYS = [*(f"R{n}" for n in range(25)), *(f"V{n}" for n in range(5))]


def _random_entry(chance, key):
    def word():
        return chance.choice(["Mare", "Monte", "Lago", "Città", "Fiume", "Ponte", "Arco"])

    def link(*tags):
        return part_of(f"R{chance.randrange(25)}", word(), "1", chance.choice(tags))

    marks = ["942 ##$n1"] * (chance.random() < 0.15)
    if (roll := chance.random()) < 0.15:
        return ""
    if key[0] == "V":
        return authority(key, word(), f"400 #0$a{word()}", *marks, status=chance.choice("nnnd"))
    fields = [
        f"700 #1$a{word()}$3V{chance.randrange(7)}",
        f"702 #1$a{word()}",
        f"606 ##$a{word()}",
        f"852 ##$aX$jSt. 1$x{word()}",
        f"801 #0$aIT$c2024010{chance.randrange(9)}",
        "100 ##$a20240101f19991900||||0itac50      ba",
        link("461", "462", "463", "410"),
        link("461", "463", "451"),
    ]
    leader = f"nkm{chance.randrange(3)}"
    entry = record(key, word(), *chance.sample(fields, 3), *marks, leader=leader)
    return deletion(key) if roll < 0.2 else entry


def _told(account):
    findings = {kind: group.count for kind, group in account.groups.items()}
    counts = (account.records, account.authorities, account.deleted, account.suppressed)
    return counts, account.fields, findings


@pytest.mark.parametrize("seed", range(3))
def test_a_reload_equals_a_rebuild(new_catalogue, seed):
    chance, reused, afresh = random.Random(seed), new_catalogue(), new_catalogue()
    export, unchanged = {key: _random_entry(chance, key) for key in KEYS}, 0
    for _ in range(4):
        entries = chance.sample([*export.values()], len(export))
        account = reused.index(*entries, **ALWAYS)
        assert _told(account) == _told(afresh.index(*entries))
        assert snapshot(reused) == snapshot(afresh)
        unchanged += account.unchanged
        for key in chance.sample(KEYS, 2):
            export[key] = _random_entry(chance, key)
    assert unchanged > 10


def test_a_reload_keeps_the_promises_of_a_rebuild(catalogue):
    kept = [record(f"R{n}", "Mare") for n in range(20)]
    catalogue.index(*kept, record("A", "Monte"), record("B", "Lago"))
    before, times = snapshot(catalogue), change_times(catalogue)
    account = catalogue.index(*kept, record("A", "Fiume"), **ALWAYS)
    assert (account.unchanged, catalogue.ids("fiume"), catalogue.ids("lago")) == (20, ["A"], [])
    assert list(change_times(catalogue, "tombstones")) == ["B"]
    assert change_times(catalogue)["R1"] == times["R1"]
    rollback(catalogue.store, catalogue.options)
    assert snapshot(catalogue) == before
    assert catalogue.update(record("C", "Ponte")).records == 1
    assert catalogue.index(*kept, **ALWAYS | {"force": True}).unchanged == 0


def test_a_load_killed_while_it_copied_leaves_the_catalogue_writable(catalogue):
    catalogue.index(record("A", "Mare"))
    store = catalogue.store
    builds.create(store, shards=1, replicas=0)
    store.request("PUT", f"/{store.index('records')}/_settings", {"index.blocks.write": True})
    catalogue.update(record("B", "Monte"))
    assert catalogue.ids("monte") == ["B"]
