"""Copies, antiquarian books, repertories, links and names, from a file to an answer."""

import html
import re
from urllib.parse import quote

import pytest

from tests.records import authority, marc21, part_of, record

BOOK, VOLUME = "nam0", "nam2"
FINGERPRINT = "i-a, o*e- s.t, (*Qu (3) 1620 (R)"
AWKWARD = ["x/parts", "x/export", "x/similar", "a b", "a  b", "50% + 1?"]
RECORDS = [
    record("S10", "Cancello alto", "899 ##$1XX1$cStampe 10"),
    record("S10B", "Cancello basso", "899 ##$1XX1$cStampe 10 bis"),
    record("S2", "Cancello chiuso", "852 ##$aIT-XX1$jStampe 2$m4471"),
    record(
        "BOOK",
        "Teatro delle macchine",
        f"012 ##$a{FINGERPRINT}",
        "300 ##$aSegn.: *4 A-M4 2*2",
        "921 ##$aXXXM000801$bAirone con un sasso$cZ9001$eVigilando vinco",
        leader=BOOK,
    ),
    record("W1", "1", f"{part_of('GONE', 'Erbario', '1')}$1700 1$aSassolungo$3V2", leader=VOLUME),
    record("ATLAS", "Atlante dei venti", "700 #1$aGrecale$3V3", leader="nam1"),
    record("W2", "Tomo 2", part_of("ATLAS", "Atlante", "2"), leader=VOLUME),
    record("W21", "2.1", part_of("W2", "Tomo 2"), leader=VOLUME),
    record("PLATE", "22", part_of("ATLAS", "Atlante", "22"), leader="nkm2"),
    record("B23", "Satiro", "300 ##$aRiferimenti: Bartsch XIV, 23; Le Blanc 7"),
    record("B9", "Fauno", "321 ##$aBartsch$cXIV, 9$uhttps://x.example/b"),
    record("B7", "Bartsch", "300 ##$aRiferimenti: Bartsch XV, 7; Le Blanc 23; Nagler XIV, 2"),
    record("BIX", "Ninfa", "321 ##$aBartsch$cIX, 100-102"),
    record(
        "NOTED",
        "Antiporta",
        "311 ##$aTra le p. 16 e 17$9BOOK",
        "312 ##$aAl verso$9T1",
        "314 ##$aDubbia$9V3",
        part_of("BOOK", "Teatro", tag="463"),
        "517 1#$aFama$9T1",
        "702 #1$aGrecale$3V3",
        leader="nka2",
    ),
    record("SERIES", "Vedute", "110 ##$ab", leader="nas0"),
    record(
        "M10", "Arco", part_of("OTHER", "Altra", "1", "410"), part_of("SERIES", "V", "10", "410")
    ),
    record("M2", "Eremo", part_of("SERIES", "Vedute", "2", "410")),
    record("F1", "Fontana", "210 ##$aRomae$capud Calandronium", "712 02$aCalandrone$3V4$4650"),
    record("F2", "Fontana", "210 ##$aIn Roma$calla Pace", "712 02$aCalandrone$3V4$4650"),
    authority(
        "V5",
        "Falchetto",
        "400 #1$9Nome reale$aPennarossa",
        "400 #0$5e$aAstore",
        "810 ##$aDizionario$9p. 40",
    ),
    record(
        "N1", "Pergola", "700 #1$aBrunacchi$b, Teo$f <1810-1880>$3V6", "701 #1$aRossi$b, Ada$3V7"
    ),
    record("N2", "Pergola", "700 #1$aBrunacchi$b, Teo$f <1810-1880>", "701 #1$aRossi$b, Ada"),
    record("N3", "Pergola", "700 #1$aBrunacchi$b, Teo", "701 #1$aRossi$b, Ada$f <1900- >$3V8"),
    marc21("TWO", "Foglio", "700 12$aVerdacchi, Orsola.$tAllegoria della pazienza."),
    marc21(
        "ARABIC",
        "Manzar$6880-01",
        "264 #1$6880-02$aBayrut",
        "880 00$6245-01/(3/r$aمنظر الميناء!",
        "880 #1$6264-02/(3/r$aبيروت :$bمطبعة",
        "880 ##$6500-00/(3/r$aطبعة حجرية",
    ),
    marc21(
        "SIZES",
        "Chiostro",
        "856 41$3Thumbnail$uhttps://x.example/s.jpg",
        "856 41$uhttps://x.example/get?id=1$qimage/jpeg",
        "856 40$uhttps://x.example/r.jpg$71",
    ),
    record("NEW", "Fiera", "035 ##$zOLD", "035 ##$z(OCoLC)77"),
    marc21("NEW21", "Fiera", "003 ZZ", "019 ##$a900000497", "035 ##$z(ZZ)OLD21"),
    *(record(identifier, "Scomodo") for identifier in AWKWARD),
]


