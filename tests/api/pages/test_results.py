from urllib.parse import parse_qs, urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from api.pages.parts.paging import pager
from api.pages.parts.state import SearchState
from discovery import limits
from tests.api.pages.reading import client_of, link, read, text, texts, works
from tests.records import record


@pytest.fixture(scope="module")
def crowd(lasting_catalogue):
    """Forty engravers in forty libraries; the last of each has one print, the others two."""
    catalogue = lasting_catalogue()
    catalogue.index(
        *(
            record(
                f"R{n:02}",
                f"Stampa {n}",
                f"700 #1$3N{n % 40}$aIncisore{n % 40}",
                f"899 ##$aBiblioteca {39 - n % 40}$1L{n % 40}",
            )
            for n in range(79)
        )
    )
    return client_of(catalogue)


def ids(page):
    return [urlsplit(address).path.removeprefix("/records/") for address in works(page)]


@pytest.mark.parametrize(
    "query",
    [
        {"q": "roma"},
        {"q": "roma", "view": "list", "utm_source": "newsletter"},
        {"technique": ["print.bh", "print.cd"], "sort": "date_desc", "page": 2},
        {"year_from": 1850, "year_to": 1860, "height_from": ""},
    ],
)
def test_a_page_lists_what_the_api_does(sample, visitor, query):
    known = {name: value for name, value in query.items() if name not in ("view", "utm_source")}
    expected = sample.ids(**known, size=24)
    assert expected and ids(read(visitor, "/search", params=query)) == expected


@pytest.mark.parametrize(
    ("typed", "reading"),
    [
        ("manifesto -cinema", ["manifesto AND NOT cinema"]),
        ("litograf*", ["litograf*"]),
        ("roma", []),
    ],
)
def test_the_page_says_how_syntax_was_read(visitor, typed, reading):
    page = read(visitor, "/search", params={"q": typed})
    assert works(page) and texts(page, "//main//code") == reading


@pytest.mark.parametrize("view", ["gallery", "list"])
def test_matches_are_marked_and_a_variant_is_named(visitor, view):
    page = read(visitor, f"/search?q=salcindio+ponte&view={view}")
    assert {"ponte", "Salcindio"} <= set(texts(page, "//mark"))
    assert texts(page, "//p[@class='variant']")[0].startswith(
        "Variant name: Salcindio Tiseio → Pir"
    )


def test_no_hits_lead_to_searches_that_have_some(visitor):
    assert works(read(visitor, link(read(visitor, "/search?q=piranezi"), "piranesi")))
    page = read(visitor, "/search?q=piranesi&function=ad&year_to=1950")
    assert works(page) == works(page, "//section[@class='nearest']")
    assert works(read(visitor, link(page, "Without the filter “Type of")))


def test_each_chip_removes_its_own_filter(visitor):
    chosen = {"technique": ["print.bh", "print.cd"], "year_from": ["1500"], "width_to": ["900"]}
    page = read(visitor, "/search", params=chosen | {"page": 2})
    assert [parse_qs(urlsplit(a).query) for a in page.xpath("//a[@class='chip']/@href")] == [
        chosen | {"technique": ["print.cd"]},
        chosen | {"technique": ["print.bh"]},
        {"technique": chosen["technique"], "width_to": ["900"]},
        {"technique": chosen["technique"], "year_from": ["1500"]},
    ]
    assert link(page, "Remove all") == "/search"


@pytest.mark.parametrize("words", ["", "introvabile"])
def test_a_rare_chosen_value_stays_ticked_and_removable(crowd, words):
    page = read(crowd, f"/search?name=N39&q={words}")
    assert page.xpath("//input[@checked]/@value") == ["N39"]
    assert "name" not in link(page, "Name: Incisore39")


def test_a_facet_has_a_full_list_in_both_orders_with_a_search(crowd):
    def labels(query):
        return texts(read(crowd, f"/search/facets/library?{query}"), "//label[@class='choice']")

    assert "/search/facets/library" in read(crowd, "/search").xpath("//@formaction")
    assert len(labels("")) == 40 and labels("")[-1] == "Biblioteca 0 1"
    assert labels("order=label")[:3] == ["Biblioteca 0 1", "Biblioteca 1 2", "Biblioteca 2 2"]
    assert labels("contains=17") == ["Biblioteca 17 2"]


