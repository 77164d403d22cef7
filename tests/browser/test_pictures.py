import struct
import zlib

import pytest
from fastapi import FastAPI, Response

from tests.records import record
from tests.servers import serving

LAYOUT_SHIFT = """new Promise((resolve) => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    resolve(observer.takeRecords().reduce((sum, entry) => sum + entry.value, 0));
})"""


def grey_png(width, height):
    def chunk(content):
        return (
            struct.pack(">I", len(content) - 4) + content + struct.pack(">I", zlib.crc32(content))
        )

    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    pixels = b"IDAT" + zlib.compress((b"\0" + b"\x60" * width) * height)
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, (header, pixels, b"IEND")))


@pytest.fixture(scope="module")
def pictured(lasting_catalogue, tmp_path_factory):
    folder, catalogue = tmp_path_factory.mktemp("scans"), lasting_catalogue()
    (folder / "GOOD.png").write_bytes(grey_png(200, 600))
    (folder / "BROKEN.png").write_bytes(b"no picture")
    catalogue.index(record("GOOD", "Buona"), record("BROKEN", "Rotta"))
    with serving(catalogue.app(picture_folder=folder)) as url:
        yield url


def looks_the_same_without(page, selector):
    mount = page.locator(".mount").first
    before = mount.screenshot()
    page.evaluate("s => document.querySelector(s)?.remove()", f".mount {selector}")
    return before == mount.screenshot()


@pytest.mark.parametrize("path", ["/search?q={}", "/records/{}"])
def test_a_picture_hides_the_sheet_and_a_broken_one_leaves_it(either_page, pictured, path):
    page = either_page
    page.goto(pictured + path.format("GOOD"), wait_until="networkidle")
    assert looks_the_same_without(page, "svg") and not looks_the_same_without(page, "img")
    page.goto(pictured + path.format("BROKEN"), wait_until="networkidle")
    assert looks_the_same_without(page, "img") and not looks_the_same_without(page, "svg")


def test_a_server_of_level_0_is_asked_for_what_it_has(page, catalogue):
    app, asked = FastAPI(), []

    @app.get("/iiif/a/full/{size}/0/default.jpg")
    def image(size: str):
        asked.append(size)
        return Response(grey_png(9, 9)) if size == "full" else Response(None, 400)

    with serving(app) as other:
        catalogue.index(record("A", "Una", f"856 4#$u{other}/iiif/a/info.json"))
        with serving(catalogue.app()) as url:
            page.goto(f"{url}/search")
            page.wait_for_function("() => document.querySelector('.mount img').naturalWidth == 9")
    assert asked == ["480,", "max", "full"]


@pytest.mark.parametrize("path", ["/search", "/records/GOOD"])
def test_a_late_picture_shifts_nothing(page, pictured, path):
    held = []
    page.route("**/GOOD.png", lambda route: held.append(route))
    page.goto(pictured + path, wait_until="domcontentloaded")
    while not held:
        page.screenshot()
    page.screenshot()
    held[0].continue_()
    page.locator("img[src$='GOOD.png']").evaluate("picture => picture.decode()")
    page.screenshot()
    assert page.evaluate(LAYOUT_SHIFT) == 0
