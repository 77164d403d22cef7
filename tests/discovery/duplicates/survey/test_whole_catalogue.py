import pytest

from catalog.record import Name
from discovery.duplicates.survey import groups
from discovery.duplicates.survey.namesakes import NameInUse, likely_same_names
from discovery.duplicates.verdicts.profile import profile_of
from tests.records import mapped, part_of, record


def etching(identifier, title, *fields, size="405 x 545 mm"):
    usual = [
        "700 #1$aVasi$b, Giuseppe",
        "210 ##$aRoma$d1761",
        f"215 ##$a1 stampa$cacquaforte$d{size}",
    ]
    return profile_of(mapped(record(identifier, title, *usual, *fields)), catalogued=True)


def grouped(*profiles):
    return [group.ids for group in groups.find_groups(list(profiles))]


@pytest.mark.parametrize(
    "twin",
    [
        "Veduta del Porto di Ripetta",
        "Porto di Ripetta, vedute",
        "Veduta del Porto di Rpietta",
        "Ved. del Porto di Ripetta",
        "Veduta del Porto di Ri-petta",
    ],
)
def test_twins_are_grouped(twin):
    other = etching("C", "Veduta del Porto di Ancona")
    assert grouped(etching("A", "Veduta del Porto di Ripetta"), etching("B", twin), other) == [
        ("A", "B")
    ]


def test_a_middle_record_chains_no_unlike_ones():
    sizes = {"A": "400 x 545 mm", "B": "406 x 545 mm", "C": "414 x 545 mm"}
    assert grouped(*(etching(key, "Ponte Milvio", size=s) for key, s in sizes.items())) == [
        ("A", "B")
    ]
    first, second = (etching(f"S{n}", "Ponte Milvio", f"205 ##$a{n}. stato") for n in (1, 2))
    (group,) = grouped(first, etching("M", "Ponte Milvio"), second)
    assert len(group) == 2 and "M" in group


def test_the_surest_group_is_first():
    doubtful = etching("A", "Ponte Rotto"), etching("B", "Ponte Rotto", size="413 x 545 mm")
    sure = etching("Y", "Ponte Milvio"), etching("Z", "Il ponte Milvio")
    assert grouped(*doubtful, *sure) == [("Y", "Z"), ("A", "B")]


def test_plates_and_their_set_are_no_duplicates():
    plates = [etching(f"P{n}", "Capricci", part_of("S", "Capricci", str(n))) for n in (1, 2)]
    assert grouped(etching("S", "Capricci"), *plates) == []


@pytest.mark.parametrize("title", ["Untitled", "Ponte Milvio"])
def test_work_grows_linearly_with_records_of_one_title(title, monkeypatch):
    calls, likely = [], groups._likely
    monkeypatch.setattr(groups, "_likely", lambda *pair: calls.append(1) or likely(*pair))
    sizes = [f"{50 + 20 * x} x {600 + 40 * y} mm" for x in range(24) for y in range(25)]
    assert grouped(*(etching(f"U{n}", title, size=size) for n, size in enumerate(sizes))) == []
    assert len(calls) < 600 * 15


@pytest.mark.parametrize(
    ("first", "second", "is_one"),
    [
        ("Piranesi, G.B.", "Piranesi, Giovanni Battista <1720-1778>", True),
        ("Giuseppe Vasi", "Vasi, Giuseppe", True),
        ("Dürer, Albrecht", "Durer, Albrecht <1471-1528>", True),
        ("Cucciniello, Michele", "Cuciniello, Michele", True),
        ("Piranesi, Francesco", "Piranesi, Giovanni Battista", False),
        ("Piranesi, B.", "Piranesi, Giovanni Battista", False),
        ("Rossi, Mario", "Rossi, Maria", False),
        ("Carlani, Giuseppe", "Carpani, Giuseppe", False),
        ("Rossi, Luigi <1750-1800>", "Rossi, Luigi <1853-1923>", False),
        ("Mussi, Luigi <Milano>", "Mussi, Luigi <Parma>", False),
    ],
)
def test_names_that_are_probably_one(first, second, is_one):
    names = {text: NameInUse(Name(text, text.upper(), "C"), 1) for text in (first, second)}
    assert len(likely_same_names(names)) == is_one
