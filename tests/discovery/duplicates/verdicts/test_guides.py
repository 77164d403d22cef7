"""Every item of the guides' lists of variations, on a pasted description.

`2024 a` is an item of the guide to graphic material, `2012 a` one of its earlier edition, and
`old` one of the guide to antiquarian books. What only a picture shows is in `test_proofs.py`.
"""

import pytest

from catalog import isbd
from tests.discovery.duplicates.verdicts.pairs import compared, remarks
from tests.records import mapped, record

PRINT = record(
    "PRINT",
    "Il ratto di Europa$efavola antica$fOrazio Belfanti inv. ; Tito Carmagnini sculp.",
    "210 ##$aRoma$cGio. Maruffi formis$d1640",
    "215 ##$a1 stampa$cacquaforte$d280 x 400 mm",
    "225 1#$aFavole di Ovidio$v7",
    "700 #1$aBelfanti$b, Orazio",
    "702 #1$aCarmagnini$b, Tito",
)
SILK = record(
    "SILK",
    "S. Rocco e i 2 porta-bandiera",
    "210 ##$aLucca$cTipografia Nottolini$d1870",
    "215 ##$a1 stampa$clitografia, seta$d32 x 24 cm",
)
PROOF = record(
    "PROOF",
    "Diana al bagno$fTito Carmagnini sculp.",
    "210 ##$a[S.l.$cs.n.]$d[1640?]",
    "215 ##$a1 stampa$cacquaforte, bulino$d280 x 400 mm",
    "700 #1$aCarmagnini$b, Tito",
)
PHOTOGRAPH = record(
    "PHOTO",
    "Varo della goletta Speranza",
    "210 ##$aViareggio$d1911",
    "215 ##$a1 fotografia$cgelatina a sviluppo, positivo, b/n$d180 x 240 mm",
    "700 #1$aBaldassari$b, Ugo",
)
DIGITAL = record(
    "FILE",
    "Mareggiata a Camogli$fIlaria Sanvito",
    "210 ##$d2015",
    "215 ##$a1 fotografia$cfile TIFF, color.$d6000 x 4000 pixel",
    "700 #1$aSanvito$b, Ilaria",
)
BOOK = record(
    "BOOK",
    "Trattato dei venti marini$fdi Ascanio Perlotti",
    "210 ##$aIn Pesaro$cper Girolamo Stanchi$d1671$gnella stamperia di Luca Gotti",
    "215 ##$a[12], 96 p.$ccarta$d4°",
    "700 #1$aPerlotti$b, Ascanio",
    leader="nam0",
)


def varied(original, old, new):
    description = isbd.description(mapped(original))
    assert old in description
    return compared(description.replace(old, new), original)


@pytest.mark.parametrize("original", [PRINT, SILK, PROOF, PHOTOGRAPH, DIGITAL, BOOK])
def test_the_unchanged_description_is_a_duplicate(original):
    assert varied(original, "", "").verdict == compared(original, original).verdict == "duplicate"


