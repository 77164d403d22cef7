"""A spreadsheet as a catalogue."""

import csv
import gzip
import io
import random
import re
from datetime import date

import openpyxl
import pytest

from catalog import isbd
from catalog.privacy.view import public_view
from catalog.unimarc.bibliographic import read_record
from indexer.loads.account import Account, LoadError
from indexer.loads.intake import find_files, read_files, usable
from indexer.loads.spreadsheets import Columns

INVENTORY = """\
Inventario;Titolo;Autore;Incisore;Anno;Tecnica;Misure (cm);Serie;Tavola;Collocazione;Valore;Donatore
12/A;Ponte Rotto;Vasi, G. (1710-1782);Rossi, Ada;1754;acquaforte;21 x 32;Vedute;3;St. 4;9137;Segreti
13;Vedute;Anonimo romano;;sec. XVIII;;;;;St. 1;;
"""


def load(*paths, asked=(), unit=""):
    account = Account()
    readings = read_files(find_files(paths), account, columns=lambda: Columns((), asked, unit))
    return {found.identity.id: found.original for found in usable(readings, account)}, account


def published(original):
    return read_record(public_view(original).original.to_unimarc())[0]


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (path := tmp_path / "inventario.csv").write_text(text, encoding="utf-8")
        return load(path, **options)

    return read


def test_a_row_is_a_whole_record(read):
    originals, account = read(INVENTORY)
    record, album = published(originals["12/A"]), published(originals["13"])
    assert isbd.description(record) == "Ponte Rotto. - 1754. - 1 stampa : acquaforte ; 21 x 32 cm"
    assert [(name.heading, name.roles) for name in record.names] == [
        ("Vasi, G. <1710-1782>", ()),
        ("Rossi, Ada", ("350",)),
    ]
    assert (record.parent.id, record.parent.sequence, album.is_set) == ("13", "3", True)
    assert [(copy.shelfmark, copy.inventory) for copy in record.holdings] == [("St. 4", "12/A")]
    assert (album.names, album.responsibility) == ((), ("[Anonimo romano]",))
    (lines,) = account.tables.values()
    assert "Valore: not understood, not published." in lines


def test_the_row_is_kept_whole_and_only_what_is_understood_is_published(read):
    original = read(INVENTORY)[0]["12/A"]
    for private in ("9137", "Segreti", "Valore"):
        assert private in original.text
        assert private not in public_view(original).original.text


@pytest.mark.parametrize(
    ("header", "cell", "asked", "is_published"),
    [
        ("Note", "Firmata a matita", (), True),
        ("Note", "Dono Firmata, 1987", (), False),
        ("Note", "Firmata, vale € 300", (), False),
        ("Note (interne)", "Firmata", (), False),
        ("Note", "Firmata", ("Note=ignore",), False),
        ("Note", "Dono Firmata", ("Note=notes",), True),
        ("Ubicazione", "Firmata", (), False),
        ("Ubicazione", "Firmata", ("Ubicazione=storage",), True),
        ("Provenienza", "Firmata", (), False),
        ("Xyz", "Firmata", ("Xyz=subject",), True),
        ("SGTI - Identificazione", "Firmata", (), True),
        ("dc:description", "Firmata", (), True),
        ("650$a", "Firmata", (), True),
    ],
)
def test_what_is_published(read, header, cell, asked, is_published):
    originals, _ = read(f"Inv;Titolo;{header}\n1;Ponte;{cell}\n", asked=asked)
    assert ("Firmata" in public_view(originals["1"]).original.text) == is_published


