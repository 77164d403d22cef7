"""Runs `cases.toml`."""

import tomllib
from pathlib import Path

import pytest

from tests.records import record

FILE = tomllib.loads(Path(__file__).with_name("cases.toml").read_text("utf-8"))


@pytest.fixture(scope="module")
def own(lasting_catalogue):
    catalogue = lasting_catalogue()
    catalogue.index(*(record(key, *fields) for key, fields in FILE["records"].items()))
    return catalogue


def parameter(case):
    uses = pytest.mark.uses("engine_url", case.get("catalogue", "own"))
    return pytest.param(case, id=case["queries"][0], marks=uses)


@pytest.mark.parametrize("case", [*map(parameter, FILE["case"])])
def test_case(case, request):
    catalogue = request.getfixturevalue(case.get("catalogue", "own"))
    for query in case["queries"]:
        ids = catalogue.ids(query)
        assert bool(ids) == case.get("finds", True), query
        assert ids[: len(case.get("first", []))] == case.get("first", []), query
        assert set(case.get("top", [])) <= set(ids[: case.get("n", 3)]), query
        assert set(ids) == set(case.get("only", ids)), query
        assert set(ids).isdisjoint(case.get("never", [])), query
        for earlier, later in case.get("before", []):
            assert ids.index(earlier) < ids.index(later), query
    if case.get("agree"):
        assert len({tuple(catalogue.ids(query, sort="title")) for query in case["queries"]}) == 1


def marked(item, field):
    text = item["matched"]["text"] if field == "matched" else item[field]
    return [
        text[mark["start"] : mark["end"]] for mark in item["highlights"] if mark["field"] == field
    ]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("citta forli", ["Città", "Forlì"]),
        ("vedute arco", ["Veduta", "Arco"]),
        ("basil*", ["Basilica"]),
        ("神殿", ["神殿"]),
        ("san pietro basilica", ["Basilica", "S", "Pietro"]),
    ],
)
def test_highlights_are_in_the_original_text(own, query, words):
    assert marked(own.search(query)["items"][0], "title") == words


@pytest.mark.parametrize(
    ("query", "matched"),
    [
        (
            "francesco mazzola madonna",
            {"kind": "variant_name", "text": "Mazzola, Francesco", "heading": "Parmigianino"},
        ),
        ("floria tosca", {"kind": "variant_title", "text": "Tosca", "heading": "Floria"}),
        ("kephaloidion", {"kind": "variant_place", "text": "Kephaloidion", "heading": "Cefalù"}),
        ("parmigianino madonna", None),
    ],
)
def test_a_hit_says_which_variant_matched(own, query, matched):
    (item,) = own.search(query)["items"]
    assert item["matched"] == matched
    assert matched is None or marked(item, "matched")


@pytest.mark.parametrize(
    ("query", "meant"),
    [
        ("durre", "dürer"),
        ("Vesuvoi Gigante", "Vesuvio Gigante"),
        ("name:matioli", "name:mattioli"),
        ("pampari aperitvo", "campari aperitivo"),
        ("xyzzy", None),
        ("campari vesuvoi", None),
    ],
)
def test_did_you_mean_offers_only_what_has_hits(own, query, meant):
    found = own.search(query)
    assert (found["total"], found["did_you_mean"]) == (0, meant)


def test_no_hits_says_what_to_drop(own):
    assert own.search("vesuvio xyzzy")["drop"] == [
        {"kind": "word", "value": "xyzzy", "count": 2, "query": "vesuvio"}
    ]
    assert own.search("vesuvio", material="b")["drop"] == [
        {"kind": "filter", "value": "material", "count": 2, "query": None}
    ]


def test_real_variants(museums):
    warhol = museums.search("warhola")["items"]
    assert warhol and {item["matched"]["text"] for item in warhol} == {"Warhola, Andrew"}
    (temple,) = museums.search("temple of health")["items"]
    assert temple["title"].startswith("Tempio antico volgarmente detto della Salute")
    assert temple["matched"]["kind"] == "parallel_title"
