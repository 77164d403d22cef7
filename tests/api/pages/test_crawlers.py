from urllib.robotparser import RobotFileParser

import pytest
from lxml import etree

from discovery.records import inventory
from tests.api.pages.reading import client_of, crawl, read, works
from tests.records import deletion, print_codes, record


def locations(client, address):
    return etree.fromstring(client.get(address).content).xpath("//*[local-name()='loc']/text()")


def test_robots_may_read_records_and_not_searches(visitor):
    robots = RobotFileParser()
    robots.parse(visitor.get("/robots.txt").text.splitlines())
    allowed = ["/", "/records/XXX0000057", "/names/XXXV000024", "/static/base.css?v=1"]
    closed = ["/search", "/search?material=i", "/search/facets/name", "/api/v1/export"]
    assert [path for path in allowed + closed if robots.can_fetch("any", path)] == allowed
    assert robots.site_maps() == ["http://testserver/sitemap.xml"]


def test_every_link_answers_however_awkward_the_records(awkward):
    pages = crawl(client_of(awkward))
    titles = {p.findtext(".//h1") for a, p in pages.items() if a.startswith("/records/")}
    assert titles >= {"Strano", "Puntini", "Due punti", "Finte parti"}


def test_a_crawl_is_linear_in_the_records(new_catalogue):
    def pages_with(count):
        catalogue = new_catalogue()
        catalogue.index(
            *(
                record(
                    f"R{n}",
                    f"Stampa {n}",
                    f"606 ##$aTema {n // 2}",
                    f"700 #1$aNome{n // 3}",
                    date=f"d{1500 + n}",
                    codes=print_codes(("bh", "bi")[n % 2]),
                )
                for n in range(count)
            )
        )
        return len(crawl(client_of(catalogue), most=400 + 35 * count))

    assert pages_with(8) <= 2 * pages_with(4)


@pytest.mark.parametrize(("share", "files"), [(100, 0), (8, 4)])
def test_the_sitemap_has_each_living_record_once(catalogue, monkeypatch, share, files):
    monkeypatch.setattr(inventory, "SHARE", share)
    catalogue.index(*(record(f"R{n}", "Stampa") for n in range(30)))
    catalogue.update(deletion("R0"))
    client = client_of(catalogue)
    found = locations(client, "/sitemap.xml")
    if files:
        assert len(found) == files
        found = [address for file in found for address in locations(client, file)]
    assert sorted(found) == sorted(f"http://testserver/records/R{n}" for n in range(1, 30))
    assert client.get("/sitemap-5.xml").status_code == 404
    read(client, "/records/R0", 404)


def test_the_sitemap_of_awkward_records_is_well_formed_and_true(awkward):
    client = client_of(awkward)
    assert len({read(client, a).findtext(".//h1") for a in locations(client, "/sitemap.xml")}) == 6


def test_a_browser_can_add_the_catalogue_as_a_search_engine(visitor):
    (address,) = read(visitor, "/").xpath("//link[@rel='search']/@href")
    (template,) = etree.fromstring(visitor.get(address).content).xpath("//@template")
    assert works(read(visitor, template.replace("{searchTerms}", "roma")))
