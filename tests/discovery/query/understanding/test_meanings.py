"""What visitors' words find, in a catalogue whose records never use those words."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from api.options import WebOptions
from tests.api.pages.reading import client_of, link, read, texts, works
from tests.records import part_of, print_codes, record

ENGLISH, TURNER = "101 0#$aeng", "700 #1$aTurner$b, William$3V1"
WATERCOLOUR = "bi cajxxxx"
RECORDS = {
    "LAGOON": ("The Lagoon at Venice", ENGLISH, TURNER, {"codes": WATERCOLOUR, "date": "d1840"}),
    "STORM": ("Snow Storm", ENGLISH, TURNER, {"codes": print_codes("cf"), "date": "d1812"}),
    "HOUSE": ("Turner's House", ENGLISH, "700 #1$aSwift$3V2", {"codes": WATERCOLOUR}),
    "CATS": ("Two Cats", ENGLISH, {"codes": print_codes("ba"), "date": "d1925"}),
    "DOGS": ("Hunt", ENGLISH, "606 ##$aDogs", {"codes": print_codes("bh"), "date": "f17011800"}),
    "TITLED": ("Pictures of Dogs", ENGLISH, {"codes": print_codes("bi")}),
    "NOVEL": ("1984", {"date": "d1949"}),
    "MADE": ("Tram", {"codes": "fi b", "date": "d1984"}),
    "POSTER": ("Campari", {"codes": print_codes("bf", "ad"), "date": "d1921"}),
    "GERMAN": ("Neue Kunst", ENGLISH, {}),
    "VIEW": ("Veduta di Venezia", "101 0#$aita", {}),
    "PRISON": ("Il pozzo", part_of("ABSENT", "Carceri", "XIII"), {}),
    "ZURICH": ("Panorama von Zürich", {}),
    "ABBEY": ("Abbazia di Montecassino", {}),
    "POPE": ("Pio IX", {}),
    "THOUSAND": ("Lo sbarco dei Mille", "210 ##$cFratelli Doyen", {}),
    "LIQUEUR": ("Trionfo degl'innocenti", "210 ##$cF.lli Branca", {}),
    "FLEMISH": ("Autoritratto", "700 #1$aVan Dyck$b, Antoon", {}),
}


@pytest.fixture(scope="module")
def room(lasting_catalogue):
    catalogue = lasting_catalogue()
    catalogue.index(*(record(key, *fields, **coded) for key, (*fields, coded) in RECORDS.items()))
    return catalogue


@pytest.mark.parametrize(
    ("queries", "found"),
    [
        ("foto|photographs|show me old photos|in bianco e nero foto", "MADE"),
        ("poster|locandine|manifesti anni venti", "POSTER"),
        ("woodblock|xilografie|gatto|immagini di gatti|woodcut of a cat", "CATS"),
        ("acquerelli di turner|Turner's watercolors|watercolour by Turner", "LAGOON HOUSE"),
        ("opere di Turner", "STORM LAGOON HOUSE"),
        ("incisioni del Settecento|acqueforti 1750|prints before 1800", "DOGS"),
        ("pictures of dogs", "TITLED DOGS"),
        ("1984", "NOVEL MADE"),
        ("neve", "STORM GERMAN"),
        ("venezia|vedute di Venezia", "VIEW LAGOON"),
        ("carceri tav. XIII|carceri 13", "PRISON"),
        ("zuerich|Zurigo", "ZURICH"),
        ("monte cassino", "ABBEY"),
        ("pio nono|pio 9|pio 9.", "POPE"),
        ("sbarco dei 1000|f.lli doyen", "THOUSAND"),
        ("fratelli branca|trionfo degli innocenti", "LIQUEUR"),
        ("vandyck|self-portrait", "FLEMISH"),
    ],
)
def test_what_is_found_and_in_which_order(room, queries, found):
    answers = {query: room.ids(query) for query in queries.split("|")}
    assert answers == dict.fromkeys(answers, found.split())


def test_an_artists_works_come_before_those_that_mention_him_and_his_page_is_offered(room):
    assert room.ids("turner")[2:] == ["HOUSE"]
    assert read(client_of(room), "/search?q=turner").xpath("//p[@class='named']//@href") == [
        "/names/V1"
    ]


@pytest.mark.parametrize("query", ['"gatto"', "title:gatto", "gatto OR micio", "gatto -cane"])
def test_syntax_stays_literal(room, query):
    assert room.ids(query) == room.ids("gatto", literal="true") == []


def test_the_answer_says_how_it_read_the_query_and_each_part_can_be_a_filter(room):
    found = room.search("acquerelli di Venezia di Turner dell'Ottocento")
    parts = found["understood"]
    assert [(part["kind"], part["label"]) for part in parts] == [
        ("technique", "acquerello"),
        ("word", "Venezia"),
        ("name", "Turner, William"),
        ("period", "1800–1899"),
    ]
    assert found["items"][0]["matched"] == {
        "kind": "other_word",
        "text": "Venice",
        "heading": "Venezia",
    }
    for part in parts:
        assert room.ids(part["query"], **part["filter"]) == ["LAGOON"]


def test_a_chip_is_removed_or_made_a_filter_by_a_plain_link(room):
    client = client_of(room)
    page = read(client, "/search?q=watercolors+by+Turner")
    assert len(works(read(client, link(page, "Remove watercolour")))) == 3
    filtered = link(page, "make it a filter: watercolour")
    assert "technique=drawing.aj" in filtered and len(works(read(client, filtered))) == 2
    assert works(read(client, link(page, "Only the words as typed"))) == []


def test_the_nearest_results_come_apart_and_say_what_they_leave_out(room):
    found = room.search("gatti sulla luna")
    assert (found["total"], found["items"], found["did_you_mean"]) == (0, [], None)
    assert [item["id"] for item in found["nearest"]] == ["CATS"]
    assert found["nearest_search"]["left_out"] == ["luna"]
    page = read(client_of(room), "/search?q=gatti+sulla+luna")
    assert (len(works(page)), texts(page, "//s")) == (1, ["luna"])


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("vedete di venezia", "veduta di venezia"),
        ("aquerelli di turner", "acquerelli di turner"),
        ("gato", "gatto"),
        ("pio vii", None),
        ("zzqx", None),
    ],
)
def test_did_you_mean(room, typed, meant):
    assert room.search(typed)["did_you_mean"] == meant


def test_suggestions_know_the_same_meanings(room):
    suggested = room.get("suggest", q="gatt")["items"]
    assert [(item["text"], item["means"]) for item in suggested] == [("gatto", "cat")]


def test_a_librarys_own_synonyms(room, tmp_path):
    (path := tmp_path / "synonyms.txt").write_text("# ours\ntranvai; tram\nbitter => campari\n")
    client = client_of(room, synonyms=path)
    for query, found in (("tranvai", "/records/MADE"), ("bitter", "/records/POSTER")):
        assert [p.partition("?")[0] for p in works(read(client, f"/search?q={query}"))] == [found]
    path.write_text("tranvai, tram\nsolo\n")
    with pytest.raises(ValueError, match=r"line 2 .* has one term"):
        WebOptions(synonyms=path)


WORDS = """di del the of with by 's a I e foto stampe acquaforte incisione manifesto color. veduta
vedute Roma Venezia ponte Piranesi Dürer san S. 1761 1920 anni venti secolo XVIII prima dopo
ritratto opere immagini antica cavallo carte porto VII tav. F.lli "di" title:roma lito*"""


@settings(max_examples=50)
@given(st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=3).map(" ".join))
def test_understanding_only_adds(sample, query):
    def found(**more):
        pages = (sample.ids(query, sort="title", page=page, **more) for page in (1, 2))
        return {identifier for page in pages for identifier in page}

    assert found(literal="true") <= found()


def test_no_query_of_the_visitors_is_a_dead_end(museums, data):
    lines = (data.parent / "visitors/queries.jsonl").read_text("utf-8").splitlines()
    queries = [json.loads(line)["q"] for line in lines]
    assert queries and [query for query in queries if not museums.ids(query, size=1)] == []