@pytest.fixture(scope="module")
def loaded(lasting_catalogue):
    catalogue = lasting_catalogue()
    catalogue.index(*RECORDS)
    return catalogue


def page(loaded, path):
    return html.unescape(loaded.client.get(path).raise_for_status().text)


def lines(loaded, name, start="", size=30):
    return loaded.get(f"browse/{name}", size=size, **{"from": start})["items"]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("4471", ["S2"]),
        (FINGERPRINT, ["BOOK"]),
        ("i-a, o*e- s.t, (*Qu", ["BOOK"]),
        ("o*e-", ["BOOK"]),
        ("(*Qu", ["BOOK"]),
        ("impronta:o*e-", ["BOOK"]),
        ("aironi", ["BOOK"]),
        ("marca:vigilando", ["BOOK"]),
        ("z9001", ["BOOK"]),
        ("erbario sassolungo", ["W1"]),
        ("Bartsch XIV 23", ["B23"]),
        ("bartsch 14, n. 23", ["B23"]),
        ("Bartsch 23", ["B23"]),
        ("Leblanc 23", ["B7"]),
        ("Bartsch IX 101", ["BIX"]),
        ("allegoria della pazienza", ["TWO"]),
        ("بيروت", ["ARABIC"]),
        ("حجرية", ["ARABIC"]),
        ("OLD21", ["NEW21"]),
    ],
)
def test_it_is_found(loaded, query, expected):
    assert loaded.ids(query) == expected


@pytest.mark.parametrize(
    ("path", "texts"),
    [
        ("/records/BOOK", [FINGERPRINT, "Segn.: *4 A-M4 2*2", "(Z9001)", "Vigilando vinco"]),
        ("/records/B9", ['href="https://x.example/b"', "/browse/repertories?from=Bartsch+XIV"]),
        ("/records/S2", ["Stampe 2", "4471"]),
        ("/records/ARABIC", ['dir="auto">منظر الميناء!. - بيروت : مطبعة']),
        ("/records/SIZES", ['src="https://x.example/get?id=1"', "r.jpg", "(accesso riservato)"]),
        ("/names/V5", ["(Nome reale)", "(pseudonimo)", "Dizionario, p. 40"]),
        ("/browse/shelfmarks", ["Cancello chiuso", 'href="/records/S2"']),
    ],
)
def test_it_is_shown(loaded, path, texts):
    shown = page(loaded, path)
    assert [text for text in texts if text not in shown] == []


def test_the_shelf_has_one_order_in_lists_and_in_results(loaded):
    assert loaded.ids("cancello", sort="shelfmark") == ["S2", "S10", "S10B"]
    assert loaded.ids(sort="shelfmark")[:3] == ["S2", "S10", "S10B"]
    headings = [line["heading"] for line in lines(loaded, "shelfmarks", "stampe3")]
    assert headings == ["Stampe 10", "Stampe 10 bis"]


def test_a_repertory_is_listed_in_its_own_order(loaded):
    assert [line["heading"] for line in lines(loaded, "repertories", "bartsch", 6)] == [
        "Bartsch IX, 100-102", "Bartsch XIV, 9", "Bartsch XIV, 23", "Bartsch XV, 7", "Le Blanc 7",
        "Le Blanc 23",
    ]  # fmt: skip
    assert lines(loaded, "repertories", "Bartsch XIV", 1)[0]["heading"] == "Bartsch XIV, 9"
    assert set(loaded.ids(repertory="Le Blanc")) == {"B23", "B7"}


