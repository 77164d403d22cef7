"""The rules on one pair, as a cataloguer would give examples of them. No engine is needed."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from analyzers.words import tokens
from catalog.draft import Draft
from discovery.duplicates.verdicts.comparison import compare
from discovery.duplicates.verdicts.profile import profile_of
from discovery.duplicates.wording.vocabulary import Vocabulary

PRINT = Draft(
    "Veduta del Tempio di Vesta",
    names=("Piranesi, Giovanni Battista <1720-1778>",),
    date="1761",
    place="Roma",
    publisher="G. Bouchard",
    material="stampa",
    technique="acquaforte",
    support="carta",
    dimensions="405 x 545 mm",
    series="Vedute di Roma",
    number="12",
)


def compared(ours, theirs=None):
    """The catalogue holds the record's words, and a few others that are near them."""
    record = replace(PRINT, **theirs or {})
    words = Counter(tokens(f"{record.title} {record.other_title} porta monte county") * 3)
    draft = replace(record, **ours)
    words.update(dict.fromkeys(tokens(draft.title), 0))
    return compare(profile_of(draft), profile_of(record), Vocabulary(words, 1000))


@pytest.mark.parametrize(
    ("draft", "record", "rule"),
    [
        ("Colosseo", "Il Colosseo", "small_words"),
        ("Il Colosseo", "<<Il >>Colosseo", "same"),
        ("Bridge at Narni", "The bridge of Narni", "small_words"),
        ("Vue château Versailles", "Vue du château de Versailles", "small_words"),
        ("Adam Eva in paradiso", "Adam et Eva in paradiso", "small_words"),
        ("Bacco & Arianna", "Bacco e Arianna", "small_words"),
        ("Study For Crucified Satyr", "Study For A Crucified Satyr", "small_words"),
        ("Arco di Tito", "L'arco di Tito", "small_words"),
        ("citta' di forli'", "Città di Forlì", "punctuation"),
        ("Quo vadis", "[Quo vadis?]", "punctuation"),
        ("VEDVTA DI VENEZIA", "Veduta di Venezia", "punctuation"),
        ("Avanzi degli archi antichi", "Avanzo dell'arco antico", "inflection"),
        ("Women and churches", "Woman and church", "inflection"),
        ("Chevaux de Marly", "Cheval de Marly", "inflection"),
        ("Templa Vestae", "Templum Vestae", "inflection"),
        ("Piazza S. Pietro", "Piazza San Pietro", "abbreviation"),
        ("Sant'Antonio abate", "S. Antonio abate", "abbreviation"),
        ("St Paul's Cathedral", "Saint Paul's Cathedral", "abbreviation"),
        ("Ved. del Pal. Farnese", "Veduta del Palazzo Farnese", "abbreviation"),
        ("Capanna del Cap.no Ferrari", "Capanna del Capitano Ferrari", "abbreviation"),
        ("Mt Etna from Oxford St", "Mount Etna from Oxford Street", "abbreviation"),
        ("Tomba di G.B. Vico", "Tomba di Giovanni Battista Vico", "abbreviation"),
        ("Le 3 croci", "Le tre croci", "number_form"),
        ("Luigi quattordicesimo", "Luigi XIV", "number_form"),
        ("Carlo 5. a cavallo", "Carlo V a cavallo", "number_form"),
        ("Napoleone primo a Mosca", "Napoleone I a Mosca", "number_form"),
        ("Boys aged twenty-three", "Boys aged 23", "number_form"),
        ("Le quatorze juillet", "Le 14 juillet", "number_form"),
        ("Vingt et un marins", "21 marins", "number_form"),
        ("7 virtutes", "Septem virtutes", "number_form"),
        ("Ventesimo fanteria", "20° fanteria", "number_form"),
        ("Expo millenovecentoundici", "Expo MCMXI", "number_form"),
        ("Opus no. 4th", "Opus IV", "number_form"),
        ("Baschibouzuk a Massaua", "Baschi-bouzuk a Massaua", "hyphen"),
        ("Water mill at Dedham", "Watermill at Dedham", "hyphen"),
        ("Notre Dame de Paris", "Notre-Dame de Paris", "punctuation"),
        ("Tempio di Vesta, veduta", "Veduta: tempio di Vesta", "word_order"),
        ("Theatro di Marcello", "Teatro di Marcello", "old_spelling"),
        ("Historia di Hercole", "Istoria di Ercole", "old_spelling"),
        ("Annuntiatione di Venetia", "Annunciatione di Venezia", "typo"),
        ("Chasteau du Roy", "Château du roi", "old_spelling"),
        ("Antiquae urbis praestantia", "Antique urbis prestantia", "old_spelling"),
        ("Compleat musick", "Compleat music", "old_spelling"),
        ("Veduta di Zuerich", "Veduta di Zürich", "old_spelling"),
        ("Veduta del Pantehon", "Veduta del Pantheon", "typo"),
        ("Veduta del Pantheoon", "Veduta del Pantheon", "old_spelling"),
        ("Veduta dle Pantheon", "Veduta del Pantheon", "typo"),
        ("Vedta del Pantheon", "Veduta del Pantheon", "typo"),
        ("Notturno, es. 12/75", "Notturno", "punctuation"),
    ],
)
def test_a_minor_variation_of_the_title_leaves_the_same_record(draft, record, rule):
    for ours, theirs in ((draft, record), (record, draft)):
        assert compared({"title": ours}, {"title": theirs}).verdict == "duplicate"
    assert compared({"title": draft}, {"title": record}).evidence["title"].rule == rule


