"""What the JSON API promises to portals."""

import pytest

from discovery.cursor import write_cursor
from discovery.records.changes import ChangeQuery
from discovery.search.sorts import SORTS
from indexer.loads.account import Account
from indexer.loads.rebuild import reindex
from tests.records import deletion, record


def walk(catalogue, path, **parameters):
    cursor = ""
    while cursor is not None:
        page = catalogue.get(path, cursor=cursor, **parameters)
        yield from (item["id"] for item in page["items"])
        cursor = page["next_cursor"]


def test_the_cursor_goes_where_page_numbers_stop(many):
    assert len(many.search(page=100, size=100, facets="none")["items"]) == 100
    refused = many.client.get("/api/v1/search?page=101&size=100")
    assert (refused.status_code, refused.json()["parameter"]) == (400, "page")
    assert "cursor" in refused.json()["detail"]
    seen = list(walk(many, "search", size=100, facets="none"))
    assert len(seen) == len(set(seen)) == 12_000


@pytest.mark.parametrize("sort", SORTS)
def test_records_that_tie_are_each_seen_once(many, sort):
    seen = list(walk(many, "search", q="ritratto", sort=sort, size=70, facets="none"))
    assert len(seen) == len(set(seen)) == 500


def test_a_cursor_goes_on_across_a_rebuild(catalogue):
    catalogue.index(*(record(f"R{n}", f"Veduta {n % 3}") for n in range(9)))
    expected, walking = catalogue.ids("veduta"), walk(catalogue, "search", q="veduta", size=4)
    first = next(walking)
    reindex(catalogue.store, catalogue.options, Account())
    assert [first, *walking] == expected


def test_a_cursor_is_checked(sample):
    cursor = sample.search("roma", size=2)["next_cursor"]
    for path, parameters in [
        ("search", {"q": "roma", "cursor": cursor[:-2]}),
        ("search", {"q": "goya", "cursor": cursor}),
        ("search", {"q": "roma", "sort": "title", "cursor": cursor}),
        ("changes", {"cursor": cursor}),
        ("browse/names", {"cursor": cursor}),
    ]:
        response = sample.client.get(f"/api/v1/{path}", params=parameters)
        assert (response.status_code, response.json()["parameter"]) == (400, "cursor")


@pytest.mark.parametrize("position", [[], [1], [1, 2], [1.5, "a"], [2**63, "a"], ["a", "b", "c"]])
@pytest.mark.parametrize(
    ("path", "listing"), [("changes", ChangeQuery()), ("browse/names", "names")]
)
def test_a_cursor_with_a_right_check_and_a_wrong_shape_is_refused(sample, path, listing, position):
    cursor = write_cursor(listing, position)
    assert sample.client.get(f"/api/v1/{path}", params={"cursor": cursor}).status_code == 400


@pytest.mark.parametrize(
    ("address", "parameter", "lists"),
    [
        ("search?techniqe=print.bh", "techniqe", "technique"),
        ("search?technique=bh", "technique", "print.bh"),
        ("search?material=9", "material", "a, b"),
        ("search?facets=colore", "facets", "colour"),
        ("search?sort=year", "sort", "date_asc"),
        ("search?lang=de", "lang", "'en'"),
        ("search?size=101", "size", "100"),
        ("search?year_from=1900&year_to=1800", "year_from", "1800"),
        ("search?changed_since=ieri", "changed_since", "date"),
        ("records", "id", "id"),
        ("records/XXX0000001?format=ris", "format", "lang"),
        ("records/XXX0000001/export?format=pdf", "format", "bibtex"),
        ("export?size=3", "size", "format"),
        ("browse/names?start=a", "start", "from"),
        ("codes?x=1", "x", "lang"),
    ],
)
def test_a_problem_names_the_parameter_and_what_is_valid(sample, address, parameter, lists):
    response = sample.client.get(f"/api/v1/{address}")
    assert response.headers["content-type"] == "application/problem+json"
    problem = response.json()
    assert (response.status_code, problem["status"], problem["parameter"]) == (400, 400, parameter)
    assert lists in problem["detail"]


@pytest.mark.parametrize(
    ("method", "address", "status"),
    [
        ("GET", "records/NONE", 404),
        ("GET", "names/NONE", 404),
        ("GET", "browse/colours", 404),
        ("GET", "nothing", 404),
        ("DELETE", "records/XXX0000001", 405),
    ],
)
def test_other_errors_are_problems_too(sample, method, address, status):
    response = sample.client.request(method, f"/api/v1/{address}", headers={"Accept": "text/html"})
    assert response.headers["content-type"] == "application/problem+json"
    assert response.status_code == response.json()["status"] == status


def test_many_records_come_in_the_order_asked(sample):
    answer = sample.get("records", id=["XXX0000009", "NONE", "IT\\ICCU\\XXX\\0000001"])
    assert [item["id"] for item in answer["items"]] == ["XXX0000009", "XXX0000001"]
    assert answer["missing"] == ["NONE"]


def test_changes_keep_a_copy_in_step(catalogue):
    copy, since = {}, ""

    def follow():
        page = first = catalogue.get("changes", changed_since=since, size=2)
        while True:
            copy.update({c["id"]: c["record"] and c["record"]["title"] for c in page["items"]})
            if not page["next_cursor"]:
                return first["next_changed_since"]
            page = catalogue.get("changes", changed_since=since, size=2, cursor=page["next_cursor"])

    catalogue.index(*(record(name, name.lower()) for name in "ABC"))
    since = follow()
    catalogue.update(deletion("A"), record("B", "nuovo"), record("D", "d"))
    follow()
    assert copy == {"A": None, "B": "nuovo", "C": "c", "D": "d"}


def test_every_code_has_labels_and_can_be_searched(sample):
    tables = sample.get("codes", lang="en")
    assert {"value": "ad", "label": "poster", "it": "manifesto", "en": "poster"} in tables[
        "function"
    ]
    for facet, values in sample.search(lang="en")["facets"].items():
        if facet in tables:
            labels = {code["value"]: code["label"] for code in tables[facet]}
            assert all(labels[value["value"]] == value["label"] for value in values)


@pytest.mark.parametrize(
    ("facets", "expected"),
    [("none", []), ("material", ["material"]), ("material,name", ["material", "name"])],
)
def test_only_the_chosen_facets_are_counted(sample, facets, expected):
    answer = sample.search(facets=facets)
    assert (list(answer["facets"]), answer["years"]) == (expected, [])


def test_what_the_record_and_home_pages_show_is_in_the_api(catalogue):
    picture = "https://images.example/a.jpg"
    catalogue.index(record("A", "Veduta", f"856 4#$u{picture}", date="d1750"))
    found = catalogue.get("records/A")
    assert found["citation"] == "Veduta. 1750. http://testserver/records/A"
    assert found["citation"] in catalogue.client.get(found["url"]).text
    assert [each["whole"] for each in found["pictures"]] == [picture]
    overview = catalogue.get("overview")
    assert overview["centuries"] == [{"from": 1700, "to": 1799, "count": 1}]
    assert [item["thumbnail"] for item in overview["examples"]] == [picture]
