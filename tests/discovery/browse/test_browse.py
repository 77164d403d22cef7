import pytest

from tests.records import authority, part_of, record


@pytest.fixture(scope="module")
def shelf(lasting_catalogue):
    catalogue = lasting_catalogue()
    titles = [
        "Éden",
        "...e domani",
        '"Carnevale"',
        "[Bacco]",
        "<<L'>>Aurora",
        "<<Il >>Colosseo",
        "Il Colosseo",
        "<<La >>dolce vita",
        "10 vedute",
        "2 vedute",
    ]
    catalogue.index(
        *(record(f"T{n}", title) for n, title in enumerate(titles)),
        record(
            "A",
            "Ponte",
            "700 #0$aCanaletto$3V1$4360",
            "606 ##$aPonti di Venezia",
            part_of("X", "<<Le >>antichità romane"),
        ),
        record("B", "Rio", "700 #1$aDe Pisis$b, Filippo$3V2", "517 1#$aCanale"),
        record(
            "C",
            "Rio",
            "700 #1$aDe Pisis$b, Filippo$3V3",
            "451 #0$1001B$12001 $aRio",
            "451 #0$1001Z$12001 $aAltrove",
        ),
        authority(
            "V1",
            "Canaletto",
            "010 ##$a0000 0001",
            "300 ##$a1697-1768 // Vedutista",
            "400 #1$aCanal$b, Giovanni Antonio",
            "500 #1$3V2$aDe Pisis",
            "500 #1$3V9$aIgnoto",
        ),
        record("S", "Vedute", part_of("P3", "Zeta", "2 bis", "463"), leader="nkm1"),
        *(
            record(key, "Zeta", part_of("S", "Vedute", number))
            for key, number in (("P1", "10"), ("P2", "2"), ("P4", ""))
        ),
        record("P3", "Zeta"),
    )
    return catalogue


def lines(catalogue, name, start="", size=100):
    found = catalogue.get(f"browse/{name}", size=size, **{"from": start})["items"]
    return [(line["heading"], line["count"], line["see"]) for line in found]


def test_titles_file_as_sbn_files_them(shelf):
    assert lines(shelf, "titles")[:11] == [
        ("2 vedute", 1, None), ("10 vedute", 1, None), ("Le antichità romane", 1, None),
        ("L'Aurora", 1, None), ("[Bacco]", 1, None), ("Canale", 1, "Rio"),
        ('"Carnevale"', 1, None),
        ("Il Colosseo", 2, None), ("La dolce vita", 1, None), ("...e domani", 1, None),
        ("Éden", 1, None),
    ]  # fmt: skip


@pytest.mark.parametrize("typed", ["dolce v", "la dolce v", "La Dolce"])
def test_the_article_may_be_typed_or_not(shelf, typed):
    assert lines(shelf, "titles", typed, 1) == [("La dolce vita", 1, None)]
    assert [item["text"] for item in shelf.get("suggest", q=typed)["items"]] == ["La dolce vita"]


def test_names_have_see_lines_and_namesakes(shelf):
    assert lines(shelf, "names", "Canal, G", 2) == [
        ("Canal, Giovanni Antonio", 1, "Canaletto"),
        ("Canaletto", 1, None),
    ]
    assert lines(shelf, "names", "De Pisis") == [("De Pisis, Filippo", 1, None)] * 2


@pytest.mark.parametrize(
    ("typed", "text", "kind"),
    [
        ("antonio can", "Canal, Giovanni Antonio", "name"),
        ("filip", "De Pisis, Filippo", "name"),
        ("depis", "De Pisis, Filippo", "name"),
        ("venez", "Ponti di Venezia", "subject"),
    ],
)
def test_suggestions_by_any_word(shelf, typed, text, kind):
    first = shelf.get("suggest", q=typed)["items"][0]
    assert (first["text"], first["kind"]) == (text, kind)


def test_a_name_entry(shelf):
    entry = shelf.get("names/V1", lang="en")
    assert (entry["variants"], entry["dates"], entry["note"], entry["isni"]) == (
        ["Canal, Giovanni Antonio"],
        "1697-1768",
        "Vedutista",
        "00000001",
    )
    assert entry["roles"] == [{"value": "360", "label": "etcher", "count": 1}]
    assert [other["id"] for other in entry["see_also"]] == ["V2", None]
    assert shelf.get("names/V2")["heading"] == "De Pisis, Filippo"
    assert shelf.client.get("/api/v1/names/V9").status_code == 404


def test_parts_are_in_sequence_whichever_way_the_link_runs(shelf):
    assert [item["id"] for item in shelf.get("records/S/parts")["items"]] == [
        "P2",
        "P3",
        "P1",
        "P4",
    ]
    plate = shelf.get("records/P3")
    assert (plate["previous"]["id"], plate["sequence"], plate["next"]["id"]) == (
        "P2",
        "2 bis",
        "P1",
    )
    assert shelf.get("records/P2")["previous"] is None


def test_states_are_linked_in_both_directions(shelf):
    def links(key):
        return [(link["id"], link["in_catalogue"]) for link in shelf.get(f"records/{key}")["links"]]

    assert (links("B"), links("C")) == ([("C", True)], [("B", True), ("Z", False)])


def test_three_levels_and_similar_records(sample):
    plate = sample.get("records/IT\\ICCU\\XXX\\0000065")
    assert [link["id"] for link in plate["links"] if link["kind"] == "set"] == [
        "XXX0000061",
        "XXX0000063",
    ]
    similar = sample.get("records/XXX0000065/similar")["items"]
    assert "Piranesi" in similar[0]["names"][0]["heading"]
    assert {"XXX0000065", "XXX0000066"}.isdisjoint(item["id"] for item in similar)