@pytest.mark.parametrize(
    ("draft", "record", "verdict"),
    [
        ("Veduta esterna del Pantheon", "Veduta interna del Pantheon", "different"),
        ("Exterior of the Pantheon", "Interior of the Pantheon", "different"),
        ("Vue extérieure du Panthéon", "Vue intérieure du Panthéon", "different"),
        ("Facciata orientale del Duomo", "Facciata occidentale del Duomo", "different"),
        ("Altra veduta del Pantheon", "Veduta del Pantheon", "different"),
        ("Atmosphere II", "Atmosphere I", "different"),
        ("Atmosphere", "Atmosphere I", "different"),
        ("Atmosphere B", "Atmosphere A", "different"),
        ("Luigi XVI a Versailles", "Luigi XIV a Versailles", "different"),
        ("Fiera di Milano 1921", "Fiera di Milano 1912", "different"),
        ("Fiera di Milano 12", "Fiera di Milano 1-2", "different"),
        ("Venere senza specchio", "Venere con specchio", "different"),
        ("Massaua : Forte Taulaud", "Massaua : Forte Rosmadur", "different"),
        ("Porta di Genova", "Porto di Genova", "possible"),
        ("Il monte Sacro", "Il ponte Sacro", "possible"),
        ("Kentish county house", "Kentish country house", "possible"),
        ("Tivoli from above", "Tivoli from below", "possible"),
        ("Veduta degli avanzi...", "Veduta degli avanzi del Foro di Nerva", "possible"),
        ("Tosca : atto secondo", "Tosca", "possible"),
        ("Tosca : musica di Puccini", "Tosca : musica di G. Puccini", "possible"),
        ("Tomba di F. Piranesi", "Tomba di G. Piranesi", "different"),
        ("Skull Snap, State II", "Skull Snap, State I", "related"),
    ],
)
def test_another_word_is_no_duplicate(draft, record, verdict):
    assert compared({"title": draft}, {"title": record}).verdict == verdict


PHOTOGRAPH = {"material": "fotografia", "technique": "albumina", "colour": "b/n"}