@pytest.mark.parametrize(
    "text",
    [
        "INVN,SGTT,AUTN,DTSI,DTSF,MTC,MISU,MISA,MISL\n7,Ponte,Vasi,1754,1754,acquaforte,mm,210,320\n",
        "dc:identifier,dc:title,dc:creator,dc:date,dcterms:medium,dcterms:extent\n"
        "7,Ponte,Vasi,1754,acquaforte,210 x 320 mm\n",
        "001\t245$a\t100$a\t264$c\t300$a\t300$b\t300$c\n"
        "7\tPonte.\tVasi,\t1754.\t1 stampa :\tacquaforte ;\t210 x 320 mm\n",
        "001\t200\t700$a\t210\t215\n"
        "7\t1\\$aPonte\tVasi\t\\\\$d1754\t$a1 stampa$cacquaforte$d210 x 320 mm\n",
    ],
)
def test_headers_of_other_standards(read, text):
    record = published(read(text)[0]["7"])
    assert isbd.description(record) == "Ponte. - 1754. - 1 stampa : acquaforte ; 210 x 320 mm"
    assert [name.heading for name in record.names] == ["Vasi"]


def test_an_untitled_first_row_is_no_second_header(read):
    text = "SGTI;SGTT;AUTR;MISU;MISA;MISL;INVN\nveduta di Roma;;incisore;mm;210;320;55\n"
    assert isbd.description(published(read(text)[0]["55"])) == "[veduta di Roma]. - 210 x 320 mm"


def test_a_rows_own_unit_and_years_count(read):
    text = "INVN;SGTT;DTZG;DTSI;DTSF;MISU;MISA;MISL\n1;A;XVIII;1747;1761;mm;21;32\n2;B;XIX;;;;21;32"
    first, second = map(published, read(text, unit="cm")[0].values())
    assert (first.date.start, first.date.end, first.dimensions) == (1747, 1761, "21 x 32 mm")
    assert (second.date.text, second.dimensions) == ("sec. XIX", "21 x 32 cm")


def test_tags_keep_their_privacy(read):
    header = "001\t245$a\t541$a\t959$a\t942$n\tStima\n"
    text = header + "1\tPonte\tSEGRETO\tSEGRETO\t0\tSEGRETO\n2\tArco\t\t\t1\t\n"
    originals, _ = read(text)
    assert "SEGRETO" not in public_view(originals["1"]).original.text
    assert public_view(originals["2"]).original is None


@pytest.mark.parametrize(
    ("header", "cell", "is_public"),
    [("Riservato", "sì", False), ("Riservato", "forse", False), ("Riservato", "no", True),
     ("Riservato", "", True), ("Pubblica", "x", True), ("Pubblica", "", False)],
)  # fmt: skip
def test_a_column_can_keep_a_row_back(read, header, cell, is_public):
    original = read(f"Inv;Titolo;{header}\n1;Ponte;{cell}\n")[0]["1"]
    assert (public_view(original).original is not None) == is_public


@pytest.mark.parametrize(
    ("names", "roles", "expected"),
    [
        ("Rota, M.|Tiziano", "|after", [("Rota, M.", (), 1), ("Tiziano", ("900",), 3)]),
        ("Tiziano (inv.); Rota (inc.)", "", [("Rota", ("350",), 1), ("Tiziano", ("900",), 3)]),
        ("Fratelli Alinari", "fotografo", [("Fratelli Alinari", ("600",), 1)]),
        ("unknown American", "", []),
        ("[Rossi, Ada?]", "", [("Rossi, Ada", (), 1)]),
    ],
)
def test_names_and_their_roles(read, names, roles, expected):
    record = published(read(f'Inv,Title,Artist,Role\n1,Ponte,"{names}",{roles}\n')[0]["1"])
    assert [(n.heading, n.roles, n.responsibility) for n in record.names] == expected


def test_derived_identifiers_survive_sorting_and_inserted_rows(read):
    rows = [f"Veduta {n % 7};{1700 + n % 5};Z{n}" for n in range(60)]
    before, account = read("\n".join(["Titolo;Anno;Xyz", *rows]))
    rows.append("Nuova;1800;Z")
    random.Random(1).shuffle(rows)
    after, _ = read("\n".join(["Titolo;Anno;Xyz", *rows]))
    assert len(before) == 60
    assert before.items() < after.items()
    assert account.groups["warning", "identifier derived"].count == 60


