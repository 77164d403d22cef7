"""Years before Christ, a photograph's two dates, and codes that say nothing."""

import pytest

from catalog.original import Flavour, Original
from indexer.loads.account import Account
from indexer.loads.rebuild import rebuild, reindex
from indexer.readers import Reading
from tests.api.pages.reading import client_of, read, text, texts
from tests.indexer.readers.samples import titled
from tests.records import record


@pytest.fixture(scope="module")
def loaded(lasting_catalogue):
    catalogue = lasting_catalogue()
    catalogue.index(
        record("OLD", "Ibis", "210 ##$d[circa 1250 a.C.]", "215 ##$a1 disegno$d50 cm (diam.)"),
        record("LESS-OLD", "Ibis", "210 ##$d[sec. V a.C.]"),
        record("TWICE", "Vendemmia", "210 ##$d1970 [esecuzione 1900]"),
        record("SOON", "Raccolto", "210 ##$d1903 [esecuzione 1901]"),
        record("ZZ", "Molo", "700 #1$aNeri$4570", date="d1935", codes="fu zxx    zz    zz"),
    )
    return catalogue


@pytest.mark.parametrize(
    ("first", "last", "found"),
    [
        (1200, 1300, []),
        (-1300, -1200, ["OLD"]),
        (-9999, 0, ["OLD", "LESS-OLD"]),
        (1900, 1900, ["TWICE"]),
        (1970, 1970, ["TWICE"]),
        (1935, 1935, ["ZZ"]),
    ],
)
def test_year_filters(loaded, first, last, found):
    assert loaded.ids(year_from=first, year_to=last, sort="date_asc") == found


def test_equal_titles_file_by_date(loaded):
    assert loaded.ids("ibis", sort="title") == ["OLD", "LESS-OLD"]


@pytest.mark.parametrize("chosen", [{}, {"year_from": 1850}, {"q": "vendemmia"}])
def test_each_bar_counts_what_its_years_find(loaded, chosen):
    bars = [bar for bar in loaded.search(**chosen)["years"] if bar["count"]]
    assert len(bars) > 1
    for bar in bars:
        years = {"year_from": bar["from"], "year_to": bar["to"]}
        assert len(loaded.ids(**chosen | years)) == bar["count"]


def test_pages_name_the_era_and_draw_a_circle(loaded):
    client = client_of(loaded)
    assert texts(read(client, "/search"), "//p[contains(@class, 'axis')]/span")[0] == "1300 BC"
    assert "1300 BC–…" in text(read(client, "/search?year_from=-1300"))
    (circle,) = read(client, "/records/OLD").xpath("//ellipse[@class='object']")
    assert circle.get("rx") == circle.get("ry") == "250.0"


def test_other_and_unknown_are_never_labels_but_still_filter(loaded):
    page = read(client_of(loaded), "/records/ZZ")
    shown = " ".join(texts(page, "//dl[@class='labelled'] | //p[@class='eyebrow']")).lower()
    assert "photograph" in shown and "other" not in shown and "unknown" not in shown
    facets = loaded.search()["facets"]
    assert not any(facets[name] for name in ("function", "technique", "colour", "support", "role"))
    assert loaded.ids(function="zz", technique="print.zz", support="u", role="570") == ["ZZ"]


def test_reindex_mends_marks_that_an_earlier_version_closed_too_early(catalogue):
    stored = Original(Flavour.UNIMARC, titled("\x883.1: \x89l IGiardino", "1").to_text())
    rebuild(catalogue.store, [Reading("stored", 1, stored)], catalogue.options, Account())
    reindex(catalogue.store, catalogue.options, Account())
    found = catalogue.get("records/1")
    assert (found["title"], found["sort_key"]) == ("3.1: Il Giardino", "GIARDINO")
