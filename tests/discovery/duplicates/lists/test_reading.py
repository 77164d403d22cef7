import gzip
import io
from datetime import date

import openpyxl
import pytest
import xlsxwriter

from catalog.draft import Draft
from discovery.duplicates.lists.reading import DraftError, read_list
from indexer.readers.sheets.grid import Limits
from tests.records import authority, record

FORLI = Draft("Città di Forlì; veduta", names=("Dürer, Albrecht",), date="1761")
PLAIN = 'title,names,date\nCittà di Forlì; veduta,"Dürer, Albrecht",1761\n'


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        PLAIN.encode(),
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.replace("\n", "\r\n").encode("cp1252"),
        PLAIN.replace("\n", "\r").encode(),
        f"Acquisti 2024\n\n{PLAIN}\n,,\n".encode(),
        'sep=;\nANNO; Autore/i ;Titolo\n1.761;Dürer, Albrecht;"Città di Forlì; veduta"'.encode(),
        *(PLAIN.replace("1761", year).encode() for year in ("1\xa0761", "１７６１", "1.761E+03")),
        "Titolo\tAutore\tData\nCittà di Forlì; veduta\tDürer, Albrecht\t1761,0\t\n".encode(
            "utf-16"
        ),
        workbook(
            [["Acquisti"], [], ["Anno", "TITOLO", "Autore"], [1761, FORLI.title, *FORLI.names]]
        ),
        workbook(
            [["Note"]],
            [[None, "Title", "Artist", "Year"], [None, FORLI.title, *FORLI.names, 1761.0]],
        ),
    ],
    ids=range(13),
)
def test_one_list_as_people_save_it(data):
    drafts = read_list(data, "list")
    assert [entry.source for entry in drafts.entries] == [FORLI]
    assert [column for column in drafts.columns if column.in_doubt] == []


def test_dates_sizes_and_several_names():
    header = ["Titolo", "Data", "Altezza (cm)", "Larghezza (cm)", "Autore", "Incisore"]
    (entry,) = read_list(
        workbook([header, [1984, date(1911, 4, 29), 40.5, 54, "Reni", "Cunego"]]), "l"
    ).entries
    assert entry.source == Draft(
        "1984", names=("Reni", "Cunego"), date="1911-04-29", dimensions="40.5 cm x 54 cm"
    )


def test_a_single_column_keeps_its_commas():
    assert read_list(b"Titolo\nRoma, il Foro\n", "l").entries[0].source == Draft("Roma, il Foro")


def test_unknown_columns_and_faulty_rows_are_named_and_kept():
    drafts = read_list(b"Inv.,Titolo,Titoli\n1,Tosca,x\n\n2,,y\n3,Roma, il Foro,z\n", "l")
    assert drafts.header == ["Inv.", "Titolo", "Titoli", "column 4"]
    assert [column.field for column in drafts.columns] == ["inventory", "title", "", ""]
    assert [(e.position, e.source, e.problem[:17]) for e in drafts.entries] == [
        (2, Draft("Tosca"), ""),
        (4, None, "it has no title"),
        (5, None, "it has more cells"),
    ]
    assert drafts.entries[2].cells == ["3", "Roma", "il Foro", "z"]


def test_a_file_of_records_is_a_list_too():
    text = "\n".join([record("A", "Tosca"), authority("N", "Mucha"), record("B", None)])
    first, second = read_list(text.encode(), "l").entries
    assert (first.source.title, second.position, second.source) == ("Tosca", 3, None)


def far_corner():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1048576"] = "Titolo", "x"
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"Opera,Autore\nTosca,Hohenstein\n", "'Opera', 'Autore'"),
        (workbook([["Opera", "Autore"]]), "'Opera', 'Autore'"),
        (b"Titolo\n", "no rows"),
        (b'Titolo\nTosca\n"Iris\nCabiria\n', "row 3 has an unclosed quotation mark"),
        (workbook([["Titolo"]])[:-200], "damaged"),
        (far_corner(), "spans over"),
        (b"Titolo\n" + b"a" * 40_000, "row 2, column 1, passes the limit of 32,767"),
        (b"Titolo" + b",a" * 200, "201 columns"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_list_is_refused_with_its_cause(data, cause):
    with pytest.raises(DraftError, match=f"^list.*{cause}") as refusal:
        read_list(data, "list")
    assert refusal.value.message.italian != refusal.value.message


def sharing_a_string(rows, columns):
    """Excel keeps a text once, however many cells have it."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Titolo", "Autore"])
        for row in range(1, rows):
            sheet.write_row(row, 0, ["a" * 32_000] * columns)
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        # What follows the limit is never read: it would be refused for its quotation mark.
        (lambda: b"Titolo\n" + b"Tosca\n" * 101 + b'"', "100 rows"),
        (lambda: b"Titolo\n" + b"\n" * 2_000 + b'Tosca\n"', "1,000 blank rows"),
        (lambda: b"Titolo\n" + (b"a" * 30_000 + b"\n") * 4 + b'"', "row 5 .* 100,000 characters"),
        (lambda: sharing_a_string(10, 2), "row 3 .* 100,000 characters"),
        (lambda: sharing_a_string(100, 60), "MB of memory"),
        (lambda: gzip.compress(record("A", "Tosca").encode() * 101), "100 rows"),
    ],
    ids=["rows", "blanks", "text", "shared text", "memory", "records"],
)
def test_reading_stops_at_a_limit(data, cause):
    with pytest.raises(DraftError, match=cause) as refusal:
        read_list(data(), "l", limits=Limits(rows=100, characters=100_000, blank_rows=1_000))
    assert refusal.value.is_too_large


def test_merged_cells_hold_for_all_their_rows_and_columns():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for cells, text in {
            "B3:B4": "Titolo", "C3:C4": "Autore", "D3:E3": "Misure (cm)", "C5:C6": "Reni",
        }.items():  # fmt: skip
            sheet.merge_range(cells, text)
        sheet.write_row("D4", ["Altezza", "Larghezza"])
        sheet.write_column("B5", ["Aurora", "Cleopatra", "Roma"])
        sheet.write_row("D5", [20, 30.5])
    assert [(e.position, e.source) for e in read_list(file.getvalue(), "l").entries] == [
        (5, Draft("Aurora", names=("Reni",), dimensions="20 cm x 30.5 cm")),
        (6, Draft("Cleopatra", names=("Reni",))),
        (7, Draft("Roma")),
    ]
