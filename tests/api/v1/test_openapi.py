"""The OpenAPI document: true, stable, and with examples that work."""

import copy
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import quote

import pytest
from lxml import html

from tests.api.v1.promises import SNAPSHOT, broken, promises


@pytest.fixture(scope="module")
def document(sample):
    return sample.client.get("/openapi.json").json()


def operations(document):
    for path, methods in document["paths"].items():
        yield from ((method, path, operation) for method, operation in methods.items())


def test_no_promise_of_the_snapshot_is_broken(document):
    snapshot = SNAPSHOT.read_text(encoding="utf-8").splitlines()
    assert snapshot
    assert broken(snapshot, promises(document)) == []


def _search(document):
    return document["paths"]["/api/v1/search"]["get"]["parameters"]


def _parameter(document, name):
    return next(p for p in _search(document) if p["name"] == name)


def _item(document):
    return document["components"]["schemas"]["Item"]


@pytest.mark.parametrize(
    ("change", "breaks"),
    [
        (lambda d: d["paths"].pop("/api/v1/suggest"), True),
        (lambda d: _search(d).remove(_parameter(d, "q")), True),
        (lambda d: _parameter(d, "q").update(required=True), True),
        (lambda d: _parameter(d, "sort")["schema"]["enum"].pop(), True),
        (lambda d: _parameter(d, "size")["schema"].update(maximum=50), True),
        (lambda d: _parameter(d, "size")["schema"].update(default=10), True),
        (lambda d: _item(d)["properties"].pop("title"), True),
        (lambda d: _item(d)["required"].remove("title"), True),
        (lambda d: _item(d)["properties"]["id"].update(type="integer"), True),
        (lambda d: d["paths"].update({"/api/v1/new": d["paths"]["/api/v1/suggest"]}), False),
        (lambda d: _search(d).append(_parameter(d, "q") | {"name": "new"}), False),
        (lambda d: _parameter(d, "sort")["schema"]["enum"].append("new"), False),
        (lambda d: _parameter(d, "size")["schema"].update(maximum=500), False),
        (lambda d: _item(d)["properties"].update(new={"type": "string"}), False),
    ],
)
def test_the_snapshot_tells_a_break_from_an_addition(document, change, breaks):
    changed = copy.deepcopy(document)
    change(changed)
    assert bool(broken(list(promises(document)), promises(changed))) == breaks


def test_everything_is_described_and_errors_are_problems(document):
    for _, path, operation in operations(document):
        assert operation["summary"] and operation["description"], path
        assert all(parameter.get("description") for parameter in operation.get("parameters", []))
        assert "422" not in operation["responses"]
        for status, response in operation["responses"].items():
            assert status < "400" or list(response["content"]) == ["application/problem+json"]


def test_each_example_finds_something_in_the_sample(sample, document):
    for method, path, operation in operations(document):
        if method != "get":
            continue
        query = {}
        for parameter in operation.get("parameters", []):
            schema = parameter["schema"]
            if parameter["in"] == "path":
                example = (schema.get("examples") or schema["enum"])[0]
                path = path.replace(f"{{{parameter['name']}}}", quote(example))
            elif "examples" in schema:
                query[parameter["name"]] = schema["examples"][0]
        response = sample.client.get(path, params=query)
        assert response.status_code == 200, path
        assert not re.search(r'"items":\[\]|"missing":\["', response.text), path
        assert response.content, path


def test_the_examples_of_an_item_are_one_real_record(sample, document):
    def examples(model):
        fields = document["components"]["schemas"][model]["properties"].items()
        return {name: field["examples"][0] for name, field in fields if "examples" in field}

    real = sample.get(f"records/{examples('Item')['id']}")
    name = sample.get(f"names/{examples('NameEntry')['id']}")
    for model, actual in [
        ("Record", real),
        ("Date", real["date"]),
        ("Name", real["names"][0]),
        ("Size", real["size"]),
        ("Holding", real["holdings"][0]),
        ("NameEntry", name),
    ]:
        assert examples(model) == {field: actual[field] for field in examples(model)}


def test_schemathesis_finds_no_error_and_nothing_off_the_schema(sample_url, tmp_path):
    checks = "not_a_server_error,status_code_conformance,content_type_conformance"
    command = [
        Path(sys.executable).with_name("schemathesis"), "run", f"{sample_url}/openapi.json",
        "--checks", f"{checks},response_schema_conformance,response_headers_conformance",
        "--phases", "examples,fuzzing", "--max-examples", "10", "--seed", "1",
        "--generation-database", "none", "--suppress-health-check", "all",
    ]  # fmt: skip
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=900)
    assert done.returncode == 0, done.stdout


def test_the_page_has_every_operation_and_needs_no_other_host(sample, document):
    response = sample.client.get("/docs")
    assert response.url.path == "/api/docs"
    page = html.fromstring(response.text)
    assert len(page.xpath("//form[@data-template]")) == len(list(operations(document)))
    assert not page.xpath("//script[not(@src)] | //*[@style] | //style")
    for address in page.xpath("//script/@src | //link[@rel='stylesheet']/@href"):
        assert address.startswith("/static/")
        assert sample.client.get(address).status_code == 200
    anchors = {link[1:] for link in page.xpath("//main//a/@href") if link.startswith("#")}
    assert anchors <= set(page.xpath("//@id"))
