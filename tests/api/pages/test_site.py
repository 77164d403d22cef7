"""The home page, errors, headers, and what a library can set."""

import re
import socket

import pytest
from fastapi.testclient import TestClient
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from api.app import create_app
from api.options import WebOptions
from api.pages.frame.assets import OWN_FOLDER
from api.pages.frame.branding import contrast, theme
from indexer.engine.connection import Engine, EngineAddress
from indexer.engine.store import Store
from tests.api.pages.reading import client_of, link, read, text, texts, works

PAGES = [
    "/", "/search?q=roma", "/search/advanced", "/search/facets/name", "/records/XXX0000057",
    "/originals/XXX0000057", "/names/XXXV000024", "/browse/names", "/help", "/duplicates",
]  # fmt: skip


def test_each_way_in_has_as_many_results_as_it_says(visitor):
    page = read(visitor, "/")
    ways = page.xpath("//main//a[span[@class='count']]")
    assert "149 records" in text(page) and len(works(page)) == 6 and len(ways) > 30
    for way in ways:
        count = texts(way, "span[@class='count']")[0].split()[0]
        assert re.search(rf"\b{count} (result|record)", text(read(visitor, way.get("href"))))


def test_with_nothing_loaded_the_home_page_says_how_to_load(catalogue):
    assert "bulino index PATH" in text(read(client_of(catalogue), "/"))


def test_a_variant_in_the_list_leads_to_the_name_and_its_works(visitor):
    listed = read(visitor, "/browse/names?from=Canal, G")
    page = read(visitor, link(listed, "Canal, Giovanni Antonio see Canaletto"))
    assert "Canal, Antonio" in text(page) and len(works(page)) == 3
    assert "Bellotto" in texts(read(visitor, link(page, "Bellotto")), "//h1")[0]


@pytest.mark.parametrize("path", PAGES)
def test_a_page_is_self_contained_and_owns_up_to_a_sample(sample, path):
    client = client_of(sample, sample=True)
    headers, page = client.get(path).headers, read(client, path)
    assert "default-src 'none'" in headers["content-security-policy"]
    assert "unsafe" not in headers["content-security-policy"]
    assert headers["x-content-type-options"] == "nosniff"
    assert not page.xpath("//@style | //style | //script[not(@src or @type='application/ld+json')]")
    fetched = page.xpath("//script/@src | //link[@rel='stylesheet']/@href")
    assert all(address.startswith("/static/") for address in fetched)
    assert "libraries are fictitious" in page.text_content()


@pytest.mark.parametrize(
    ("path", "kind"),
    [
        ("/nowhere", "text/html"),
        ("/records/NONE", "text/html"),
        ("/records/%00", "text/html"),
        ("/names/" + "n" * 700, "text/html"),
        ("/browse/things", "text/html"),
        ("/static/..%2Fbase.html", "text/html"),
        ("/api/v1/records/NONE", "application/problem+json"),
    ],
)
def test_what_is_missing(visitor, path, kind):
    response = visitor.get(path)
    assert response.status_code == 404 and response.headers["content-type"].startswith(kind)


def test_while_the_engine_is_down_pages_say_so():
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        address = EngineAddress((f"http://127.0.0.1:{unheard.getsockname()[1]}",))
        client = TestClient(create_app(Store(Engine(address, patience=0), "none"), WebOptions()))
        for path in ("/", "/search", "/records/A"):
            response = client.get(path)
            assert response.status_code == 503 and response.headers["retry-after"]
            assert "non può rispondere" in response.text and "127.0.0.1" not in response.text
        read(client, "/help")


def test_a_library_makes_the_site_its_own(sample, tmp_path):
    own = {
        "logo.svg": "<svg/>",
        "help.html": "{% extends 'base.html' %}{% block content %}Chiedi in sala{% endblock %}",
        "static/custom.css": "h1 { color: red }",
        "locales/it/own.po": 'msgid "Ways in"\nmsgstr "Sentieri"\n',
    }
    for name, content in own.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content)
    client = client_of(
        sample,
        "it",
        site_name="Stampe & C.",
        site_logo=tmp_path / "logo.svg",
        site_colour="#003366",
        site_introduction="Dal 1802.",
        site_introduction_en="Since 1802.",
        site_contact="Scrivi a sala@example.org",
        template_folder=tmp_path,
    )
    page = read(client, "/")
    assert texts(page, "//title") == ["Stampe & C."]
    assert "Dal 1802." in text(page) and "Sentieri" in text(page) and "149 schede" in text(page)
    assert link(page, "sala@") == "mailto:sala@example.org"
    assert client.get(page.xpath("//header//img/@src")[0]).text == "<svg/>"
    styles = [client.get(a).text for a in page.xpath("//link[@rel='stylesheet']/@href")]
    assert "#003366" in styles[0] and styles[-1] == own["static/custom.css"]
    assert text(read(client, "/help")) == "Chiedi in sala"
    assert "Since 1802." in text(read(client, "/?lang=en"))


@given(st.binary(min_size=3, max_size=3))
def test_any_colour_is_legible_on_light_and_on_dark(channels):
    backgrounds = re.findall(r"--mount: (#\w{6})", (OWN_FOLDER / "static/base.css").read_text())
    accents = re.findall(r"#\w{6}", theme(f"#{channels.hex()}"))
    assert all(contrast(*pair) >= 4.5 for pair in zip(accents, backgrounds, strict=True))


@pytest.mark.parametrize(
    "setting",
    [
        {"site_colour": "red; }"},
        {"picture_url": "file:///scans/{id}.jpg"},
        {"picture_url": "https://example.org/scan.jpg"},
        {"picture_folder": "no such folder"},
        {"public_url": "example.org"},
        {"path_prefix": "stampe"},
        {"trusted_proxies": "*"},
        {"rate_limit": -1},
    ],
)
def test_a_wrong_setting_is_refused_by_name(setting):
    with pytest.raises(ValidationError, match=next(iter(setting))):
        WebOptions(**setting)


@pytest.mark.parametrize("arrives_with", ["/stampe", ""])
def test_under_a_prefix_whether_or_not_the_proxy_cuts_it(sample, arrives_with):
    client = client_of(sample, public_url="https://example.org/stampe/")
    for path in PAGES:
        page = read(client, arrives_with + path)
        addresses = page.xpath("//@href | //@src | //@action | //@formaction | //@data-suggest")
        ours = [a for a in addresses if not a.startswith(("#", "https://example.org/digitale"))]
        assert [
            a for a in ours if not a.startswith(("/stampe/", "https://example.org/stampe/"))
        ] == []
    assert client.get(f"{arrives_with}/static/base.css").status_code == 200
    assert "Disallow: /stampe/search" in client.get(f"{arrives_with}/robots.txt").text
    sent_on = client.get(f"{arrives_with}/search/advanced?words=roma", follow_redirects=False)
    assert sent_on.headers["location"] == "/stampe/search?q=roma"
