"""The cataloguer's journey."""

import pytest
from playwright.sync_api import expect

from tests.browser.checks import faults_of

TOSCA = (
    "Tosca : musica di G. Puccini / A. Hohenstein. - Milano : G. Ricordi & C., [1899]. - "
    "1 manifesto : cromolitografia ; 300 x 145 cm"
)
LIST = {
    "name": "acquisti.csv",
    "mimeType": "text/csv",
    "buffer": "Inventario;Titolo;Autore;Anno\n7;Bitter Campari;Cappiello;1921\n8;Città;;\n".encode(
        "cp1252"
    ),
}


def upload(page):
    page.goto("/duplicates")
    page.get_by_text("Check a whole list").click()
    page.get_by_label("Excel, CSV or a file of records").set_input_files(LIST)


def test_a_draft_is_typed_and_checked_by_keyboard_alone(either_page):
    page, keys = either_page, either_page.keyboard
    page.goto("/duplicates")
    for key in ("Tab", "Enter", "Tab"):  # the skip link, then the first field
        keys.press(key)
    for text in ("Vedute dell'anfiteatro Flavio detto Colosseo", "", "G.B. Piranesi", "1776"):
        keys.type(text)
        keys.press("Tab")
    keys.type("49,5 x 70,5 cm")
    keys.press("Enter")
    expect(page.get_by_role("heading", name="The catalogue has it already")).to_be_visible()
    best = page.locator(".candidate").first
    expect(best.locator("code")).to_have_text("XXX0000067")
    expect(best.locator("mark")).to_have_text(["Vedute", "Veduta", "il"])
    expect(best).to_contain_text("Singular and plural do not count.")
    expect(page.locator("#results")).to_be_focused()
    keys.press("Tab")
    expect(best.get_by_role("link")).to_be_focused()


def test_a_pasted_description_gives_an_identifier_to_copy(new_page):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto("/duplicates")
    page.get_by_text("Paste a description").click()
    page.get_by_label("An ISBD string").fill(TOSCA)
    page.get_by_role("button", name="Check the description").click()
    expect(page.get_by_label("Dimensions")).to_have_value("300 x 145 cm")
    page.get_by_role("button", name="Copy the identifier").first.click()
    expect(page.get_by_role("button", name="Identifier copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == "XXX0000102"


def test_a_record_page_leads_to_its_own_check(either_page):
    either_page.goto("/records/XXX0000057")
    either_page.locator('main a[href*="/duplicates?record="]').click()
    other_state = either_page.locator(".candidate", has_text="XXX0000059")
    expect(other_state).to_contain_text("The state or edition differs.")
    expect(either_page.locator(".candidate code", has_text="XXX0000057")).to_have_count(0)


def test_a_list_is_shown_or_downloaded(either_page):
    page = either_page
    upload(page)
    page.get_by_role("button", name="Check the list").click()
    expect(page.locator(".notice").first).to_contain_text("Inventario")
    expect(page.locator("tbody .verdict").first).to_have_text("Duplicate")
    upload(page)
    page.get_by_label("Give the result").select_option("xlsx")
    with page.expect_download() as download:
        page.get_by_role("button", name="Check the list").click()
    assert download.value.suggested_filename == "duplicates.xlsx"


def test_the_form_settles_a_column_without_the_file_being_chosen_again(either_page):
    page = either_page
    page.goto("/")
    page.get_by_role("banner").get_by_role("link", name="Duplicates").click()
    page.get_by_text("Check a whole list").click()
    untitled = LIST | {"buffer": b"Opera;Autore;Data\nBitter Campari;Cappiello;12/03/1965\n"}
    page.get_by_label("Excel, CSV or a file of records").set_input_files(untitled)
    page.get_by_role("button", name="Check the list").click()
    for column, field, verdict in (
        ("Opera", "Title", "Possible duplicate"),
        ("Data", "Date", "Related"),
    ):
        page.get_by_label(column).select_option(label=field)
        page.get_by_role("button", name="Check again").click()
        expect(page.locator("tbody .verdict")).to_have_text(verdict)
    with page.expect_download() as download:
        page.get_by_role("button", name="CSV", exact=True).click()
    assert ",related," in download.value.path().read_text()


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 320)])
def test_every_state_of_the_page_is_accessible_and_fits(new_page, scheme, width):
    page = new_page(color_scheme=scheme, viewport={"width": width, "height": 800})

    def inspect():
        assert faults_of(page) == []

    upload(page)
    page.get_by_role("button", name="Check the list").click()
    page.get_by_text("Say what each column holds").click()
    inspect()
    for query in (
        "",
        "?title=",
        "?title=<b>Ponte+levatoio&date=1761",
        "?record=XXX0000057&lang=it",
    ):
        page.goto(f"/duplicates{query}")
        inspect()
