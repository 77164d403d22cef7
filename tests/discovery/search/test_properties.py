"""What must hold of any record, facet value, link and page."""

import gzip
import random

import pymarc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.words import tokens
from discovery import limits
from discovery.browse.lists import LISTS
from discovery.search.sorts import SORTS
from indexer.documents.facets import FACETS
from tests.discovery.query.test_parser import PIECES
from tests.records import record


def walk(catalogue, path="search", key="next_cursor", **parameters):
    pages = [catalogue.get(path, **parameters)]
    while cursor := pages[-1][key]:
        pages.append(catalogue.get(path, **parameters | {"cursor": cursor}))
    return pages


def items(pages):
    return [item for page in pages for item in page["items"]]


def test_a_record_is_found_by_its_title_and_first_by_its_description(sample):
    for item in items(walk(sample, size=100, facets="none")):
        for field in ("title", "isbd"):
            first = sample.search(item[field], facets="none", size=1)["items"][0]
            assert tokens(first[field]) == tokens(item[field])


@pytest.mark.parametrize("seed", range(12))
def test_a_count_is_the_hits_after_choosing_it(sample, seed):
    chance = random.Random(seed)
    chosen = {"q": chance.choice(["", "", "stampa", "roma OR manifesto"])}
    for facet in chance.sample(list(FACETS), 1) + chance.choice([[], ["name", "role"], ["role"]]):
        values = [value["value"] for value in sample.search(**chosen)["facets"][facet]]
        chosen[facet] = chance.sample(values, min(len(values), chance.randint(1, 3)))
    found = sample.search(**chosen)
    for facet, values in found["facets"].items():
        for value in chance.sample(values, min(len(values), 4 if facet in ("name", "role") else 1)):
            hits = sample.search(**chosen | {facet: value["value"]}, size=0, facets="none")["total"]
            assert hits == value["count"], (chosen, facet, value)
            assert value["selected"] == (value["value"] in chosen.get(facet, []))
    for bucket in chance.sample(found["years"], min(len(found["years"]), 3)):
        years = {"year_from": bucket["from"], "year_to": bucket["to"]}
        assert sample.search(**chosen, **years, size=0, facets="none")["total"] == bucket["count"]


@pytest.mark.parametrize("name", LISTS)
def test_every_line_of_a_list_leads_to_its_count_and_is_met_once_each_way(sample, name):
    forwards = walk(sample, f"browse/{name}", size=7)
    lines = items(forwards)
    assert lines == items(walk(sample, f"browse/{name}", size=100))
    if cursor := forwards[-1]["previous_cursor"]:
        backwards = walk(sample, f"browse/{name}", "previous_cursor", size=7, cursor=cursor)
        assert items([*reversed(backwards), forwards[-1]]) == lines
    for line in random.Random(1).sample(lines, min(len(lines), 20)):
        assert (
            sample.search(**{line["parameter"]: line["value"]}, size=0, facets="none")["total"]
            == line["count"]
        ), line


def test_every_suggestion_has_hits(sample):
    suggested = [
        item for start in "abcdeglmprstv" for item in sample.get("suggest", q=start)["items"]
    ]
    assert {item["kind"] for item in suggested} == {"title", "name", "subject"}
    for item in suggested:
        assert sample.ids(item["text"], size=1), item


def test_paging_visits_each_record_once_in_every_sort(catalogue):
    catalogue.index(
        *(record(f"R{n}", "[Ritratto]", date="d1900" if n % 2 else None) for n in range(230)),
        shards=2,
    )
    for sort in SORTS:
        by_cursor = [
            item["id"]
            for item in items(walk(catalogue, q="ritratto", sort=sort, size=60, facets="none"))
        ]
        by_page = [
            key for page in (1, 2, 3) for key in catalogue.ids("ritratto", sort=sort, page=page)
        ]
        assert by_cursor == by_page
        assert len(set(by_cursor)) == len(by_cursor) == 230


@settings(max_examples=60)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=30))
def test_whatever_is_typed_gets_an_answer(sample, typed):
    for path, parameter in (
        ("search", "q"),
        ("suggest", "q"),
        ("browse/names", "from"),
        ("search", "subject"),
    ):
        assert sample.client.get(f"/api/v1/{path}", params={parameter: typed}).status_code == 200


@pytest.mark.parametrize(
    ("parameters", "at_fault", "limit"),
    [
        ({"q": "a" * 2_001}, "q", limits.QUERY_CHARACTERS),
        ({"q": "ab " * 301}, "q", limits.QUERY_WORDS),
        ({"q": "ab* " * 6}, "q", limits.WILDCARDS),
        ({"q": f"title:({' '.join(f'b{n}.c' for n in range(150))} d e)"[:1500]}, "q", None),
        ({"subject": [str(n) for n in range(50)]}, "subject", limits.FILTERS),
        ({"page": 501}, "page", limits.PAGE_DEPTH),
    ],
)
def test_limits_are_refused_before_the_engine_is_called(catalogue, parameters, at_fault, limit):
    # Nothing is loaded, so any call to the engine would give 503.
    response = catalogue.client.get("/api/v1/search", params=parameters)
    assert (response.status_code, response.json()["parameter"]) == (400, at_fault)
    assert str(limit or "") in response.json()["detail"]


@pytest.mark.parametrize("words", [20, 60, 150, 299])
def test_long_queries_within_the_limits_are_answered(sample, words):
    assert (
        sample.search(" ".join(f"{chr(97 + n % 26)}{chr(97 + n // 26)}ro" for n in range(words)))[
            "total"
        ]
        == 0
    )


def test_a_count_agrees_with_an_independent_reading_of_the_files(museums, data):
    expected = 0
    for path in (data / "converted").glob("*.mrc*"):
        content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        for raw in (raw for raw in content.split(b"\x1d") if b"bh" in raw):
            marc = pymarc.Record(raw + b"\x1d", force_utf8=True)
            if "116" in marc and "bh" in [marc["116"]["a"][at : at + 2] for at in (10, 12, 14)]:
                first, last = marc["100"]["a"][9:13].strip(), marc["100"]["a"][13:17].strip()
                expected += (
                    bool(first)
                    and first.replace(".", "0") <= "1860"
                    and (last or first).replace(".", "9") >= "1850"
                )
    assert (
        museums.search(technique="print.bh", year_from=1850, year_to=1860)["total"] == expected > 0
    )
