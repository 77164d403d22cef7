import csv
from itertools import pairwise

import pytest

from analyzers import sort_keys as keys
from analyzers.marks import strip_marks, strip_name_marks


def test_keys_agree_with_sbn(data):
    with (data.parent / "sbn/sort-keys.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    makers = {"title": keys.title_key, "place": keys.place_key, "sequence": keys.sequence_key}
    assert len(rows) > 100
    for row in rows:
        kind, text = row["kind"], row["input"]
        key = makers[kind](text) if kind in makers else keys.name_key(text, kind[-1])
        assert key == row["key"], row
        if kind == "title":
            assert keys.second_title_key(text) == row["second_title_key"], row


@pytest.mark.parametrize(
    "marked",
    [
        "La *battaglia",
        "<<La >>battaglia",
        "\x88La \x89battaglia",
        "\x98La \x9cbattaglia",
        "\x1bHLa \x1bIbattaglia",
        "La battaglia",
    ],
)
def test_every_mark_shows_and_files_alike(marked):
    assert (strip_marks(marked), keys.title_key(marked)) == ("La battaglia", "BATTAGLIA")


@pytest.mark.parametrize(
    ("title", "language", "key"),
    [
        ("The Tempest", "eng", "TEMPEST"),
        ("A Roma", "ita", "A ROMA"),
        ("A Shipwreck", "eng", "SHIPWRECK"),
        ("Die Brücke", "ger", "BRUCKE"),
        ("[Il Colosseo]", "abs", "COLOSSEO"),
        ("L’estate", "", "ESTATE"),
        ("\x88\x89La Spezia", "ita", "LA SPEZIA"),
        ("Il", "ita", "IL"),
        ("Ritratto della signora ***", "ita", "RITRATTO DELLA SIGNORA"),
        ("Αθήνα", "gre", "ATHENA"),
        ("parola " * 20, "ita", ("PAROLA " * 7) + "P"),
    ],
)
def test_title_keys(title, language, key):
    assert keys.title_key(title, language) == key


@pytest.mark.parametrize("text", ["Signora ***", "M*A*S*H", "3 * 4", "a < b > c"])
def test_signs_that_are_no_marks_stay(text):
    assert strip_marks(text) == text


@pytest.mark.parametrize(
    ("marked", "shown"),
    [
        ("De_Pisis, Filippo", "De Pisis, Filippo"),
        ("Pietro : d'#Abano", "Pietro : d'Abano"),
        ("*Arti *grafiche", "Arti grafiche"),
    ],
)
def test_names_show_without_marks(marked, shown):
    assert strip_name_marks(marked) == shown


@pytest.mark.parametrize(
    "sequence",
    [
        ["1", "2", "2 bis", "10", ""],
        ["Tav. IV", "Tav. V", "Tav. IX", "Tav. L"],
        ["3", "3.1", "[4]", "5-6", "7"],
        ["II", "tav. 3", "n. 4", "XI"],
        ["A", "B", "C", "D", "E", "M", "N"],
        ["Tav. A", "Tav. B", "Tav. C", "Tav. D", "Tav. E"],
        ["XCIX", "C", "CI", "CDXCIX", "D", "DI", "CMXCIX", "M", "MI"],
        ["Tav. XCIX", "Tav. XCIX bis", "Tav. C", "Tav. Ca", "Tav. CI"],
        ["12", "12.1", "12 bis", "12ter", "12 quater", "12 quinquies", "13"],
        ["IV", "IVbis", "IV ter", "IVquater", "V"],
        ["12a", "12c", "12h", "12i", "12l", "12m", "13"],
        ["Stampe 2", "Stampe 10", "Stampe 10 bis"],
    ],
)
def test_parts_file_by_number(sequence):
    assert all(a < b for a, b in pairwise(map(keys.part_order, sequence)))


def test_lists_compare_digits_by_value():
    ordered = ["2 VEDUTE", "10 VEDUTE", "1000 MIGLIA", "A", "STUDIO 9", "STUDIO 010", "STUDIO A"]
    assert all(a < b for a, b in pairwise(map(keys.list_order, ordered)))


def test_a_letter_after_a_roman_numeral_files_with_its_number():
    plates = ["Tav. IV", "Tav. IVa", "Tav. IVb", "Tav. V", "Tav. Vbis", "Tav. IX"]
    assert sorted(plates, key=keys.part_order) == plates


@pytest.mark.parametrize(
    "shelf",
    [
        ["Stampe 2", "Stampe 10", "Stampe 10/3", "Stampe 10 bis", "Stampe 10 ter", "Stampe 11"],
        ["Stampe 10 ter", "Stampe 10 quater", "Stampe 10 quinquies"],
        ["St. A 9", "St. B 114", "St. C 2", "St. D 1", "St. L 1", "St. M 1", "Stampe 1"],
        ["A.I.9", "A.II.1", "A.IV.1", "A.V.1", "A.IX.1", "A.X.1", "A.XL.1", "B.I.1"],
        ["CART 1", "CD 1", "DIS 1", "DIV 1", "MAN 1", "MIX 1"],
        ["V 7", "IX 100", "XIV 3", "XIV 23", "XIV 23a", "XIV 23b", "XIV 24", "XV 7"],
    ],
)
def test_shelfmarks_file_as_they_stand(shelf):
    assert all(a < b for a, b in pairwise(map(keys.shelf_order, shelf)))


@pytest.mark.parametrize(
    "forms",
    [
        ["F.C. 1934", "FC1934", "fc 1934", " F. C. 01934"],
        ["Stampe 10 bis", "STAMPE.10BIS"],
        ["XIV, 23 a", "xiv.23A", "14 23a"],
        ["", " - "],
    ],
)
def test_one_shelfmark_however_it_is_typed(forms):
    assert len(set(map(keys.shelf_order, forms))) == 1
