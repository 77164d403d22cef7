"""Each format, read back by a parser that we did not write."""

import csv
import io
import json
import re
from urllib.parse import quote

import bibtexparser
import pymarc
import pytest
import rispy
from bibtexparser.middlewares import LatexDecodingMiddleware, SeparateCoAuthors
from lxml import etree

from api.exchange.formats import FORMATS, MOST_RECORDS
from catalog.exports.citation import citation
from indexer.documents.originals import all_originals
from indexer.readers import read_bytes
from tests.other_flavours import other_flavours_file
from tests.records import mapped, part_of, record

DC = "{http://purl.org/dc/elements/1.1/}"


def _iso2709(data):
    return list(pymarc.MARCReader(data, force_utf8=True))


def _bibtex(data):
    library = bibtexparser.parse_string(data.decode())
    assert not library.failed_blocks
    return library.entries


def _rows(data, separator=","):
    assert data.startswith(b"\xef\xbb\xbf")
    text = io.StringIO(data.decode("utf-8-sig"), newline="")
    return list(csv.DictReader(text, delimiter=separator, strict=True))


def _graph(data):
    document = json.loads(data)
    assert document["@context"] == "https://schema.org"
    return document.get("@graph", [document])


def _marc_ids(records):
    return [marc["001"].data for marc in records]


IDENTIFIERS = {
    "marc": lambda data: _marc_ids(_iso2709(data)),
    "marcxml": lambda data: _marc_ids(pymarc.parse_xml_to_array(io.BytesIO(data), strict=True)),
    "original": lambda data: _marc_ids(pymarc.parse_xml_to_array(io.BytesIO(data))),
    "dc": lambda data: [
        dc.findall(f"{DC}identifier")[1].text for dc in etree.fromstring(data).iter("{*}dc")
    ],
    "jsonld": lambda data: [work["identifier"] for work in _graph(data)],
    "ris": lambda data: [entry["id"] for entry in rispy.loads(data.decode())],
    "bibtex": lambda data: [
        re.sub(":(\\w+):", lambda code: chr(int(code[1], 16)), entry.key) for entry in _bibtex(data)
    ],
    "csl": lambda data: [item["id"] for item in json.loads(data)],
    "csv": lambda data: [row["id"] for row in _rows(data)],
    "csv-semicolon": lambda data: [row["id"] for row in _rows(data, ";")],
}


def download(catalogue, name, identifier=None, **parameters):
    path = f"records/{quote(identifier, safe='')}/export" if identifier else "export"
    response = catalogue.client.get(f"/api/v1/{path}", params={"format": name, **parameters})
    assert response.status_code == 200, response.text
    assert response.headers["content-type"].startswith(FORMATS[name].media_type)
    assert re.fullmatch(r'attachment; filename="[\w.-]+"', response.headers["content-disposition"])
    return response.content


@pytest.mark.parametrize("name", FORMATS)
def test_a_search_is_exported_whole_and_in_order(sample, many, name):
    everything = sample.ids(sort="date_desc") + sample.ids(sort="date_desc", page=2)
    assert IDENTIFIERS[name](download(sample, name, sort="date_desc")) == everything
    assert IDENTIFIERS[name](download(sample, name, q="zzzzzz")) == []
    several_steps = IDENTIFIERS[name](download(many, name, year_to=1614))
    assert len(set(several_steps)) == len(several_steps) == many.search(year_to=1614)["total"] > 500


@pytest.mark.parametrize("name", FORMATS)
def test_every_awkward_record_reads_back(awkward, name):
    identifiers = set(awkward.ids()) - ({"LONG"} if name == "marc" else set())
    assert {"CONTROL", "TAG", "a/b c?é#%"} <= identifiers
    for identifier in identifiers:
        assert IDENTIFIERS[name](download(awkward, name, identifier)) == [identifier]


@pytest.mark.parametrize("path", ["records/LONG/export", "export"])
def test_iso_2709_refuses_an_oversize_record_before_sending_any(awkward, path):
    response = awkward.client.get(f"/api/v1/{path}", params={"format": "marc"})
    assert (response.status_code, response.json()["parameter"]) == (400, "format")
    assert re.search("LONG.*327.*XML", response.json()["detail"])


