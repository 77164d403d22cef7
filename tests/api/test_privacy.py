"""A marker in every private place, and every route of the application walked in search of it."""

import re
from itertools import product

import pytest
from fastapi.routing import iter_route_contexts
from fastapi.testclient import TestClient

from api.exchange.formats import FORMATS
from api.oai.items import FORMATS as OAI_FORMATS
from discovery.browse.lists import LISTS
from indexer.documents.facets import FACETS
from indexer.documents.originals import all_originals
from indexer.loads import builds
from tests.private import ALMA, HIDE, MARKER, SBNMARC, private_records
from tests.records import marc21

WORDS = ["mulino", MARKER[:4], f"{MARKER[:4]}*", MARKER[:-1] + "A"]
# What a route is asked, besides nothing at all, by a piece of its path.
QUERIES = {
    "export": [{"format": name} for name in FORMATS],
    "search": [{"q": q, "size": 100} for q in WORDS] + [{"view": "list"}],
    "suggest": [{"q": q} for q in WORDS],
    "unapi": [{"id": "P1", "format": "ris"}],
    "duplicates": [{"title": "Mulino"}],
    "oai": [
        {"verb": "ListSets"},
        *({"verb": "ListRecords", "metadataPrefix": prefix} for prefix in OAI_FORMATS),
    ],
    "sru": [
        *({"query": "mulino", "maximumRecords": 50, "recordSchema": s} for s in ("dc", "unimarc")),
        *(
            {"operation": "scan", "scanClause": f"dc.{i}=a"}
            for i in ("title", "creator", "subject")
        ),
    ],
}


@pytest.fixture(scope="module")
def private(lasting_catalogue):
    loaded = lasting_catalogue()
    (loaded.folder / "sbn.xml").write_text(SBNMARC)
    (loaded.folder / "alma.xml").write_text(ALMA)
    records = loaded.file(*private_records())
    loaded.index(records, loaded.folder / "sbn.xml", loaded.folder / "alma.xml", hide=HIDE)
    return loaded


def requests_of(app, identifiers):
    """Each route with every value that its path can take, so a new route is covered unasked."""
    for route in iter_route_contexts(app.routes):
        by_name = {"list": LISTS, "number": [1], "facet": FACETS}
        by_name["name"] = [*LISTS, *FACETS]
        by_name["value"] = ["V1", "V2", "XV", "NERI"]
        names = re.findall(r"{(\w+)", route.path)
        is_name = "/names/" in route.path
        values = [by_name.get("value" if is_name else name, identifiers) for name in names]
        queries = [query for piece in QUERIES if piece in route.path for query in QUERIES[piece]]
        if names and queries:  # all formats of all records come by the route without a path
            queries = [{"format": "original"}]
        values = [[v[0]] for v in values] if len(values) > 2 else values  # an image's parameters
        for chosen, query in product(product(*values), [{}, *queries]):
            filled = iter(chosen)
            yield route, re.sub(r"{.*?}", lambda _, v=filled: str(next(v)), route.path), query


def test_no_route_gives_the_marker_away(private):
    client = TestClient(private.app(metrics=True))
    everything = private.ids()
    identifiers = ["SET", "SET21", "LINKS", "XML", "P14", "P17", "P21"]
    assert set(identifiers) < set(everything)
    asked = list(requests_of(client.app, identifiers))
    answers = [
        client.post(path, json=query)
        if "GET" not in route.methods
        else client.get(path, params=query)
        for route, path, query in asked
    ]
    answers += [client.get(f"/{page}/{i}") for page in ("records", "originals") for i in everything]
    answers.append(client.get("/api/v1/records", params={"id": everything}))
    assert [str(a.url) for a in answers if MARKER.encode() in a.content.upper()] == []
    assert [str(a.url) for a in answers if a.status_code >= 500] == []
    assert sum(b"Mulino" in answer.content for answer in answers) > 100


def test_the_marker_finds_nothing(private):
    assert private.ids(MARKER) == []
    for path in ("/records/", "/api/v1/records/", "/originals/"):
        assert private.client.get(f"{path}{MARKER}0").status_code == 404
    assert private.client.get(f"/names/{MARKER}W").status_code == 404


def test_the_store_keeps_everything(private):
    build = private.store.at(builds.require_live(private.store).build)
    stored = sum(original.text.count(MARKER) for original in all_originals(build))
    assert stored == "".join([*private_records(), SBNMARC, ALMA]).count(MARKER)


def test_the_command_line_checks_against_suppressed_records(private, bulino):
    draft = private.file(marc21("NEW", f"Mulino {MARKER}", f"100 1#$a{MARKER}"))
    checked = bulino("duplicates", draft, catalogue=private)
    assert f"{MARKER}0" in checked.stdout, checked.stderr


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ([], 200),
        (["942 ##$n1"], 404),
        (["506 1#$aChiuso$g20990101"], 404),
        (["856 40$uhttps://x.example/1.jpg$71"], 404),
    ],
)
def test_a_picture_in_the_folder_is_served_only_if_public(catalogue, tmp_path, fields, status):
    catalogue.index(marc21("A/1", "Corsia", *fields), marc21("B", "Altro"))
    (tmp_path / "A_1.jpg").write_bytes(b"\xff\xd8")
    client = TestClient(catalogue.app(picture_folder=tmp_path))
    assert client.get("/pictures/A_1.jpg").status_code == status
    items = client.get("/api/v1/search", params={"q": "corsia"}).json()["items"]
    assert any(item["thumbnail"] for item in items) == (status == 200)
