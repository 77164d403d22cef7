"""Zoom, leafing, search by picture and the comparison; and Mirador as an outside client."""

import base64
import hashlib
import shutil
import subprocess
import tarfile

import platformdirs
import pytest
from fastapi import FastAPI
from fastapi.responses import HTMLResponse

from bulino.viewer import install_viewer
from indexer.documents.pictures import shelf_of
from tests.browser.checks import faults_of
from tests.scans import photograph, plate, vips
from tests.servers import serving

MIRADOR = "4.0.0"
MIRADOR_SHA512 = (
    "uWsE9e2oqSc/lUu+vVwDGhTsycuhGsfZ2KfX6CLfXiT3wgGy6qT9+q5M3V9Zz72hkdIgsJugKesaowmRtYmvrA=="
)


@pytest.fixture(scope="module")
def site(illustrated):
    install_viewer(shelf_of(illustrated.store), None)
    with serving(illustrated.app()) as url:
        yield url


def contrast(locator):
    return vips().Image.new_from_buffer(locator.screenshot(), "")[0].deviate()


def test_an_album_is_leafed_through_and_zoomed_into(page):
    page.goto("/records/ALBUM")
    page.wait_for_selector(".stage.drawn")
    page.get_by_label("Previous picture").click()
    assert page.locator(".leaf-title").inner_text() == "The poet"
    page.wait_for_selector(".stage.drawn")
    page.get_by_label("Zoom in", exact=True).click()
    page.wait_for_selector(".stage.zoomed")
    assert contrast(page.locator(".stage .mount")) > 20
    page.get_by_label("Rotate").click()
    page.get_by_label("Full screen").click()
    assert page.locator(".stage").bounding_box()["width"] == page.viewport_size["width"]


def test_without_scripts_the_medium_copy_shows(new_page):
    page = new_page(java_script_enabled=False)
    page.goto("/records/POET")
    assert page.locator(".stage img").get_attribute("src").endswith("/medium.jpg")
    assert contrast(page.locator(".stage .mount")) > 20


def test_from_a_photograph_to_its_comparison_on_a_phone(new_page, scans, tmp_path):
    page = new_page(viewport={"width": 320, "height": 640}, color_scheme="dark")
    (photo := tmp_path / "photo.jpg").write_bytes(photograph(plate(scans, "FAIR_r"), "framed"))
    page.goto("/records/FAIR")
    page.wait_for_selector(".stage.drawn")
    faults = faults_of(page)
    page.get_by_label("Search by picture").click()
    page.set_input_files("[type=file]", photo)
    page.wait_for_selector(".sighting")
    faults += faults_of(page)
    page.get_by_text("Compare with your photograph").click()
    page.wait_for_url("**/compare")
    page.get_by_label("Move the line").fill("20")
    assert "20%" in page.locator(".layers img.b").evaluate("e => getComputedStyle(e).clipPath")
    page.get_by_role("radio", name="Differences").check()
    assert page.locator("img.differences").is_visible()
    assert faults + faults_of(page) == []


def test_the_duplicate_form_works_with_a_photograph_and_without(either_page, scans, tmp_path):
    page = either_page
    (photo := tmp_path / "photo.jpg").write_bytes(photograph(plate(scans, "FAIR_r"), "framed"))
    page.goto("/duplicates")
    page.get_by_label("Title", exact=True).fill("The fair")
    page.get_by_role("button", name="Check", exact=True).click()
    page.wait_for_url("**/duplicates?title=The+fair*")
    page.get_by_label("A photograph of it").set_input_files(photo)
    page.get_by_role("button", name="Check", exact=True).click()
    page.get_by_text("Compare with your photograph").click()
    page.wait_for_selector(".layers")


@pytest.fixture
def mirador():
    (cache := platformdirs.user_cache_path("bulino") / "tests").mkdir(parents=True, exist_ok=True)
    if not (package := cache / f"mirador-{MIRADOR}.tgz").exists():
        if not shutil.which("npm"):
            pytest.skip("needs npm, to obtain Mirador")
        subprocess.run(["npm", "pack", "--silent", f"mirador@{MIRADOR}"], cwd=cache, check=True)
    assert hashlib.sha512(package.read_bytes()).digest() == base64.b64decode(MIRADOR_SHA512)
    with tarfile.open(package) as archive:
        return archive.extractfile("package/dist/mirador.min.js").read().decode()


def test_mirador_on_another_origin_opens_an_album(page, site, mirador):
    portal = FastAPI()
    portal.get("/")(lambda: HTMLResponse('<!doctype html><meta charset="utf-8"><div id="m">'))
    with serving(portal) as url:
        page.goto(url)
        page.add_script_tag(content=mirador)
        with page.expect_response("**/iiif/image/*/*/*/0/default.jpg") as tile:
            page.evaluate(
                "manifestId => { Mirador.viewer({ id: 'm', windows: [{ manifestId }] }) }",
                f"{site}/iiif/ALBUM/manifest.json",
            )
        assert tile.value.status == 200
        page.get_by_text("1 of 3").wait_for()