def test_too_large_a_search_is_refused_and_not_cut_short(many):
    response = many.client.get("/api/v1/export?format=ris")
    assert response.status_code == 400
    assert f"{MOST_RECORDS:,}" in response.json()["detail"]


def test_an_uncertain_date_is_valid_in_every_format(awkward):
    date = awkward.get("records/RANGE")["date"]
    assert (date["text"], date["from"], date["to"]) == ("[tra il 1750 e il 1760]", 1750, 1760)
    for identifier, interval, parts in [
        ("RANGE", "1750/1760", [[1750], [1760]]),
        ("OPEN", "1950/..", [[1950], [0]]),
    ]:
        work = json.loads(download(awkward, "jsonld", identifier))
        assert ("dateCreated" in work, work["temporal"]) == (False, interval)
        assert json.loads(download(awkward, "csl", identifier))[0]["issued"]["date-parts"] == parts
        assert (
            etree.fromstring(download(awkward, "dc", identifier)).findtext(f"{DC}date") == interval
        )


def test_bibtex_keeps_text_as_text(awkward):
    (entry,) = bibtexparser.parse_string(
        download(awkward, "bibtex", "MARKUP").decode(),
        append_middleware=[SeparateCoAuthors()],
    ).entries
    assert entry["author"] == ["{A and B}"]
    assert not re.search(r"(?<!\\)[%&#_~^]", entry["title"])
    (decoded,) = bibtexparser.parse_string(
        download(awkward, "bibtex", "MARKUP").decode(),
        append_middleware=[LatexDecodingMiddleware()],
    ).entries
    assert decoded["title"].startswith("50% & <b>più</b> #1 a_b")


@pytest.mark.parametrize("name", ["csv", "csv-semicolon"])
@pytest.mark.parametrize("excel_splits_at", ",;")
def test_no_cell_is_a_live_formula_in_any_excel(awkward, name, excel_splits_at):
    text = download(awkward, name, "FORMULA").decode("utf-8-sig")
    cells = [c for row in csv.reader(io.StringIO(text), delimiter=excel_splits_at) for c in row]
    assert "=1+1" in text
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


def test_a_citation_manager_gets_maker_title_and_date(sample):
    (ris,) = rispy.loads(download(sample, "ris", "XXX0000001").decode())
    assert (ris["type_of_reference"], ris["authors"]) == ("ART", ["Dürer, Albrecht"])
    assert (ris["title"], ris["year"]) == ("Melencolia I", "1514")
    (csl,) = json.loads(download(sample, "csl", "XXX0000001"))
    assert (csl["type"], csl["author"]) == ("graphic", [{"family": "Dürer", "given": "Albrecht"}])
    assert csl["URL"] == "http://testserver/records/XXX0000001"


def test_a_citation_names_makers_but_no_dedicatee():
    plate = record(
        "A",
        "<<La >>battaglia",
        "210 ##$aRoma$cSalamanca$d[1540?]",
        "215 ##$a1 stampa$cbulino$d200 x 300 mm",
        "700 #0$aRaffaello : Sanzio$f <1483-1520>$4900",
        "702 #1$aRaimondi$b, Marcantonio$4350",
        "702 #1$aFarnese$b, Alessandro$4280",
        "899 ##$aBiblioteca civica$cSt. 4",
        part_of("S", "Storie", "3"),
    )
    assert citation(mapped(plate), "https://example.org/records/A") == (
        "Raffaello Sanzio; Raimondi, Marcantonio. La battaglia. In: Storie, 3. "
        "Roma: Salamanca, [1540?]. 1 stampa : bulino, 200 x 300 mm. Biblioteca civica, St. 4. "
        "https://example.org/records/A"
    )


def test_marc_is_unimarc_whatever_came_and_the_original_is_on_offer(catalogue):
    catalogue.index(other_flavours_file(catalogue.folder))
    records = _iso2709(download(catalogue, "marc"))
    assert sorted(marc["200"]["a"] for marc in records) == ["Harbour at dawn", "Porto di Massaua"]
    originals = [r.original for r in read_bytes(download(catalogue, "original"), "x")]
    assert set(originals) == set(all_originals(catalogue.store))
    assert {original.flavour for original in originals} == {"marc21", "sbnmarc"}