@pytest.mark.parametrize(
    ("field", "draft", "record", "rule", "verdict"),
    [
        ("names", ("Giovanni Battista Piranesi",), {}, "name_form", "duplicate"),
        ("names", ("G.B. Piranesi inc.",), {}, "name_form", "duplicate"),
        ("names", ("Piranesi, G. B.",), {}, "name_form", "duplicate"),
        ("names", ("Giambattista Piranesi",), {}, "name_form", "duplicate"),
        ("names", ("Gio. Batta Piranesi",), {}, "name_form", "duplicate"),
        ("names", ("PIRANESI",), {}, "name_form", "duplicate"),
        ("names", ("Piranese, Giovanni Battista",), {}, "similar_name", "possible"),
        ("names", ("Piransei, Giovanni Battista",), {}, "typo", "duplicate"),
        ("names", ("Albrecht Durer",), {"names": ("Dürer, Albrecht",)}, "name_form", "duplicate"),
        ("names", ("G. DeChirico",), {"names": ("De Chirico, Giorgio",)}, "name_form", "duplicate"),
        ("names", ("JMW Turner",), {"names": ("Turner, Joseph M. W.",)}, "name_form", "duplicate"),
        ("names", ("Leonardo",), {"names": ("Leonardo : da Vinci",)}, "name_form", "duplicate"),
        ("names", ("Monet",), {"names": ("Manet, Édouard",)}, "similar_name", "possible"),
        ("names", ("Tilson, Joe",), {"names": ("Tilson, Joseph",)}, "similar_name", "possible"),
        ("names", ("Anonimo",), {}, "not_in_draft", "duplicate"),
        ("names", ("Piranesi, Francesco",), {}, "other_names", "different"),
        ("names", ("F. Piranesi",), {}, "other_names", "different"),
        ("names", ("Giovanni Battista Tiepolo",), {}, "other_names", "different"),
        ("names", ("Piranesi; Vasi",), {}, "name_added", "possible"),
        ("names", ("Reni", "Cunego"), {"names": ("Reni", "Volpato")}, "name_replaced", "related"),
        (
            "names",
            ("Holbein <il Giovane>",),
            {"names": ("Holbein <il Vecchio>",)},
            "other_names",
            "different",
        ),
        ("date", "[circa 1760]", {}, "dates_overlap", "duplicate"),
        ("date", "[17..]", {}, "dates_overlap", "duplicate"),
        ("date", "MDCCLXI", {}, "same", "duplicate"),
        ("date", "[s.d.]", {}, "not_in_draft", "duplicate"),
        ("date", "[1762?]", {}, "dates_near", "possible"),
        ("date", "3/4/61", {}, "not_understood", "possible"),
        ("date", "1762", {"publisher": ""}, "year_apart", "possible"),
        ("date", "1762", {}, "other_date", "related"),
        ("date", "1761, printed 1835", {}, "later_printing", "related"),
        ("date", "1761, printed 1835", {"date": "1835"}, "same", "duplicate"),
        ("date", "1759, published May 7, 1761", {}, "dates_overlap", "duplicate"),
        ("date", "1835", {}, "other_date", "related"),
        ("place", "Romae", {}, "variant_place", "duplicate"),
        ("place", "In Venetia", {"place": "[Venice]"}, "variant_place", "duplicate"),
        ("place", "[S.l.]", {}, "not_in_draft", "duplicate"),
        ("place", "Paris", {}, "place_in_doubt", "possible"),
        ("place", "Paris", {"publisher": "[s.n.]"}, "other_place", "related"),
        ("publisher", "presso Giovanni Bouchard", {}, "publisher_form", "duplicate"),
        ("publisher", "Ricordi", {"publisher": "G. Ricordi & C."}, "publisher_form", "duplicate"),
        ("publisher", "F.lli Treves", {"publisher": "F.lli Alinari"}, "other_publisher", "related"),
        ("publisher", "Bouchard, Giovanni", {}, "publisher_form", "duplicate"),
        ("publisher", "G. Bouchard al Corso", {}, "imprint_longer", "possible"),
        ("publisher", "al Corso, da G. Bouchard", {}, "imprint_longer", "possible"),
        (
            "publisher",
            "Bouchard",
            {"publisher": "Bouchard al Corso"},
            "publisher_form",
            "duplicate",
        ),
        ("publisher", "Firmin Didot", {}, "other_publisher", "related"),
        ("dimensions", "40,5 x 54,5 cm", {}, "size_unit", "duplicate"),
        ("dimensions", "mm 545x405", {}, "sides_swapped", "duplicate"),
        ("dimensions", "408 × 541 mm", {}, "few_millimetres", "duplicate"),
        ("dimensions", "41 x 55 cm", {}, "few_millimetres", "duplicate"),
        ("dimensions", "40.5 x 54.5", {}, "same", "duplicate"),
        ("dimensions", "foglio 520 x 700 mm", {}, "sheet_size", "duplicate"),
        ("dimensions", "52 x 70 cm (sheet)", {}, "sheet_size", "duplicate"),
        ("dimensions", "foglio 52x70 cm, lastra 405x545 mm", {}, "same", "duplicate"),
        ("dimensions", "413 x 545 mm", {}, "size_near", "possible"),
        ("dimensions", "135 x 182 mm su foglio 300 x 400 mm", {}, "other_size", "related"),
        ("dimensions", "520 x 700 mm", {}, "may_be_sheet", "possible"),
        ("dimensions", "700 x 400 mm", {}, "may_be_sheet", "possible"),
        ("dimensions", "300 x 500 mm", {}, "may_be_sheet", "possible"),
        ("dimensions", "lastra 520 x 700 mm", {}, "other_size", "related"),
        ("dimensions", "300 x 700 mm", {}, "other_size", "related"),
        ("dimensions", "200 x 300 cm", {}, "other_size", "related"),
        ("dimensions", "52 x 70 cm", {"material": "manifesto"}, "other_size", "related"),
        ("technique", "Etching", {}, "same", "duplicate"),
        ("technique", "eau-forte", {}, "same", "duplicate"),
        ("technique", "print.bh", {}, "same", "duplicate"),
        ("technique", "bh", {}, "same", "duplicate"),
        ("technique", "aquaforte", {}, "same", "duplicate"),
        ("technique", "acquaforte colorata a mano", {}, "same", "duplicate"),
        ("technique", "etching with watercolour", {}, "same", "duplicate"),
        (
            "technique",
            "litografia",
            {"technique": "cromolitografia"},
            "technique_in_part",
            "duplicate",
        ),
        ("technique", "incisione", {}, "technique_in_doubt", "possible"),
        ("technique", "acquaforte e bulino", {}, "technique_in_doubt", "possible"),
        ("technique", "etching, burin", {"technique": "ce, bh"}, "technique_in_doubt", "possible"),
        ("technique", "offset", {}, "not_understood", "possible"),
        ("technique", "lithograph", {}, "other_technique", "related"),
        ("support", "carta vergata", {}, "kind_of_paper", "duplicate"),
        ("support", "laid paper", {}, "kind_of_paper", "duplicate"),
        ("support", "silk", {}, "other_support", "related"),
        ("material", "print", {}, "same", "duplicate"),
        ("material", "matrice", {}, "other_material", "related"),
        ("material", "drawing", {}, "other_material", "different"),
        ("colour", "colorata a mano", {"colour": "b/n"}, "colouring", "duplicate"),
        ("colour", "hand coloured", PHOTOGRAPH, "photograph_colour", "related"),
        ("state", "II stato", {"state": "[2. stato]"}, "same", "duplicate"),
        ("state", "second state of four", {"state": "stato II/IV"}, "same", "duplicate"),
        ("state", "I stato", {"state": "1er état"}, "same", "duplicate"),
        ("state", "es. 12/75", {}, "copy_number", "duplicate"),
        ("state", "3/50", {"state": "41/50"}, "copy_number", "duplicate"),
        ("state", "2. stato", {}, "state_on_one_side", "possible"),
        ("state", "III stato", {"state": "2. stato"}, "other_state", "related"),
        ("series", "Le vedute di Roma", {}, "small_words", "duplicate"),
        ("series", "Antichità romane", {}, "other_series", "related"),
        ("number", "Tav. XII", {}, "number_form", "duplicate"),
        ("number", "n. 12", {}, "number_form", "duplicate"),
        ("number", "7/100", {}, "copy_number", "duplicate"),
        ("number", "12 bis", {}, "other_number", "different"),
        ("number", "13", {}, "other_number", "different"),
    ],
)
def test_each_field(field, draft, record, rule, verdict):
    comparison = compared({field: draft}, record)
    assert (comparison.evidence[field].rule, comparison.verdict) == (rule, verdict)


