"""Real Chromium on a real server. Any request that is not to loopback is blocked."""

import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.servers import serving

# The shell has no windows to build, and opens a page in a fraction of the time.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
# As a pattern it is matched by Playwright, and no other request waits for Python.
NOT_LOOPBACK = re.compile(r"^(?!https?://127\.0\.0\.1(:\d+)?/)")


@pytest.fixture(scope="module")
def browser():
    # By module: while Playwright runs, it keeps an event loop that other tests would meet.
    with sync_playwright() as playwright:
        on_path = map(shutil.which, BROWSERS)
        candidates = filter(None, (*on_path, playwright.chromium.executable_path))
        program = next((path for path in candidates if Path(path).exists()), None)
        if program is None:
            pytest.skip("no Chromium: put one on PATH, or run `playwright install chromium`")
        # An emulated graphics card costs more than all the rest of a page.
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])


@pytest.fixture(scope="session")
def site(sample):
    """The address of the sample catalogue."""
    with serving(sample.app(sample=True)) as url:
        yield url


@pytest.fixture
def new_page(browser, site):
    """Opens pages, in English by default. A script error or a breach of the CSP fails the test."""
    contexts, faults = [], []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def new(**options):
        context = browser.new_context(**{"base_url": site, "locale": "en"} | options)
        contexts.append(context)
        context.route(NOT_LOOPBACK, lambda route: route.abort())
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", note_breach)
        return page

    yield new
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(params=[True, False], ids=["scripts", "no scripts"])
def either_page(new_page, request):
    """A page with JavaScript, then one without."""
    return new_page(java_script_enabled=request.param)
