from discovery.search.warming import warm
from tests.records import record


def test_a_large_catalogue_is_searched_for_its_own_words(museums):
    assert warm(museums.store) > 0


def test_a_small_one_is_left_alone(sample):
    assert warm(sample.store) == 0


def test_a_server_may_start_before_any_load(catalogue):
    assert warm(catalogue.store) == 0


def test_a_build_is_warmed_before_it_goes_live(catalogue):
    catalogue.index(record("A1", "Ponte"))
    seen = []

    def note(build):
        seen.append((build.count("records"), catalogue.store.count("records")))

    catalogue.index(record("A1", "Ponte"), record("A2", "Torre"), warm=note)
    assert seen == [(2, 1)]