# fmt: off
MAJOR = [
    ("2024 a, name erased", PRINT, " ; Tito Carmagnini sculp", "", "name_erased", "possible"),
    ("2024 a, name added", PROOF, "/ ", "/ O. Belfanti inv. ; ", "name_added", "possible"),
    ("2024 a, unsigned", PROOF, " / Tito Carmagnini sculp", "", "only_in_record", "possible"),
    ("2024 a, honour added", PRINT, "/ Orazio", "/ Cav. Orazio", "signature_differs", "possible"),
    ("2024 a, burin added", PRINT, "forte", "forte e bulino", "technique_in_doubt", "possible"),
    ("2024 a, before the burin", PROOF, ", bulino", "", "technique_in_doubt", "possible"),
    ("2024 a, retouched", PRINT, "acquaforte", "acquaforte ritoccata", "reworked", "possible"),
    ("2024 a, state", PRINT, "- Roma", "- [2. stato]. - Roma", "state_on_one_side", "possible"),
    ("2024 b, word added", PRINT, "Europa", "Europa fenicia", "title_changed", "related"),
    ("2024 b, word replaced", PROOF, "Diana", "Susanna", "significant_word", "different"),
    ("2024 b, other title erased", PRINT, " : favola antica", "", "only_in_record", "possible"),
    ("2024 b, other title added", PROOF, " /", " : idillio /", "other_title_added", "possible"),
    ("2024 b, other title changed", PRINT, "antica", "morale", "significant_word", "different"),
    ("2024 c, another maker", PROOF, "Tito Carmagnini", "Ugo Sarti", "other_names", "different"),
    ("2024 c, another engraver", PRINT, "Tito Carmagnini", "Ugo Sarti", "name_added", "possible"),
    ("2024 d, place", PRINT, "Roma", "Napoli", "place_in_doubt", "possible"),
    ("2024 d, publisher", PRINT, "Gio. Maruffi", "Carlo Losi", "other_publisher", "related"),
    ("2024 d, address", PRINT, "formis", "formis in Parione", "imprint_longer", "possible"),
    ("2024 d, partner", PRINT, "Maruffi", "Maruffi e Losi", "imprint_longer", "possible"),
    ("2024 d, printer", PRINT, "1640", "1640 (Roma : Zanetti)", "imprint_longer", "possible"),
    ("2024 d, erased", PRINT, "Gio. Maruffi formis", "[s.n.]", "only_in_record", "possible"),
    ("2024 d, publisher added", PROOF, "[S.l. : s.n.]", "Roma : Losi", "only_in_draft", "possible"),
    ("2024 d, date", PRINT, "1640", "1641", "other_date", "related"),
    ("2024 d, date erased", PRINT, "1640", "[s.d.]", "only_in_record", "possible"),
    ("2024 e, larger image", PRINT, "280 x 400", "350 x 460", "other_size", "related"),
    ("2024 e, smaller image", PRINT, "280 x 400", "255 x 400", "other_size", "related"),
    ("2024 f, kind", PHOTOGRAPH, "gelatina a sviluppo", "albumina", "other_technique", "related"),
    ("2024 f, printing out", PHOTOGRAPH, "sviluppo", "annerimento", "reworked", "possible"),
    ("2024 f, negative", PHOTOGRAPH, "positivo", "negativo", "other_material", "related"),
    ("2024 f, colour", PHOTOGRAPH, "b/n", "colorata a mano", "photograph_colour", "related"),
    ("2024 f, toning", PHOTOGRAPH, "b/n", "b/n, virata", "reworked", "possible"),
    ("2024 g, paper for silk", SILK, "seta", "carta", "other_support", "related"),
    ("2024 g, leather for silk", SILK, "seta", "cuoio", "other_support", "related"),
    ("2024 g, no silk", SILK, ", seta", "", "unusual_support", "possible"),
    ("2024 g, silk", PRINT, "acquaforte", "acquaforte su seta", "unusual_support", "possible"),
    ("2024 h, series", PRINT, "Favole di Ovidio", "Amori degli dei", "other_series", "related"),
    ("2024 h, series added", SILK, "cm", "cm. - (Santini ; 3)", "only_in_draft", "possible"),
    ("2024 h, no series", PRINT, ". - (Favole di Ovidio ; 7)", "", "only_in_record", "possible"),
    ("2024 h, number", PRINT, "; 7", "; 9", "other_number", "different"),
    ("2024 h, number erased", PRINT, " ; 7", "", "only_in_record", "possible"),
    ("2024, late reprint", PRINT, "1640", "1640 (stampa 1790)", "later_printing", "related"),
    ("2024, the matrix", PRINT, "1 stampa", "1 matrice", "other_material", "related"),
    ("old, only the date", BOOK, "1671", "1672", "other_date", "related"),
    ("old, co-edition", BOOK, "Girolamo Stanchi", "Pietro Ubaldi", "other_publisher", "related"),
    ("old, format", BOOK, "4°", "8°", "other_format", "related"),
    ("old, folio", BOOK, "4°", "fol.", "other_format", "related"),
    ("old, collation", BOOK, "[12], 96", "XVI, 212", "other_collation", "related"),
]
MINOR = [
    ("2024 a, limited edition", PRINT, "- Roma", "- Tiratura 12/50. - Roma"),
    ("2024 b, ink", PRINT, "acquaforte", "acquaforte, rosso"),
    ("2024 b, hand colouring", PRINT, "acquaforte", "acquaforte, colorata a mano"),
    ("2024 c, kind of paper", PRINT, "acquaforte", "acquaforte su carta vergata"),
    ("2024 c, kind of cloth", SILK, "seta", "tessuto"),
    ("2024 c, a mount", PRINT, "acquaforte", "acquaforte, montata su tela"),
    ("2024 d, the sheet", PRINT, "400 mm", "400 mm (foglio 450 x 600 mm)"),
    ("2024 d, only the sheet", PRINT, "280 x 400", "foglio 450 x 600"),
    ("2024 e, file format", DIGITAL, "TIFF", "JPEG"),
    ("2024 e, file size", DIGITAL, "6000 x 4000", "1500 x 1000"),
    ("2012 a, unaltered reprint", PRINT, "1640", "1640 (stampa 1643)"),
    ("2012 b, small words", PRINT, "Il ratto di", "Ratto d'"),
    ("2012 b, punctuation", PRINT, " : favola", ", favola"),
    ("2012 c, inflection", PRINT, "favola antica", "favole antiche"),
    ("2012 d, abbreviation", SILK, "S. Rocco", "San Rocco"),
    ("2012 d, number", SILK, "i 2", "i due"),
    ("2012 d, date", PRINT, "1640", "MDCXL"),
    ("2012 d, initials", PRINT, "Orazio Belfanti inv. ; Tito", "O. Belfanti invenit ; T."),
    ("2012 d, forename", PRINT, "Gio. Maruffi", "Giovanni Maruffi"),
    ("2012 e, hyphen", SILK, "porta-bandiera", "portabandiera"),
    ("2012 f, word order", PRINT, "favola antica", "antica favola"),
    ("2012 g, letter forms", PRINT, "Il ratto di Europa", "IL RATTO DI EVROPA"),
    ("old, no colophon", BOOK, " (nella stamperia di Luca Gotti)", ""),
    ("old, on parchment", BOOK, "carta", "pergamena"),
    ("old, format in words", BOOK, "4°", "in quarto"),
    ("old, spelling of a series", PRINT, "Favole di Ovidio", "Le fauole d'Ouidio"),
]
# fmt: on


@pytest.mark.parametrize("case", MAJOR, ids=lambda case: case[0])
def test_a_major_variation_is_never_a_duplicate(case):
    _, original, old, new, rule, verdict = case
    comparison = varied(original, old, new)
    assert (remarks(comparison), comparison.verdict) == ({rule}, verdict)


@pytest.mark.parametrize("case", MINOR, ids=lambda case: case[0])
def test_a_minor_variation_is_a_duplicate(case):
    comparison = varied(*case[1:])
    assert (remarks(comparison), comparison.verdict) == (set(), "duplicate")


def test_a_book_with_other_preliminary_leaves_is_in_doubt():
    assert remarks(varied(BOOK, "[12]", "[8]")) == {"collation_in_part"}


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        (" ; Tito Carmagnini sculp.", "", "name_erased"),
        ("$efavola antica", "", "only_in_record"),
        ("$cGio. Maruffi formis", "", "only_in_record"),
        ("Maruffi formis", "Maruffi formis in Parione", "imprint_longer"),
        ("$cacquaforte", "$cacquaforte, seta", "unusual_support"),
    ],
)
def test_a_pasted_record_is_as_whole_as_a_description(old, new, rule):
    assert remarks(compared(PRINT.replace(old, new), PRINT)) == {rule}
