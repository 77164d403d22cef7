import random

import pytest

from indexer.loads import builds
from indexer.loads.update import InterruptedUpdateError
from tests.indexer.snapshots import change_times, snapshot
from tests.records import authority, deletion, part_of, record


def headings(catalogue, name):
    return [(line["heading"], line["count"]) for line in catalogue.get(f"browse/{name}")["items"]]


def test_a_changed_name_reaches_its_records(catalogue):
    catalogue.index(record("A", "Genio", "700 #1$aCastiglione$b, G. B.$3IT\\ICCU\\XXXV\\000001"))
    account = catalogue.update(
        authority("XXXV000001", "Castiglione$b, Giovanni Benedetto", "400 #0$aGrechetto")
    )
    assert (catalogue.ids("grechetto"), account.refreshed) == (["A"], 1)
    assert headings(catalogue, "names") == [
        ("Castiglione, Giovanni Benedetto", 1),
        ("Grechetto", 1),
    ]
    catalogue.update(authority("XXXV000001", "x", status="d"))
    assert (catalogue.ids("grechetto"), headings(catalogue, "names")) == (
        [],
        [("Castiglione, G. B.", 1)],
    )


def test_a_changed_set_title_reaches_its_parts_at_every_level(catalogue):
    catalogue.index(
        record("S", "Antichità"),
        record("M", "Tomo", part_of("S", "Antichità")),
        record("P", "Arco", part_of("M", "Tomo", tag="462"), leader="nkm2"),
    )
    catalogue.update(record("S", "Rovine"))
    assert (catalogue.ids("rovine"), catalogue.ids("antichita")) == (["S", "M", "P"], [])


def test_a_deleted_record_leaves_every_list(catalogue):
    plate = record("B", "Ponte", "606 ##$aPonti", "700 #1$aPontormo", part_of("S", "Vedute", "2"))
    catalogue.index(record("S", "Vedute"), record("A", "Arco", part_of("S", "Vedute", "1")), plate)
    catalogue.update(deletion("B"))
    assert catalogue.ids("ponte") == catalogue.get("suggest", q="pon")["items"] == []
    assert headings(catalogue, "names") == headings(catalogue, "subjects") == []
    assert headings(catalogue, "titles") == [("Arco", 1), ("Vedute", 1)]
    assert catalogue.get("records/S/parts")["total"] == 1
    assert list(change_times(catalogue, "tombstones")) == ["B"]
    catalogue.update(plate)
    assert (catalogue.ids("ponte"), change_times(catalogue, "tombstones")) == (["B"], {})


def test_an_older_version_does_not_overwrite_a_newer(catalogue):
    catalogue.index(
        record("A", "Nuovo", "005 20240202000000.0"), deletion("B", "005 20240202000000.0")
    )
    account = catalogue.update(*(record(key, "Vecchio", "005 20240101000000.0") for key in "AB"))
    assert (account.superseded, catalogue.ids("nuovo"), catalogue.ids("vecchio")) == (2, ["A"], [])


def test_an_unknown_deletion_does_not_stop_the_rest(catalogue):
    catalogue.index(record("A", "Mare"))
    account = catalogue.update(deletion("?"), *(record(f"R{n}", "Monte") for n in range(1_500)))
    assert (account.deleted, catalogue.search()["total"]) == (1, 1_501)
    assert builds.live(catalogue.store).records == 1_501


def test_an_interrupted_update_is_mended_by_running_it_again(new_catalogue):
    first = [record("A", "Mare", "700 #1$aNeri$3V1", "606 ##$aOnde"), record("B", "Monte")]
    second = [record("C", "Lago", "606 ##$aOnde"), authority("V1", "Nerone"), deletion("B")]
    whole, interrupted = new_catalogue(), new_catalogue()
    whole.index(*first, *second)
    interrupted.index(*first)
    settings = f"/{interrupted.store.index('headings')}/_settings"
    interrupted.store.request("PUT", settings, {"index.blocks.write": True})
    with pytest.raises(InterruptedUpdateError, match=r"3 of 3 records.*safe to run it again"):
        interrupted.update(*second)
    interrupted.store.request("PUT", settings, {"index.blocks.write": False})
    interrupted.update(*second)
    assert snapshot(interrupted) == snapshot(whole)
    assert builds.live(interrupted.store).records == 2


def _random_export(chance, days):
    def version():
        return f"005 20240101{days.pop():06}.0"

    def word():
        return chance.choice(["Mare", "mare", "Monte", "Lago", "Città"])

    def one():
        key, other = (f"R{chance.randrange(14)}" for _ in range(2))
        name = f"V{chance.randrange(4)}"
        roll = chance.random()
        if roll < 0.2:
            return authority(
                name, word(), version(), f"400 #0$a{word()}", status=chance.choice("nnd")
            )
        if roll < 0.3:
            return deletion(key, version())
        fields = [
            f"700 #1$a{word()}$3{name}",
            f"790 #1$a{word()}",
            f"606 ##$a{word()}",
            part_of(
                other, word(), str(chance.randrange(3)), chance.choice(["461", "462", "463", "410"])
            ),
            part_of(f"R{chance.randrange(14)}", word(), tag=chance.choice(["461", "463"])),
        ]
        return record(
            key, word(), version(), *chance.sample(fields, 3), leader=f"nkm{chance.randrange(3)}"
        )

    return [one() for _ in range(chance.randint(3, 20))]


@pytest.mark.parametrize("seed", range(8))
def test_index_then_update_equals_one_index_in_any_order(new_catalogue, seed):
    chance = random.Random(seed)
    days = chance.sample(range(1, 999), 100)
    exports = [_random_export(chance, days) for _ in range(3)]
    at_once, by_steps = new_catalogue(), new_catalogue()
    at_once.index(*(text for export in reversed(exports) for text in export))
    by_steps.index(*exports[0])
    for export in exports[1:]:
        by_steps.update(*export)
    assert snapshot(by_steps) == snapshot(at_once)
    assert builds.live(by_steps.store).records == builds.live(at_once.store).records
