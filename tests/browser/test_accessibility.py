import pytest
from playwright.sync_api import expect

from tests.browser.checks import OVERFLOW, faults_of
from tests.servers import serving

PAGES = [
    "/",
    "/search?q=roma+OR+campari&technique=print.bh&technique=print.bf&year_from=1500&size=8",
    "/search?q=antonio+canal&view=list#filters",
    "/search?q=acqueforti+di+piranezi+del+Settecento",
    "/search/advanced",
    "/search/facets/name",
    "/records/XXX0000057?q=ponte&page=1",
    "/records/XXX0000053",
    "/originals/XXX0000057",
    "/names/XXXV000024",
    "/browse/names",
    "/duplicates",
    "/duplicates?record=XXX0000057",
    "/help",
    "/nowhere",
]
# 320 px is also what a window of 1280 px gives at 400 % zoom, and 640 px at 200 %.
PHONE = {"viewport": {"width": 320, "height": 640}, "color_scheme": "dark", "locale": "it"}
ZOOMED = {"viewport": {"width": 640, "height": 400}}


@pytest.mark.parametrize("device", [{}, PHONE], ids=["desktop, light", "phone, dark"])
def test_no_page_has_a_violation_or_scrolls_sideways(new_page, device):
    page, faults = new_page(**device), {}
    for path in PAGES:
        page.goto(path)
        faults[path] = faults_of(page)
    assert {path: found for path, found in faults.items() if found} == {}


def test_no_page_scrolls_sideways_at_double_zoom(new_page):
    page = new_page(**ZOOMED)
    assert [path for path in PAGES if page.goto(path) and page.evaluate(OVERFLOW) > 0] == []


def test_open_suggestions_have_no_violation(page):
    page.goto("/help")
    page.get_by_role("combobox").fill("canal")
    expect(page.get_by_role("listbox")).to_be_visible()
    page.keyboard.press("ArrowDown")
    assert faults_of(page) == []


def test_an_empty_catalogue_and_a_refusal_have_no_violation(page, catalogue):
    with serving(catalogue.app(rate_limit=1)) as url:
        for path, status in (("/", 200), ("/search", 503), ("/search", 429)):
            assert page.goto(url + path).status == status
            assert faults_of(page) == []


def test_every_stop_of_the_keyboard_shows_its_focus(page):
    page.goto("/search?q=levatoio")
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_in_viewport()
    shows_focus = """() => {
        const at = document.activeElement;
        const styles = [getComputedStyle(at), getComputedStyle(at, "::after")];
        return at === document.body ? null : styles.some((style) => style.outlineStyle !== "none");
    }"""
    stops = []
    while (stop := page.evaluate(shows_focus)) is not None and len(stops) < 200:
        stops.append(stop)
        page.keyboard.press("Tab")
    assert all(stops) and 20 < len(stops) < 200
