import re

from playwright.sync_api import expect


def results(page):
    return page.locator("#results .work")


def test_a_visitor_searches_filters_and_reads(either_page):
    page = either_page
    page.goto("/")
    page.locator("#q").fill("piranesi")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("piranesi")
    everything = results(page).count()
    page.get_by_role("checkbox", name="Prigioni").press("Space")
    page.get_by_role("button", name="Apply filters").click()
    expect(page).to_have_url(re.compile("subject=Prigioni"))
    expect(results(page)).not_to_have_count(everything)
    page.get_by_role("button", name="List", exact=True).click()
    expect(page).to_have_url(re.compile("view=list"))
    titles = results(page).get_by_role("heading").all_inner_texts()
    results(page).first.click()
    page.get_by_role("link", name="Next result").click()
    expect(page.get_by_role("heading", level=1)).to_have_text(titles[1])
    page.get_by_role("link", name="Back to the results").click()
    page.get_by_role("link", name=re.compile("Remove.*Prigioni")).click()
    expect(results(page)).to_have_count(everything)
    page.go_back()
    expect(page.get_by_role("checkbox", name="Prigioni")).to_be_checked()


def test_a_visitor_on_a_phone_comes_in_by_technique(new_page):
    page = new_page(viewport={"width": 360, "height": 700}, java_script_enabled=False)
    page.goto("/")
    page.get_by_role("link", name="Woodcut").click()
    expect(page.get_by_label("To year")).to_be_hidden()
    page.get_by_role("link", name="Filters").click()
    page.get_by_label("To year").fill("1600")
    page.keyboard.press("Enter")
    expect(page.get_by_role("link", name=re.compile("Remove.*1600"))).to_be_visible()
    results(page).first.click()
    expect(page.get_by_role("link", name="Next result")).to_be_visible()


def test_a_cataloguer_finds_a_state_and_its_original(either_page):
    page = either_page
    page.goto("/search/advanced")
    page.get_by_label("Words, row 2").fill("ponte levatoio")
    page.get_by_label("Operator, row 3").select_option("NOT")
    page.get_by_label("Words, row 3").fill("goya")
    page.get_by_label("Technique").select_option("print.bh")
    page.get_by_label("Material").select_option("i")
    page.get_by_label("From year").fill("1760")
    page.get_by_role("main").get_by_role("button", name="Search").click()
    expect(results(page)).to_have_count(1)
    results(page).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="UNIMARC (ISO 2709)").click()
    assert b"XXX0000057" in download.value.path().read_bytes()
    page.get_by_role("link", name="Original record", exact=True).click()
    expect(page.locator("pre")).to_contain_text("=001  XXX0000057")
    page.go_back()
    page.get_by_role("link", name="Check for duplicates").click()
    expect(page.locator("main a[href='/records/XXX0000059']").first).to_be_visible()


def test_a_name_is_chosen_from_the_full_list(either_page):
    page = either_page
    page.goto("/search?material=i")
    page.get_by_role("button", name=re.compile("See all.*Name")).click()
    page.get_by_label("Search in this list").fill("canal")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("contains=canal"))
    page.get_by_role("checkbox", name="Canaletto").check()
    page.get_by_role("button", name="Apply filters").click()
    expect(page).to_have_url("/search?material=i&name=XXXV000024")


def test_suggestions_by_keyboard(page):
    page.goto("/")
    box = page.get_by_role("combobox")
    box.fill("canalet")
    expect(box).to_have_attribute("aria-expanded", "true")
    box.press("Escape")
    expect(page.get_by_role("listbox")).to_be_hidden()
    box.press("ArrowDown")
    chosen = page.get_by_role("option", selected=True)
    expect(chosen).to_contain_text("Canaletto")
    expect(box).to_have_attribute("aria-activedescendant", chosen.get_attribute("id"))
    box.press("Enter")
    expect(page).to_have_url("/search?name=XXXV000024")


def test_a_mouse_applies_a_filter_at_once_and_back_undoes_it(page):
    page.goto("/search")
    page.get_by_role("checkbox", name="Poster").click()
    expect(page).to_have_url("/search?function=ad")
    page.go_back()
    expect(page.get_by_role("checkbox", name="Poster")).not_to_be_checked()


def test_a_drag_on_the_histogram_chooses_years(page):
    page.goto("/search")
    first, last = (page.locator(".histogram g").nth(n) for n in (3, 8))
    years = first.get_attribute("data-from"), last.get_attribute("data-to")
    last.drag_to(first)
    expect(page).to_have_url("/search?year_from={}&year_to={}".format(*years))


def test_a_printed_record_has_its_description_and_no_controls(page):
    page.goto("/records/XXX0000057")
    page.emulate_media(media="print")
    for kept in (".catalogue-card", ".holdings", "#citation"):
        expect(page.locator(kept)).to_be_visible()
    expect(page.locator("nav:visible, button:visible, input:visible")).to_have_count(0)
