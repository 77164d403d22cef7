import json
from urllib.parse import unquote

import pytest
from lxml import etree

from tests.api.pages.conftest import MARKUP
from tests.api.pages.reading import client_of, link, read, text, texts, works
from tests.records import part_of, record

DRAWBRIDGE = "/records/XXX0000057"


def schema_org(page):
    return json.loads(page.xpath("//script[@type='application/ld+json']/text()")[0])


def test_the_card_has_area_0_the_description_and_the_notes(sample, visitor):
    known = sample.get("records/XXX0000057", lang="en")
    card = texts(read(visitor, DRAWBRIDGE), "//div[@class='catalogue-card']/p")
    assert card[1:] == [known["areas"]["content"], known["isbd"], *known["notes"]]


def test_a_plate_shows_its_set_neighbours_states_and_copies(visitor):
    page = read(visitor, DRAWBRIDGE)
    assert link(page, "Carceri d'invenzione") == "/records/XXX0000053"
    assert works(page, "//section[.//h2='In the same set']") == [
        "/records/XXX0000055",
        "/records/XXX0000056",
    ]
    assert works(page, "//section[contains(.//h2, 'states')]") == ["/records/XXX0000059"]
    assert works(page, "//section[.//h2='Similar records']")
    assert texts(page, "//table//td") == ["Biblioteca d'Esempio Digital copy ↗", "St. A 39"]
    assert (
        "=001  XXX0000057"
        in read(visitor, page.xpath("//a[.='Original record']/@href")[0]).text_content()
    )


def test_each_heading_leads_to_a_search_that_has_the_record(visitor):
    searches = read(visitor, DRAWBRIDGE).xpath("//main//a[starts-with(@href, '/search?')]/@href")
    assert {"name", "technique", "subject", "place"} <= {s[8:].split("=")[0] for s in searches}
    for search in searches:
        pages = (read(visitor, f"{search}&size=100&page={n}") for n in (1, 2))
        assert any(DRAWBRIDGE in works(page) for page in pages), search


def test_a_large_set_pages_its_parts_in_sequence(catalogue):
    parts = (record(f"P{n}", "Tavola", part_of("SET", "Album", str(n))) for n in range(1, 61))
    catalogue.index(record("SET", "Album"), *parts)
    client = client_of(catalogue)
    first = read(client, "/records/SET")
    pages = (first, read(client, link(first, "Next")))
    listed = [address for page in pages for address in works(page, "//*[@id='parts']")]
    assert listed == [f"/records/P{n}" for n in range(1, 61)]


@pytest.mark.parametrize("search", ["/search?q=roma&size=5", "/search?name=XXXV000027&size=5"])
def test_next_result_walks_the_search_across_its_pages(visitor, search):
    expected = [a.partition("?")[0] for a in works(read(visitor, search.replace("=5", "=100")))]
    onward, seen = works(read(visitor, search))[:1], []
    while onward:
        page = read(visitor, onward[0], headers={"Referer": f"http://testserver{search}"})
        seen.append(onward[0].partition("?")[0])
        assert f"{len(seen)} of {len(expected)}" in text(page)
        onward = page.xpath("//nav[contains(@class, 'trail')]//a[contains(@rel, 'next')]/@href")
    assert seen == expected and len(seen) > 10


@pytest.mark.parametrize("referrer", ["http://elsewhere.example/search?q=ponte", "http://[", ""])
def test_a_record_opened_from_elsewhere_has_no_results(visitor, referrer):
    assert "results" not in text(read(visitor, DRAWBRIDGE, headers={"Referer": referrer}))


def test_an_sbn_record_by_its_long_identifier(awkward):
    page = read(client_of(awkward), "/records/IT%5CICCU%5CCFI%5C0893220")
    assert page.xpath("//link[@rel='canonical']/@href") == ["http://testserver/records/CFI0893220"]
    assert link(page, "national catalogue") == "http://id.sbn.it/bid/CFI0893220"
    assert link(page, "Battaglie") == "/search?set=ABSENT"
    assert "The battle of Lepanto" in texts(page, "//div[dt='Parallel title']/dd")
    assert "Vittoria navale" in texts(page, "//div[dt='Variant title']/dd")


def test_filing_marks_go_and_an_uncertain_date_keeps_its_words(awkward):
    page = read(client_of(awkward), "/records/CFI0893220")
    titles = [*texts(page, "//h1"), *page.xpath("//meta[@property='og:title']/@content")]
    assert {*titles, schema_org(page)["name"]} == {"La battaglia di Lepanto"}
    assert "La battaglia" in texts(page, "//*[@id='citation']")[0] and "<<" not in text(page)
    assert "Date [tra il 1750 e il 1760]" in text(page)
    assert "1750/1760" in schema_org(page).values()


@pytest.mark.parametrize(
    "path",
    [
        "/",
        "/records/MARKUP",
        "/originals/MARKUP",
        "/search",
        "/search/facets/subject",
        "/browse/names",
    ],
)
def test_markup_in_records_and_queries_stays_text(awkward, path):
    query = {"q": f"veduta {MARKUP}", "view": "list", "page": 1} if "search" in path else {}
    page = read(client_of(awkward), path, params=query)
    assert MARKUP in page.text_content()
    assert not page.xpath("//b | //*[@onclick] | //*[starts-with(@href, 'javascript')]")


def test_json_ld_survives_a_closing_tag(awkward):
    assert schema_org(read(client_of(awkward), "/records/MARKUP"))["name"] == f"Veduta {MARKUP}"


@pytest.mark.parametrize("path", ["/records/CFI0893220", "/records/a%2Fb%5Cc%20%3F%23%25%C3%A9"])
def test_the_steps_that_zotero_takes_end_in_an_artwork(awkward, path):
    client = client_of(awkward)
    page = read(client, path)
    (server,) = page.xpath("//link[@rel='unapi-server']/@href")
    (identifier,) = page.xpath("//abbr[@class='unapi-id']/@title")
    assert etree.fromstring(client.get(server).content).xpath("format/@name") == ["ris"]
    assert client.get(f"{server}?id={identifier}").status_code == 300
    assert client.get(server, params={"id": identifier}).status_code == 300
    saved = client.get(f"{server}?id={identifier}&format=ris").text
    assert saved.startswith("TY  - ART") and unquote(path) in unquote(saved)
