"""Asking real servers on loopback: Zebra by both protocols, and a second Bulino."""

import json
import socket

import pytest
from fastapi import FastAPI, Response
from pydantic import ValidationError

from api.options import WebOptions
from catalog.draft import Draft
from discovery.duplicates.remote.questions import clues_of
from indexer.readers import read_bytes
from tests.api.pages.reading import client_of, read, text
from tests.records import record
from tests.servers import free_port, serving
from tests.zebra import zebra

PHYSICAL = "215 ##$a1 stampa$cacquaforte$d210 x 305 mm"
THEIRS = (
    record("R1", "Mulino sul Reno", "210 ##$d1788", PHYSICAL, "700 #1$aSüssmayr$b, Ugo"),
    record("R2", "Mulino sul Reno", "210 ##$d1830", PHYSICAL, "700 #1$aSüssmayr$b, Ugo"),
    record("R3", "Ritratto di Galileo", "700 #1$aNeri"),
)
DRAFT = {
    "title": "Il mulino sul Reno",
    "names": ["Ugo Süssmayr"],
    "date": "1788",
    "dimensions": "21 x 30,5 cm",
}


@pytest.fixture(scope="module")
def addresses(lasting_catalogue, tmp_path_factory):
    (other := lasting_catalogue()).index(*THEIRS)
    with zebra(tmp_path_factory.mktemp("zebra"), *THEIRS) as host, serving(other.app()) as url:
        yield {
            "Z39.50": f"z3950://{host}/Default",
            "SRU": f"http://{host}/Default",
            "Bulino": f"{url}/sru",
        }


def asking(catalogue, *urls, **more):
    remotes = [{"name": f"Other {n}", "url": url, **more} for n, url in enumerate(urls, 1)]
    return client_of(catalogue, remote=remotes)


def checked(client, remote="true"):
    response = client.post(f"/api/v1/duplicates?lang=en&remote={remote}", json=DRAFT)
    assert response.status_code == 200, response.text
    return response.json()


@pytest.mark.parametrize("server", ["Z39.50", "SRU", "Bulino"])
def test_its_records_are_judged_by_our_rules_and_can_be_downloaded(sample, addresses, server):
    client = asking(sample, addresses[server])
    answer = checked(client)
    assert answer["complete"], answer["remotes"]
    best = answer["candidates"][:2]
    assert [(c["catalogue"], c["id"], c["verdict"]) for c in best] == [
        ("Other 1", "R1", "duplicate"),
        ("Other 1", "R2", "related"),
    ]
    # Also from a worker that did not make the check.
    for downloader in (client, asking(sample, addresses[server])):
        (reading,) = read_bytes(downloader.get(best[0]["download"]).content, "R1.mrc")
        assert "Süssmayr" in reading.original.text
    assert not any(c["catalogue"] for c in checked(client, remote="false")["candidates"])


@pytest.fixture(scope="module")
def faulty(addresses):
    app = FastAPI()
    app.get("/page")(lambda: Response("<html><body>Benvenuti</body></html>"))
    app.get("/huge")(lambda: Response(b" " * 5_000_000))
    app.get("/moved")(lambda: Response(None, 302, {"Location": addresses["Bulino"]}))
    with serving(app) as url, socket.create_server(("127.0.0.1", 0)) as silent:
        yield {
            "site": url,
            "silent": f"127.0.0.1:{silent.getsockname()[1]}",
            "closed": f"127.0.0.1:{free_port()}",
            "zebra": addresses["Z39.50"],
        }


@pytest.mark.parametrize(
    "url",
    [
        "{site}/page", "{site}/huge", "{site}/moved", "{site}/absent", "http://{closed}/sru",
        "http://{silent}/sru", "z3950://{closed}/db", "z3950://{silent}/db", "{zebra}Absent",
    ],
)  # fmt: skip
def test_one_that_fails_is_named_and_never_counts_as_no_duplicate(sample, faulty, url):
    client = asking(sample, url.format(**faulty), timeout=0.2 if "silent" in url else 10)
    answer = checked(client)
    ((status, detail),) = ((reply["status"], reply["detail"]) for reply in answer["remotes"])
    assert (status, answer["complete"]) == ("failed", False)
    assert "Other 1" in detail and "127.0.0.1" not in detail


def test_the_others_still_answer_and_the_rate_is_kept(sample, addresses, faulty):
    client = asking(sample, f"http://{faulty['closed']}/sru", addresses["SRU"], rate=1)
    statuses = [[reply["status"] for reply in checked(client)["remotes"]] for _ in range(2)]
    assert statuses == [["failed", "answered"], ["failed", "failed"]]


def test_none_is_asked_unless_the_library_has_named_it(sample, addresses):
    refused = sample.client.post("/api/v1/duplicates?remote=true", json=DRAFT)
    assert (refused.status_code, refused.json()["parameter"]) == (400, "remote")
    assert not read(client_of(sample), "/duplicates").xpath("//input[@name='remote']")
    wanted = {"catalogue": addresses["SRU"], "id": "R1", "title": "mulino"}
    client = asking(sample, addresses["SRU"])
    assert client.get("/api/v1/duplicates/record", params=wanted).status_code == 404


def test_the_page_says_where_a_record_is_and_who_did_not_answer(sample, addresses, faulty):
    client = asking(sample, addresses["Z39.50"], f"http://{faulty['closed']}/sru")
    page = read(client, "/duplicates", params=DRAFT | {"remote": "true"})
    assert "Other 2" in text(page) and "R1" in text(page)
    assert page.xpath("//a[contains(@href, '/api/v1/duplicates/record?catalogue=Other+1')]")


def test_the_command_line(sample, addresses, faulty, bulino, tmp_path):
    rows = (
        "Titolo;Autore;Anno;Misure\nMulino sul Reno;Süssmayr;1788;210x305 mm\nZolfatara;Bixio;;\n"
    )
    (tmp_path / "list.csv").write_text(rows)
    urls = {"SBN": addresses["Z39.50"], "Down": f"http://{faulty['closed']}/sru"}
    remotes = (f'[[remote]]\nname = "{name}"\nurl = "{url}"\n' for name, url in urls.items())
    (tmp_path / "bulino.toml").write_text("".join(remotes))
    arguments = ("list.csv", "--remote", "--records", "found.mrc", "--output", "out.json")
    done = bulino("duplicates", *arguments, catalogue=sample)
    assert done.returncode == 3, done.stderr
    found, unsure = json.loads((tmp_path / "out.json").read_text())["rows"]
    assert (found["verdict"], found["catalogue"], found["best_match"]) == ("duplicate", "SBN", "R1")
    assert unsure["verdict"] is None and "Down" in unsure["reason"]
    assert b"Mulino sul Reno" in (tmp_path / "found.mrc").read_bytes()


@pytest.mark.parametrize(
    "remote",
    [
        {"url": "opac.example.org:2100/db"},
        {"url": "z3950://opac.example.org"},
        {"url": "file:///etc/passwd"},
        {"url": "https://user:secret@example.org/sru"},
        {"url": "z3950://example.org/db", "title_index": "dc.title"},
    ],
)
def test_a_wrong_setting_is_refused(remote):
    with pytest.raises(ValidationError):
        WebOptions(remote=[{"name": "SBN", **remote}])


def test_only_plain_words_leave_the_library():
    typed = Draft('La "gran" piazza @or dc.x=(y*) di S. Marco', names=("Canal, A. <1697-1768>",))
    assert clues_of(typed) == (("piazza", "marco", "gran"), ("canal",))