def test_the_full_list_keeps_the_choices_that_it_does_not_show(crowd):
    page = read(crowd, "/search/facets/library?library=L1&library=L22&contains=17&q=stampa")
    (form,) = page.xpath("//form[@class='values']")
    assert sorted(form.form_values()) == [("library", "L1"), ("library", "L22"), ("q", "stampa")]


def test_past_the_last_numbered_page_the_cursor_goes_on(crowd, monkeypatch):
    monkeypatch.setattr(limits, "PAGE_DEPTH", 50)
    seen, onward = [], ["/search?q=stampa"]
    while onward:
        page = read(crowd, onward[0])
        seen += ids(page)
        for address in [*page.xpath("//nav[@class='pager']/a/@href"), works(page)[-1]]:
            read(crowd, address)
        onward = page.xpath("//a[@rel='next']/@href")
    assert sorted(seen) == [f"R{n:02}" for n in range(79)]


@given(st.integers(1, 100), st.integers(0, 2_000_000), st.data())
def test_no_page_number_is_past_the_results_or_the_depth(size, total, data):
    pages = pager(data.draw(st.integers(1, limits.PAGE_DEPTH // size)), size, total, str)
    printed = [pages.previous, pages.next, *(entry[1] for entry in pages.numbers if entry)]
    for number in map(int, filter(None, printed)):
        assert number * size <= limits.PAGE_DEPTH and (number - 1) * size < max(total, 1)


def test_a_search_has_one_canonical_address(visitor):
    addresses = {
        read(visitor, f"/search?{query}").xpath("//link[@rel='canonical']/@href")[0]
        for query in (
            "material=i&q=roma&material=b",
            "page=1&material=b&material=i&material=i&q=roma&year_to=&sort=relevance&lang=en",
        )
    }
    visitor.cookies.clear()
    assert addresses == {"http://testserver/search?q=roma&material=b&material=i"}


@pytest.mark.parametrize(
    ("rows", "query"),
    [
        ([("", "title", "ponte levatoio")], "title:ponte AND title:levatoio"),
        ([("", "", ""), ("OR", "name", "goya")], "name:goya"),
        ([("", "", ""), ("NOT", "place", "roma")], "NOT place:roma"),
        ([("", "title", '"quo vadis?"'), ("OR", "", "lito*")], 'title:"quo vadis?" OR lito*'),
        (
            [("", "name", "goya"), ("OR", "name", "callot"), ("NOT", "title", "la guerre")],
            "(name:goya OR name:callot) AND NOT (title:la AND title:guerre)",
        ),
    ],
)
def test_the_advanced_form_writes_a_plain_search(visitor, rows, query):
    operators, fields, words = map(list, zip(*rows, strict=True))
    form = {"op": operators[1:], "field": fields, "words": words, "material": "", "year_to": 1990}
    response = visitor.get("/search/advanced", params=form)
    assert response.status_code == 200
    assert dict(response.url.params) == {"q": query, "year_to": "1990"}


def test_a_wrong_range_is_explained(visitor):
    assert "smaller one first" in text(read(visitor, "/search?year_from=9&year_to=1", 400))


@settings(max_examples=150)
@given(
    st.sampled_from(
        [
            "/search",
            "/search/advanced",
            "/search/facets/name",
            "/browse/titles",
            "/records/XXX0000057",
        ]
    ),
    st.dictionaries(
        st.sampled_from(
            [*SearchState.names(), "words", "field", "from", "parts", "contains", "path"]
        ),
        st.text(max_size=12) | st.integers(-1, 20_000).map(str),
        max_size=3,
    ),
)
def test_whatever_is_typed_gets_a_page(visitor, path, query):
    response = visitor.get(path, params=query)
    assert response.status_code in (200, 400) and "<main" in response.text
