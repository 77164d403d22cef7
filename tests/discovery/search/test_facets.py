import time

import pytest

from tests.records import print_codes, record


@pytest.fixture(scope="module")
def prints(lasting_catalogue):
    catalogue = lasting_catalogue()
    catalogue.index(
        record(
            "1855",
            "E",
            "700 #1$aNeri$3V1$4350",
            "702 #1$aBianchi$3V3$4900",
            "215 ##$d100x70 cm",
            date="d1855",
            codes=print_codes("bh", "ad"),
        ),
        record(
            "vague",
            "A",
            "700 #1$aNeri$3V1$4900",
            "215 ##$d70x100 cm",
            date="f18..",
            codes=print_codes("bh"),
        ),
        record(
            "open",
            "B",
            "700 #1$aNeri$3V2$4350",
            "215 ##$d200x200 mm",
            date="g19509999",
            codes=print_codes("bh"),
        ),
        record(
            "1975",
            "C",
            "702 #1$aNicolò",
            "620 ##$dCefalù",
            date="e19751748",
            codes=print_codes("bi"),
        ),
        record(
            "undated",
            "D",
            "702 #1$aNicolo\u0300",
            "620 ##$dCEFALU\u0300",
            "210 ##$d[s.d.]",
            codes=print_codes("bi"),
        ),
    )
    return catalogue


def counts(found, facet):
    return {value["value"]: value["count"] for value in found["facets"][facet]}


def test_a_facet_ignores_its_own_filter_and_obeys_the_others(prints):
    found = prints.search(technique="print.bh")
    assert counts(found, "technique") == {"print.bh": 3, "print.bi": 2}
    assert counts(found, "place") == {}
    assert prints.search(technique=["print.bh", "print.bi"])["total"] == 5
    assert prints.ids("neri OR nicolo", function="ad") == ["1855"]


def test_namesakes_stay_apart_and_normal_forms_do_not(prints):
    assert counts(prints.search(), "name") == {"V1": 2, "V2": 1, "V3": 1, "NICOLO": 2}
    for place in ("Cefalù", "Cefalu\u0300", "cefalu"):
        assert counts(prints.search(place=place), "place") == {"Cefalù": 2}
        assert prints.get("facets/place", contains=place)["items"][0]["count"] == 2


def test_a_role_with_a_name_means_that_name_in_that_role(prints):
    assert prints.ids(name="V1", role="900") == ["vague"]
    assert counts(prints.search(name="V1"), "role") == {"350": 1, "900": 1}


def test_a_chosen_value_is_listed_even_at_zero(prints):
    found = prints.search(name="V2", technique="print.bi", facet_size=1, lang="en")
    assert found["facets"]["name"][-1] == {
        "value": "V2",
        "label": "Neri",
        "count": 0,
        "selected": True,
    }
    assert found["facets"]["technique"][-1] == {
        "value": "print.bi",
        "label": "lithography",
        "count": 0,
        "selected": True,
    }


@pytest.mark.parametrize(
    ("parameters", "ids"),
    [
        ({"year_from": 1850, "year_to": 1860}, ["1855", "vague"]),
        ({"q": "neri", "year_from": 1850, "year_to": 1860}, ["1855", "vague"]),
        ({"year_from": 2000}, ["open"]),
        ({"sort": "date_asc"}, ["vague", "1855", "open", "1975", "undated"]),
        ({"sort": "date_desc"}, ["1975", "open", "1855", "vague", "undated"]),
        ({"sort": "name"}, ["vague", "open", "1855", "1975", "undated"]),
        ({"height_from": 900}, ["1855"]),
        ({"width_to": 700}, ["open", "1855"]),
        ({"orientation": "landscape"}, ["vague"]),
    ],
)
def test_ranges_and_sorts(prints, parameters, ids):
    assert prints.ids(**parameters) == ids


def test_the_histogram_suits_its_range_and_stops_at_the_present(prints):
    found = prints.search()
    assert found["years"][0] == {"from": 1800, "to": 1809, "count": 1}
    assert (found["years"][-1]["to"], found["undated"]) == (time.gmtime().tm_year, 1)
    narrow = prints.search(year_from=1854, year_to=1856)["years"]
    assert [(bucket["from"], bucket["count"]) for bucket in narrow] == [
        (1854, 1),
        (1855, 2),
        (1856, 1),
    ]


@pytest.mark.parametrize("selection", [{}, {"q": "mare"}])
def test_full_lists_are_paged_sorted_searched_and_exact_across_shards(catalogue, selection):
    libraries = [number for number in range(1, 41) for _ in range(number % 5 + 1)]
    catalogue.index(
        *(
            record(f"R{at}", "Mare", f"899 ##$aBiblioteca {n}$1L{n}")
            for at, n in enumerate(libraries)
        ),
        shards=3,
    )

    def listed(**more):
        found = catalogue.get("facets/library", **selection, **more)
        return found["total"], [(value["label"], value["count"]) for value in found["items"]]

    assert listed(order="label", size=2, page=5) == (
        40,
        [("Biblioteca 9", 5), ("Biblioteca 10", 1)],
    )
    assert [count for _, count in listed(size=10)[1]] == [5] * 8 + [4] * 2
    assert listed(contains="bibl 4", order="label") == (
        2,
        [("Biblioteca 4", 5), ("Biblioteca 40", 1)],
    )


def test_counts_are_exact_when_a_shard_leaves_a_value_out(catalogue):
    def subjects(n):
        return [f"606 ##$aT{n % 12} {k}" for k in range(150)] + (
            ["606 ##$azz"] if n % 8 == 0 else []
        )

    catalogue.index(*(record(f"R{n}", "Mare", *subjects(n)) for n in range(72)), shards=4)
    for value in catalogue.search(facets="subject")["facets"]["subject"]:
        assert catalogue.search(subject=value["value"], facets="none")["total"] == value["count"]


def test_counts_are_kept_for_the_next_page_but_not_past_an_update(catalogue):
    def cached():
        path = f"/{catalogue.store.index('records')}/_stats/request_cache"
        return catalogue.store.request("GET", path)["_all"]["total"]["request_cache"]["hit_count"]

    def subjects(**parameters):
        found = catalogue.search("ponte", size=1, **parameters)["facets"]["subject"]
        return [(value["label"], value["count"]) for value in found]

    catalogue.index(*(record(f"A{n}", "Ponte", "606 ##$aFiumi") for n in range(2)))
    assert subjects() == [("Fiumi", 2)]
    before = cached()
    assert subjects(page=2, sort="title") == [("Fiumi", 2)]
    assert cached() > before
    catalogue.update(record("A2", "Ponte", "606 ##$aFiumi"))
    assert subjects() == [("Fiumi", 3)]