def test_no_row_is_lost_without_a_word(read):
    text = "Inv;Titolo;Anno;Tecnica\n1;Recto;;\n1;Verso;;\n2;;1800;bulino\nCassetto B;;;\n;```;;\n"
    originals, account = read(text)
    assert sorted(published(o).title for o in originals.values()) == [
        "Recto",
        "Verso",
        "[Senza titolo]",
    ]
    assert "row 5 (Cassetto B)" in account.told(account.groups["rejected", "no title"].example)


def test_a_misspelt_column_stops_the_load(read):
    with pytest.raises(LoadError, match="No spreadsheet has a column 'Notte'"):
        read("Titolo;Note\nPonte;x\n", asked=("Notte=ignore",))
    with pytest.raises(LoadError, match="--column HEADER=title"):
        read("Cosa;Quando\nPonte;1800\n")


def test_every_sheet_of_a_workbook_is_loaded(tmp_path):
    book = openpyxl.Workbook()
    for name, rows in {"Stampe": [[1, "Ponte"]], "Vuoto": [], "Foto": [[2, "Porto"]]}.items():
        sheet = book.create_sheet(name)
        for row in (["Inv.", "Titolo"], *rows):
            sheet.append(row)
    book.save(tmp_path / "inventario.xlsx")
    assert load(tmp_path)[0].keys() == {"1", "2"}


def test_a_spreadsheet_beside_an_export_is_loaded_only_if_named(tmp_path):
    (tmp_path / "accessioni.csv.gz").write_bytes(gzip.compress(INVENTORY.encode()))
    (tmp_path / "export.mrk").write_text("=LDR  00000nkm0 2200000   450 \n=001  A\n=200  1\\$aArco")
    originals, account = load(tmp_path)
    assert (originals.keys(), [*account.groups]) == ({"A"}, [("warning", "file skipped")])
    assert len(load(tmp_path, tmp_path / "accessioni.csv.gz")[0]) == 3


@pytest.fixture
def museum(data):
    return data.parent / "cases/inventory.csv"


def _respelt(cell):
    if re.fullmatch(r"\d{4}-\d\d-\d\d", cell):
        return f"{date.fromisoformat(cell):%d/%m/%Y}"
    return cell


def test_a_museums_table_gives_one_catalogue_however_it_is_saved(museum, tmp_path):
    header, *rows = csv.reader(io.StringIO(museum.read_text("utf-8")))
    sizes = (header.index("item_width"), header.index("item_height"))
    rows = [
        [c.replace(".", ",") if n in sizes else _respelt(c) for n, c in enumerate(r)] for r in rows
    ]
    with (other := tmp_path / "altro.txt").open("w", encoding="utf-16", newline="") as file:
        csv.writer(file, delimiter=";").writerows([["Inventario 2020"], [], header, *rows[::-1]])
    first, second = (
        {key: public_view(original).original for key, original in load(path, unit="in")[0].items()}
        for path in (museum, other)
    )
    assert first == second
    assert published(first["06.19.22"]).dimensions == "356 x 438 mm"


def test_a_museums_table_becomes_a_catalogue(museum, catalogue, bulino, tmp_path):
    done = bulino("index", museum, "--report", "report.csv", catalogue=catalogue)
    assert done.returncode == 0, done.stderr
    assert "physical_location: where it is kept, not published" in done.stdout
    assert "--unit" in (tmp_path / "report.csv").read_text("utf-8")
    kinds = catalogue.get("search")["facets"]["material"]
    assert {kind["value"]: kind["count"] for kind in kinds} == {"i": 147, "b": 85, "f": 68}
    assert catalogue.get("records/06.19.22")["date"]["from"] == 1893
    assert "Not on View" not in catalogue.client.get("/originals/06.19.22").text
    (tmp_path / "bulino.toml").write_text('unit = "in"\n[columns]\nphysical_location = "storage"')
    assert bulino("update", museum, catalogue=catalogue).returncode == 0
    page = catalogue.client.get("/records/06.19.22").text
    assert "Not on View" in page
    assert "356 x 438 mm" in page
