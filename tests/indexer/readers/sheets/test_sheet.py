"""Columns as people head and fill them. A sheet is written with `/ ` between its rows."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog import codes
from indexer.readers.sheets.grid import Limits, SheetError
from indexer.readers.sheets.headers import read_choices, read_header
from indexer.readers.sheets.sheet import read_sheet
from indexer.readers.sheets.values import draft_of_row


def sheet_of(text, *choices, unit=""):
    return read_sheet(text.replace(" / ", "\n").encode(), read_choices(choices, unit), Limits())


def drafted(sheet, field):
    return [getattr(draft_of_row(row.values), field) for row in sheet.rows]


# `?` marks a reading in doubt, and `-` a column that is not understood.
@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("Titolo;Data;Anno / A;12/03/2024;1514", "accession_date? date"),
        ("Titolo;Anno;Datazione / A;1987;sec. XVII", "accession_date? date"),
        ("Titolo;Data;Anno / A;1890;1890", "-? date"),
        ("Titolo;Data / A;12/03/24 / B;45363", "accession_date?"),
        ("Titolo;Data / A;29/04/1911", "date?"),
        ("Titolo;Data / A;29/04/1911 / B;circa 1900", "date"),
        ("Titolo;Data (acquisto);Data / A;1950;1600", "accession_date date"),
        ("Titolo;Data di acquisto;Anno di stampa / A;1950;1600", "accession_date date"),
        ("Titolo;Anno / A;Roma / B;Milano", "-?"),
        ("Titolo;Stato / A;buono / B;discreto, con gore", "condition"),
        ("Titolo;Stato / A;II/III / B;avanti lettera / C;2", "state"),
        ("Titolo;Stato / A;Italia / B;Francia", "-?"),
        ("Titolo;Numero / A;1 / B;2 / C;4", "row_number?"),
        ("Titolo;N.;Serie / A;1;Carceri / B;2;Vedute / C;3;", "row_number? series"),
        ("Titolo;N°;Serie / A;1;Carceri / B;2;Carceri", "number? series"),
        ("Titolo;Numero;Serie / A;7;Carceri / B;2;Vedute", "number series"),
        ("Titolo;Numero / A;Tav. I / B;Tav. II", "number"),
        ("Titolo;Nome;Cognome / A;Guido;Reni", "forename surname"),
        ("Titolo;Autore;Nome / A;Reni;Guido", "surname forename"),
        ("Titolo;Autore;Nome / A;Reni, Guido;Maria", "names -?"),
        ("Titolo;Nome / A;Guido Reni", "names"),
        ("Title;full_name;cited_name / A;Irving Ramsey Wiles;Wiles, Irving R.", "- names"),
        ("Titolo;Autore 1;Autore 2 / A;Carracci, Annibale;Carracci, Agostino", "names names"),
        ("Titolo;Materiale;Tipo / A;carta;stampa", "support material"),
        ("Titolo;Materiale / A;acquaforte", "technique"),
        ("Titolo;Luogo / A;Cassetto 3 / B;Deposito", "storage"),
        ("Titolo;Collezione / A;Fondo Corsini", "provenance"),
        ("Titolo;Collezione / A;Vedute di Roma", "series?"),
        ("Titolo;Formato / A;jpg", "-?"),
        ("Titolo;Cornice / A;50 x 70 cm", "-"),
        ("Titolo;Lastra (mm);Misure foglio / A;10x20;3x4 cm", "dimensions sheet_dimensions"),
        ("Titolo;H;L / A;24;18", "height? width?"),
        ("Titolo;Altezza;Larghezza;Unità / A;24;18;cm", "height width unit"),
        ("Titolo;Altezza in cm / A;24", "height?"),
        ("SGTT;AUTN;DTSI;MTC;INVN / A;Reni;1600;bulino;7", "names date_from technique inventory"),
        ("dc:title;dc.creator;Riferimenti / A;Reni;Bartsch 12", "names repertories"),
    ],
)
def test_a_column_is_judged_by_its_header_and_its_contents(text, readings):
    title, *columns = sheet_of(text).columns
    assert title.field == "title"
    assert " ".join((c.field or "-") + "?" * c.in_doubt for c in columns) == readings
    assert all(column.why.italian for column in columns if column.in_doubt)


@pytest.mark.parametrize(
    ("text", "field", "values"),
    [
        ("Titolo;Anno / A;22/02/1904 / B;1600 / C;1905-01-23", "date", ["1514", "1600", "1850"]),
        ("Titolo;Year / A;2/22/1904 / B;3/1/1904", "date", ["1514", "1522"]),
        ("Titolo;Anno / A;22-feb-04", "date", ["1514"]),
        ("Titolo;Data / A;1904-02-22 / B;1911-04-29", "date", ["1904-02-22", "1911-04-29"]),
        ("Titolo;Anno / A;1514 / B;45363 / C;s.d. / D;0", "date", ["1514", "", "", ""]),
        ("Titolo;Dal;Al / A;1600;1650 / B;1700;1700", "date", ["1600 - 1650", "1700"]),
        ('Titolo;Luogo / A;Roma / B;idem / C;"""" / D; / E;id.', "place", [*["Roma"] * 3, "", ""]),
        ("Titolo;Anno / Ignoto;1600 / idem;1601 / ?;1602", "title", ["Ignoto", "Ignoto", ""]),
        ("Titolo;Autore / A;n.d. / B;- / C;Anonimo / D;#N/A", "names", [()] * 4),
        ("Titolo;Cognome;Nome / A;Reni;G. / B;Cima;", "names", [("Reni, G.",), ("Cima",)]),
        ("Titolo;Autore / A;Reni|ignoto|Cunego", "names", [("Reni", "Cunego")]),
        ("Titolo;Stato / A;2 / B;II, buono / C;buono / D;I", "state", ["2", "II, buono", "", "I"]),
        ("Titolo;H (cm);L / A;２４;18,6 / B;n.d.;18", "dimensions", ["24 cm x 18,6 cm", ""]),
        ("Titolo;H (cm);L / A;24;18 / B;24-mag;18", "dimensions", ["24 cm x 18 cm", ""]),
        ("Titolo;Misure (cm); / A;24;18", "dimensions", ["24 cm x 18 cm"]),
        ("Titolo;Misure (mm); / ;Alt.;Largh. / A;24;18", "dimensions", ["24 mm x 18 mm"]),
        (";Foglio (cm); / Titolo;Altezza;Base / A;24;18", "dimensions", ["foglio 24 cm x 18 cm"]),
        ("Titolo;Altezza;Base / ;mm;mm / A;24;18", "dimensions", ["24 mm x 18 mm"]),
        ("Titolo;Anno / Title;Year / A;1600 / Titolo;Anno / B;", "title", ["A", "B"]),
        ("N;Titolo;Euro / 1;A;10 / ;Totale;10 / TOTALE: 1 stampa;;", "title", ["A"]),
        ("Titolo;Anno / Total;1960 / Total eclipse;", "title", ["Total", "Total eclipse"]),
    ],
)  # fmt: skip
def test_a_cell_is_read_as_it_was_meant(text, field, values):
    assert drafted(sheet_of(text), field) == values


