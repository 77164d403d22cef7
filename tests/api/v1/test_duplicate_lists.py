"""Lists by upload and at the command line, and the whole catalogue."""

import csv
import io
import json

import openpyxl
import pytest

LIST = (
    "=Inv;Titolo;Autore;Anno;Misure\n"
    "=1+1;Bitter Campari;L. Cappiello;1921;200 x 140 cm\n"
    "@A1;Bitter Campari;Cappiello;1921;100 x 70 cm\n"
    "<r><f>1</f></r>;Zeppelin;;;\n"
    "{=1};;Mucha;;\n"
).encode("cp1252")
VERDICTS = ["duplicate", "related", "different", None]


def upload(sample, data=LIST, path="/api/v1/duplicates/list", **parameters):
    return sample.client.post(path, files={"file": ("list.csv", data)}, params=parameters)


def test_the_same_list_comes_back_with_verdicts(sample):
    checked = upload(sample, lang="en").json()
    assert checked["unknown_columns"] == ["=Inv"]
    assert [row["verdict"] for row in checked["rows"]] == VERDICTS
    first, second, third, fourth = checked["rows"]
    assert first["cells"][:2] == ["=1+1", "Bitter Campari"]
    assert "Bitter Campari" in sample.client.get(first["link"]).text
    assert "Dimensions: The size of the image differs." in second["reason"]
    assert third["best_match"] is None and "no title" in fourth["reason"]


ACCESSIONS = (
    b"Data;Titolo;Autore;Misure\n"
    b"12/03/1965;Bitter Campari;Cappiello;200 x 140 cm\n"
    b"12/03/1965;Il tuffatore;Nino Migliori;24 x 30 cm\n"
    b"12/03/1965;Il tuffatore;Migliori, Nino;240 x 300 mm\n"
    b"12/03/1965;Il tuffatore;Migliori, Nino;50 x 60 cm\n"
)


def test_a_column_in_doubt_is_no_reason_to_create_a_record_until_it_is_settled(sample):
    checked = upload(sample, ACCESSIONS, lang="en").json()
    assert [(c["field"], c["in_doubt"]) for c in checked["read_as"]] == [
        ("date", True), ("title", False), ("names", False), ("dimensions", False),
    ]  # fmt: skip
    assert "'Data'" in checked["warnings"][0] and "'Data'" in checked["rows"][0]["reason"]
    assert checked["rows"][0]["verdict"] == "possible"
    for choice, verdict in (("data=ignore", "duplicate"), ("#1=date", "related")):
        checked = upload(sample, ACCESSIONS, column=choice).json()
        assert (checked["rows"][0]["verdict"], checked["warnings"]) == (verdict, [])
    headers = upload(sample, ACCESSIONS, format="csv").headers
    assert headers["Bulino-Columns"].startswith("Data=date, Titolo=title")
    assert headers["Bulino-Doubtful-Columns"] == "Data"


def test_rows_are_checked_against_each_other(sample):
    rows = upload(sample, ACCESSIONS, lang="en").json()["rows"]
    assert [row["same_as_row"] for row in rows] == [None, None, 3, None]
    assert "as row 3 of this list" in rows[2]["reason"]


@pytest.mark.parametrize(
    ("path", "sent", "words"),
    [
        ("/list", {"files": {"file": ("a.csv", b"Opera;Autore\nTosca;X\n")}}, "nessuna colonna"),
        ("/list", {"files": {"file": ("a.png", b"\x89PNG")}}, "a.png: è un"),
        ("/list", {"files": {"file": ("a", b"Titolo\n" + b"A\n" * 1001)}}, "1.000 righe"),
        ("/list", {"files": {"file": ("a", b"x" * 6 * 2**20)}}, "limite di 5 MB"),
        (
            "/list",
            {"files": {"file": ("a", LIST)}, "data": {"column": "X=date"}},
            "colonna «X»",
        ),
        ("/list", {"data": {"carried": "è"}}, "Scegli il file"),
        ("", {"data": {"record": "=LDR  00000nkm0\n=001  A"}}, "non ha titolo"),
        ("", {"data": {"record": "<html></html>"}}, "Il testo non contiene"),
    ],
)
def test_the_italian_page_says_in_italian_what_is_wrong(sample, path, sent, words):
    page = sample.client.post(f"/duplicates{path}?lang=it", **sent)
    assert page.status_code in (400, 413) and words in page.text
    assert '<span lang="en">' not in page.text


def test_no_cell_can_act_as_a_formula(sample):
    rows = list(csv.reader(io.StringIO(upload(sample, format="csv").content.decode("utf-8-sig"))))
    assert [row[0] for row in rows[:3]] == ["'=Inv", "'=1+1", "'@A1"]
    sheet = openpyxl.load_workbook(io.BytesIO(upload(sample, format="xlsx").content)).active
    assert [cell.value.strip() for cell in sheet["A"]] == [
        "=Inv",
        "=1+1",
        "@A1",
        "<r><f>1</f></r>",
        "{=1}",
    ]
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
    assert [cell.value for cell in sheet["F"]] == ["verdict", *VERDICTS]


@pytest.mark.parametrize("path", ["/api/v1/duplicates/list", "/duplicates/list"])
@pytest.mark.parametrize(
    ("data", "status", "cause"),
    [
        (b"Titolo\n" + b"Tosca\n" * 1001, 413, "1,000 rows"),
        (b"x" * 6 * 2**20, 413, "5 MB"),
        (b"\x89PNG", 400, "PNG picture"),
    ],
    ids=["rows", "size", "picture"],
)
def test_a_refused_upload_says_why(sample, path, data, status, cause):
    response = upload(sample, data, path, lang="en")
    assert response.status_code == status and cause in response.text


def test_the_command_checks_a_list(sample, bulino, tmp_path):
    (tmp_path / "list.csv").write_bytes(LIST)
    options = ["--output", "out.json", "--column", "Autore=incisore"]
    done = bulino("duplicates", "list.csv", *options, catalogue=sample)
    assert done.returncode == 3 and "Column 'Anno': Date." in done.stderr
    assert "'=Inv'" in done.stderr and "row 5: it has no title" in done.stderr
    rows = json.loads((tmp_path / "out.json").read_text("utf-8"))["rows"]
    assert [row["verdict"] for row in rows] == VERDICTS


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["nowhere.csv"], 1, "Cannot read nowhere.csv"),
        (["a.csv", "--column", "Anno=quando"], 2, "The fields are: title,"),
        (["-o", "out.pdf"], 2, ".xlsx, .csv, .json"),
        (["a.csv", "-o", "a.csv"], 2, "overwrite"),
    ],
)
def test_the_command_refuses_before_it_works(bulino, arguments, status, cause):
    done = bulino("duplicates", *arguments)
    assert done.returncode == status and cause in done.stderr


def test_the_command_surveys_the_whole_catalogue(sample, bulino, tmp_path):
    assert bulino("duplicates", "-o", "all.xlsx", catalogue=sample).returncode == 0
    rows = list(openpyxl.load_workbook(tmp_path / "all.xlsx")["records"].values)[1:]
    group_of = {row[4]: row[1] for row in rows}
    assert group_of["XXX0000067"] == group_of["XXX0000146"] != group_of["XXX0000102"]
    assert not {"XXX0000057", "XXX0000059"} & group_of.keys()  # two states of one plate
