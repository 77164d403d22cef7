from discovery.search.warming import warm
from tests.records import record


def test_a_large_catalogue_is_searched_and_has_its_first_pages_counted(museums):
    store = museums.store
    index = f"/{store.index('records')}"

    def misses():
        stats = store.request("GET", f"{index}/_stats/request_cache")
        return stats["_all"]["total"]["request_cache"]["miss_count"]

    store.request("POST", f"{index}/_cache/clear", request="true")
    assert warm(store) > 0
    before = misses()
    assert museums.client.get("/?lang=en").status_code == 200
    assert museums.client.get("/search").status_code == 200
    assert misses() - before <= 2  # the page of hits, and whether any record has a picture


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