UNNUMBERED = {"series": "", "number": ""}
BARE = dict.fromkeys(["date", "place", "publisher", "technique", "dimensions"], "") | UNNUMBERED


@pytest.mark.parametrize(
    ("draft", "record", "verdict", "reason"),
    [
        (BARE | {"names": ()}, {}, "possible", "too_little"),
        (BARE, {}, "possible", "too_little"),
        (BARE | {"date": "1761"}, {}, "duplicate", "same_publication"),
        ({}, BARE, "duplicate", "same_publication"),
        ({}, UNNUMBERED | {"title": "[Ritratto di donna]"}, "possible", "generic_title"),
        ({}, UNNUMBERED | {"title": "Untitled"}, "possible", "generic_title"),
        ({}, UNNUMBERED | {"title": "Sans titre n. 3"}, "possible", "generic_title"),
        ({}, {"title": "Untitled"}, "duplicate", "same_publication"),
        ({"date": "1800"}, UNNUMBERED | {"title": "Untitled"}, "different", "other_work"),
        ({}, {"material": "disegno", "technique": "sanguigna"}, "possible", "unique_work"),
        (BARE | {"material": ""}, {"material": "drawing"}, "possible", "unique_work"),
        ({"number": "13"}, {}, "different", "siblings"),
        ({"number": "13", "series": ""}, {}, "different", "siblings"),
        ({"material": ""}, {"material": "matrice"}, "possible", "in_doubt"),
        ({"material": "1 stampa"}, {"material": "16 stampe"}, "different", "set_and_part"),
        ({"title": "[Rovine a Tivoli]"}, {}, "possible", "retitled"),
        ({"other_title": ""}, PHOTOGRAPH | {"other_title": "Porta"}, "possible", "in_doubt"),
        (
            {"title": "Tosca, musica di Puccini", "other_title": ""},
            {"title": "Tosca", "other_title": "musica di Puccini"},
            "duplicate",
            "same_publication",
        ),
    ],
)
def test_verdicts(draft, record, verdict, reason):
    comparison = compared(draft, record)
    assert (comparison.verdict, comparison.reason) == (verdict, reason)


