"""Pages, as a program without a browser reads them."""

from fastapi.testclient import TestClient
from lxml import html


def client_of(catalogue, language="en", **options):
    return TestClient(catalogue.app(**options), headers={"Accept-Language": language})


def read(client, path, status=200, **arguments):
    response = client.get(path, **arguments)
    assert response.status_code == status, f"{path}: {response.text[-1500:]}"
    return html.fromstring(response.text)


def texts(page, xpath):
    return [" ".join(element.text_content().split()) for element in page.xpath(xpath)]


def text(page):
    return texts(page, "//main")[0]


def link(page, words):
    """The address of the one link whose text has these words."""
    (address,) = set(page.xpath("//a[contains(normalize-space(), $words)]/@href", words=words))
    return address


def works(page, within="//main"):
    return page.xpath(f"{within}//li[@class='work']//h3/a/@href")


def crawl(client, start="/", most=10_000):
    """Every page that links lead to, heeding neither robots.txt nor nofollow."""
    pages, waiting = {}, [start]
    while waiting:
        address = waiting.pop()
        if address in pages:
            continue
        response = client.get(address)
        assert response.status_code == 200, address
        is_page = response.headers["content-type"].startswith("text/html")
        pages[address] = page = html.fromstring(response.text) if is_page else None
        assert len(pages) <= most
        for found in page.xpath("//@href | //@src") if is_page else ():
            found = found.removeprefix("http://testserver").partition("#")[0]
            if found.startswith("/"):
                waiting.append(found)
    return pages
