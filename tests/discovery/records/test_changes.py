import pytest

from discovery.records.changes import ChangeQuery, changes
from tests.catalogues import next_second
from tests.records import deletion, record

IDS = [f"A{number:02}" for number in range(60)]
# Two later loads, each so sparse that its next change lies beyond the next few identifiers.
LATER = [(IDS[5::23], IDS[6:20]), (IDS[2::29], IDS[57:58])]


@pytest.fixture(scope="module")
def store(lasting_catalogue):
    loaded = lasting_catalogue()
    loaded.index(*(record(id_, "Veduta") for id_ in IDS))
    for changed, deleted in LATER:
        next_second()
        loaded.update(*(record(id_, "Pianta") for id_ in changed), *map(deletion, deleted))
    return loaded.store


@pytest.mark.parametrize("size", [1, 2, 7, 59, 60])
def test_pages_of_any_size_give_every_change_once_and_oldest_first(store, size):
    later = [sorted(changed + deleted) for changed, deleted in LATER]
    untouched = [id_ for id_ in IDS if id_ not in later[0] + later[1]]
    listed, cursor = [], ""
    while cursor is not None:
        page = changes(store, ChangeQuery(), cursor=cursor, size=size)
        assert page.total == len(IDS)
        assert len(page.changes) == min(size, len(IDS) - len(listed))
        listed += [change.id for change in page.changes]
        cursor = page.next_cursor
    assert listed == untouched + later[0] + later[1]