@pytest.mark.parametrize("name", ["shelfmarks", "repertories", "devices"])
def test_each_line_leads_to_its_records(loaded, name):
    listed = lines(loaded, name)
    assert listed
    for line in listed:
        assert len(loaded.ids(**{line["parameter"]: line["value"]})) == line["count"]


@pytest.mark.parametrize(
    ("identifier", "title", "names"),
    [
        ("W1", "Erbario. 1", ["Sassolungo"]),
        ("W2", "Atlante dei venti. Tomo 2", ["Grecale"]),
        ("W21", "Atlante dei venti. Tomo 2. 2.1", ["Grecale"]),
        ("PLATE", "22", []),
    ],
)
def test_a_volume_without_a_title_has_its_sets(loaded, identifier, title, names):
    item = loaded.get(f"records/{identifier}")
    assert (item["title"], [name["heading"] for name in item["names"]]) == (title, names)
    assert item["isbd"].startswith(title)


def test_a_note_stands_beside_what_it_is_about(loaded):
    item = loaded.get("records/NOTED")
    beside = [item[part][0]["note"] for part in ("links", "variant_titles", "names")]
    assert beside == item["notes"] == ["Tra le p. 16 e 17", "Al verso", "Dubbia"]
    assert re.search(r"Fama\s*<small>Al verso", page(loaded, "/records/NOTED"))


def test_a_series_lists_its_members_by_their_numbers_in_it(loaded):
    assert [item["id"] for item in loaded.get("records/SERIES/parts")["items"]] == ["M2", "M10"]
    assert loaded.get("records/SERIES/parts", size=1, page=2)["items"][0]["id"] == "M10"
    assert re.findall(r'href="/records/(M\d+)', page(loaded, "/records/SERIES"))[:2] == [
        "M2",
        "M10",
    ]


def test_publishers_and_places_group_and_are_still_found_as_transcribed(loaded):
    facets = loaded.search("fontana")["facets"]
    assert [(v["label"], v["count"]) for v in facets["publisher"]] == [("Calandrone", 2)]
    assert [(v["label"], v["count"]) for v in facets["place"]] == [("Roma", 2)]
    assert loaded.ids(publisher="Calandronium") == ["F1"]
    assert loaded.ids(place="Romae") == ["F1", "F2"]


def test_a_name_takes_an_identifier_only_when_no_other_could_be_meant(loaded):
    ids = {i: [name["id"] for name in loaded.get(f"records/{i}")["names"]] for i in ("N2", "N3")}
    assert ids == {"N2": ["V6", None], "N3": [None, "V8"]}
    assert loaded.get("names/V6")["total"] == 2


def test_a_thumbnail_is_the_small_copy_of_the_picture(loaded):
    item = loaded.get("records/SIZES")
    assert item["thumbnail"] == "https://x.example/s.jpg"
    assert [picture["large"] for picture in item["pictures"]] == ["https://x.example/get?id=1"]


@pytest.mark.parametrize(
    ("path", "location"),
    [
        ("/records/OLD?lang=en", "/records/NEW?lang=en"),
        ("/originals/OLD21", "/originals/NEW21"),
        ("/api/v1/records/900000497", "/api/v1/records/NEW21"),
        (
            "/api/v1/records/ocn900000497/export?format=ris",
            "/api/v1/records/NEW21/export?format=ris",
        ),
        ("/records/77", None),
    ],
)
def test_a_merged_identifier_redirects(loaded, path, location):
    answer = loaded.client.get(path, follow_redirects=False)
    assert (answer.status_code, answer.headers.get("location")) == (
        301 if location else 404,
        location,
    )


@pytest.mark.parametrize("identifier", AWKWARD)
def test_an_awkward_identifier_works_in_every_link_to_it(loaded, identifier):
    quoted = quote(identifier, safe="")
    assert loaded.get(f"records/{quoted}")["id"] == identifier
    shown = page(loaded, f"/records/{quoted}")
    own = [link for link in re.findall(r'href="(/[^"]*)"', shown) if quoted in link]
    assert len(own) > 5
    assert [link for link in own if loaded.client.get(link).status_code != 200] == []
    unapi = re.search(r'class="unapi-id" title="([^"]*)"', shown)[1]
    assert loaded.client.get("/unapi", params={"id": unapi, "format": "ris"}).status_code == 200
