"""The ways in which two people who describe one print differ, and two prints that are alike."""

import pytest

from catalog.draft import Draft
from tests.discovery.duplicates.verdicts.pairs import compared, verdicts
from tests.records import part_of, record

MAKER = "700 #1$aHalloran$b, Maeve"


def lithograph(identifier, title, *fields, year=1972, size="500 x 700 mm"):
    physical = f"215 ##$a1 stampa$clitografia$d{size}"
    return record(identifier, title, MAKER, f"210 ##$d{year}", physical, *fields)


def typed(title, **fields):
    usual = {"names": ("Halloran, Maeve T.",), "date": "1972", "technique": "lithograph on paper"}
    return Draft(title, **usual | fields)


IN_SET = part_of("S", "The Estuary Suite", "4")
LETTERED = "Veduta degli avanzi del tempio di Giano"


@pytest.mark.parametrize(
    ("draft", "title", "fields", "rule", "verdict"),
    [
        ('Low Tide, from "The Estuary Suite"', "Low Tide", [IN_SET], "set_in_title", "duplicate"),
        ("Low Tide, plate 4 from Estuary", "Low Tide", [IN_SET], "set_in_title", "duplicate"),
        ("Low Tide (pl. IV)", "Low Tide", [IN_SET], "set_in_title", "duplicate"),
        ("Low Tide, plate 9 from Estuary", "Low Tide", [IN_SET], "set_in_title", "possible"),
        ("The Estuary Suite (No. 4)", "IV", [IN_SET], "set_in_title", "duplicate"),
        ("The Estuary Suite: 4", "Low Tide", [IN_SET], "significant_word", "possible"),
        ("The Estuary Suite: 5", "Low Tide", [IN_SET], "significant_word", "different"),
        ("The Estuary Suite: 4", "V", [IN_SET], "significant_word", "different"),
        ("Estuary, plate 5", "Estuary", [IN_SET], "set_in_title", "different"),
        ("The Delta Suite: 4", "Low Tide", [IN_SET], "significant_word", "different"),
        ("Low Tide, from the Delta Suite", "Low Tide", [], "title_in_part", "possible"),
        ("Low Tide", "4. Low Tide: Mudflats near Foulness", [], "title_in_part", "possible"),
        ("Low Tide", "Low Tide [Part VII]", [], "title_in_part", "possible"),
        ("Untitled (Low Tide)", "Low Tide", [], "title_in_part", "possible"),
        ("Marée basse (Low Tide)", "Low Tide", [], "title_in_part", "possible"),
        (f"The Broken Arch. {LETTERED} (Ruins)", LETTERED, [], "title_in_part", "possible"),
        (
            "Broken Arch. Two Men Resting",
            LETTERED,
            ["510 1#$aThe Broken Arch."],
            "title_in_part",
            "possible",
        ),
        ("Il mulino a vento rosso", "The Red Windmill", [], "translated", "possible"),
        (
            "View of the Temple of Sibyl",
            "Veduta del tempio della Sibilla",
            [],
            "translated",
            "possible",
        ),
        ("Il mulino a vento rosso", "The Blue Windmill", [], "significant_word", "different"),
        ("Foulness Church", "Foulness Parish Church", [], "words_added", "possible"),
        ("Foulness Church", "Foulness Church 1915", [], "words_added", "possible"),
        ("Demetra's Barge", "Demetrius' Barge", [], "title_reworded", "possible"),
        ("Foulness Church II", "Foulness Church", [], "significant_word", "different"),
        ("Foulness, plate 2", "Foulness, plate 3 [proof]", [], "significant_word", "different"),
        ("Leaves", "Leaves with Pillar", [], "significant_word", "different"),
        ("Untitled", "Untitled (Low Tide)", [], "significant_word", "different"),
        ("Foulness, North Gate", "Foulness$eSouth Quay", [], "significant_word", "different"),
        (
            "Five Discs with Violet in Deep Red",
            "Five Discs with Green in Deep Red",
            [],
            "significant_word",
            "different",
        ),
    ],
)
def test_titles(draft, title, fields, rule, verdict):
    comparison = compared(typed(draft), lithograph("A", title, *fields))
    assert (comparison.evidence["title"].rule, comparison.verdict) == (rule, verdict)


@pytest.mark.parametrize(
    ("title", "draft", "verdict"),
    [
        ("Rug", {"dimensions": "580 x 810 mm"}, "possible"),
        ("Rug", {"dimensions": "580 x 810 mm", "technique": "screenprint"}, "related"),
        ("Interior", {"dimensions": "580 x 810 mm", "technique": "screenprint"}, "related"),
        ("Interior", {"dimensions": "580 x 810 mm", "date": "1990"}, "different"),
        ("Interior", {"dimensions": "580 x 810 mm", "names": ()}, "different"),
        ("Untitled", {"dimensions": "580 x 810 mm"}, "different"),
        ("Untitled", {"date": "1973"}, "different"),
        ("Rug", {"technique": "lithograph, second state"}, "possible"),
    ],
)
def test_the_less_a_title_says_the_more_must_agree(title, draft, verdict):
    assert compared(typed(title, **draft), lithograph("A", title)).verdict == verdict


def test_a_like_title_yields_to_the_very_title():
    very = lithograph("VERY", "Red and Black on Green").replace("litografia", "serigrafia")
    like = lithograph("LIKE", "Red and Black")
    draft = typed("Red and Black on Green")
    assert verdicts(draft, like) == [("LIKE", "possible")]
    assert verdicts(draft, like, very) == [("VERY", "related"), ("LIKE", "different")]


def test_a_title_that_many_plates_start_with_names_their_series():
    plates = [
        lithograph(word, f"Estuary Moods: {word}") for word in ("Ash", "Elm", "Oak", "Fir", "Yew")
    ]
    assert {verdict for _, verdict in verdicts(typed("Estuary Moods"), *plates)} == {"different"}


def engraving(identifier, title):
    names = ("700 #1$aBelfanti$b, Orazio", "702 #1$aCarmagnini$b, Tito")
    physical = "215 ##$a1 stampa$cbulino$d280 x 400 mm"
    return record(identifier, title, "210 ##$d1640", physical, *names)


@pytest.mark.parametrize(
    ("title", "date", "others", "verdict"),
    [
        ("Europa rapita da Giove", "1660", [], "related"),
        ("Europa rapita da Giove", "1640", [], "related"),
        ("Il toro innamorato", "1660", [], "related"),
        ("Il toro innamorato", "1640", [], "possible"),
        ("Europa rapita da Giove", "1660", ["Ratto di Proserpina"], "related"),
        ("Il toro innamorato", "1660", ["Ratto di Proserpina"], "different"),
    ],
)
def test_a_retitled_state_is_found_if_it_stands_out(title, date, others, verdict):
    names = ("Belfanti", "Carmagnini")
    draft = Draft(title, names=names, date=date, technique="bulino", dimensions="280 x 401 mm")
    records = [engraving("A", "Ratto di Europa"), *(engraving("B", other) for other in others)]
    assert verdicts(draft, *records)[0] == ("A", verdict)
