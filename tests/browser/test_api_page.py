"""The API's page, offline and under the pages' Content-Security-Policy."""

from playwright.sync_api import expect

from tests.browser.checks import faults_of
from tests.scans import quarters

OPEN_ALL = "document.querySelectorAll('main details').forEach(each => each.open = true)"


def test_every_form_works_as_it_stands(page):
    page.goto("/api/docs")
    page.evaluate(OPEN_ALL)
    drafts = {"name": "list.csv", "mimeType": "text/csv", "buffer": b"title\nMelencolia I\n"}
    picture = {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": quarters().jpegsave_buffer()}
    for field in page.locator("[type=file]").all():
        field.set_input_files(drafts if "list" in field.get_attribute("id") else picture)
    forms = page.locator("form[data-template]").all()
    assert forms
    for form in forms:
        form.get_by_role("button", name="Try it").click()
        expect(form.get_by_role("status")).to_contain_text("200 http", timeout=30_000)
        expect(form.locator("pre")).not_to_be_empty()


def test_a_changed_path_parameter_is_sent(page):
    page.goto("/api/docs#one_record")
    form = page.locator("#one_record form")
    form.get_by_label("id").fill("IT\\ICCU\\XXX\\0000001")
    form.get_by_role("button").click()
    expect(form.locator("pre")).to_contain_text('"title": "Melencolia I"')


def test_it_is_accessible_on_a_phone(new_page):
    page = new_page(viewport={"width": 320, "height": 640})
    page.goto("/api/docs#search_records")
    assert faults_of(page) == []