def test_what_is_left_out_is_named_with_its_place():
    assert sheet_of("Titolo;Anno / A;1514 / B;45363 / Totale;2").notes == [
        "Row 4 is a total, and was left out.",
        "Column 'Anno', row 3: '45363' does not fit 'Date' and was left out.",
    ]


@pytest.mark.parametrize(
    ("text", "choices", "field", "value"),
    [
        ("Titolo;Data;Anno / A;1950;1600", ["DATA=date"], "date", "1950"),
        ("Titolo;Data / A;22/02/1904", ["Data=day"], "date", "22/02/1904"),
        ("Titolo;Stato / A;buono", ["Stato=state"], "state", "buono"),
        ("Titolo;Anno / A;1600", ["Anno=ignore"], "date", ""),
        ("Elenco / Opera;Chi / A;Reni", ["Opera=titolo", "#2=names"], "names", ("Reni",)),
        ("Opera / Roma, il Foro", ["#1=title"], "title", "Roma, il Foro"),
    ],
)
def test_the_user_settles_a_column(text, choices, field, value):
    sheet = sheet_of(text, *choices)
    assert drafted(sheet, field) == [value]
    assert not any(column.in_doubt for column in sheet.columns)


def test_a_unit_is_never_guessed_but_can_be_given():
    text = "title;item_height;item_width / A;12.5;5"
    assert drafted(sheet_of(text), "dimensions") == ["12.5 x 5"]
    assert drafted(sheet_of(text, unit="in"), "dimensions") == ["12.5 in. x 5 in."]


@pytest.mark.parametrize(
    ("choice", "cause"),
    [
        ("Anno", "COLUMN=FIELD"),
        ("Anno=date", "no column 'Anno'. Its columns are: 'Titolo', 'Data'"),
        ("Data=date", "by its number: #2, #3"),
        ("Titolo=ignore", "no column is read as the title"),
    ],
)
def test_a_wrong_choice_is_refused(choice, cause):
    with pytest.raises(SheetError, match=cause):
        sheet_of("Titolo;Data;Data / A;1;2", choice)


def test_every_listed_header_names_its_field():
    listed = [(field, h) for field, entry in codes.table("column").items() for h in entry.words]
    assert [(field, h) for field, h in listed if field not in read_header(h).fields] == []


HEADERS = st.sampled_from([h for entry in codes.table("column").values() for h in entry.words[:3]])
CELLS = st.sampled_from(
    ["", "1", "²", "1514", "45363", "22/02/1904", "31/12/9999", "idem", "?", "Reni", "Tot", "1e+9"]
)  # fmt: skip


@settings(max_examples=60)
@given(st.lists(HEADERS, max_size=6), st.lists(st.lists(CELLS, max_size=8), max_size=4))
def test_any_table_is_read_or_refused(headers, rows):
    with suppress(SheetError):
        sheet = sheet_of(" / ".join(";".join(row) for row in [["Titolo", *headers], *rows]))
        assert all(len(row.cells) == len(sheet.columns) for row in sheet.rows)
        assert len(drafted(sheet, "title")) <= len(rows)