def test_a_rare_word_in_common_weighs_more_than_a_frequent_one():
    vocabulary = Vocabulary({"ueduta": 900, "uesta": 2, "tiuoli": 30, "pianta": 900}, 1000)
    draft, rare, frequent = (
        profile_of(Draft(title)) for title in ("Veduta Vesta", "Pianta Vesta", "Veduta Tivoli")
    )
    assert compare(draft, rare, vocabulary).score > compare(draft, frequent, vocabulary).score


PIECES = [
    "I",
    "di",
    "S.",
    "2/30",
    " : ",
    ";",
    ",",
    "(",
    "<",
    "x",
    "cm",
    "stato",
    "０",
    "²",
    "東",
    ".",
]
TEXT = st.lists(st.sampled_from([*PIECES, " "]) | st.text(max_size=6), max_size=6).map("".join)
LISTS = dict.fromkeys(["names", "repertories"], st.tuples(TEXT, TEXT))
FIELDS = dict.fromkeys(Draft.__struct_fields__, TEXT) | LISTS


@settings(max_examples=150)
@given(st.builds(Draft, **FIELDS), st.builds(Draft, **FIELDS))
def test_any_text_compares_and_nothing_varies_from_itself(a, b):
    vocabulary = Vocabulary({}, 10)
    assert 0 <= compare(profile_of(a), profile_of(b), vocabulary).score <= 1
    evidence = compare(profile_of(a), profile_of(a), vocabulary).evidence
    assert [field for field, finding in evidence.items() if finding.is_major] == []
