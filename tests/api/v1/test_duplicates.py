import pytest

from catalog import isbd
from catalog.writers.xml import original_xml
from discovery.duplicates.survey.run import survey
from discovery.records.lookup import get_record
from indexer.documents.flatten import stored_record
from tests.records import part_of, print_codes, record

PIRANESI = "700 #1$aPiranesi$b, Giovanni Battista"


def etching(identifier, title, *fields, size="405 x 545 mm"):
    physical = f"215 ##$a1 stampa$cacquaforte$d{size}"
    return record(identifier, title, "210 ##$aRoma$d1761", physical, *fields, codes=print_codes())


UNNUMBERED = etching("PLATE", "Tomba di Nerone", part_of("SET", "Capricci"), size="39 x 55 cm")


@pytest.fixture(scope="module")
def prints(lasting_catalogue):
    loaded = lasting_catalogue()
    loaded.index(
        etching("COLOSSEO", "<<Il >>Colosseo", PIRANESI, size="300 x 400 mm"),
        etching("FORLI", "Città di Forlì", "700 #1$aDürer$b, Albrecht"),
        etching("VIVA", 'Viva l\'Italia! (bozzetto)$f"A. Beltrame"', size="100 x 150 mm"),
        etching("SLASH", "Rosso / Nero", PIRANESI, size="10 x 15 cm"),
        etching("VARIANT", "Anfiteatro Flavio", "510 1#$aFlavian Amphitheatre", size="20 x 20 cm"),
        etching(
            "CANAL", "Torre di Malghera", "700 #0$aCanaletto", "790 #1$aCanal$b, Antonio$zCanaletto"
        ),
        etching("RETITLED", "[Ponte levatoio]", PIRANESI, size="550 x 410 mm"),
        etching("ANONYMOUS", "Carnevale", size="222 x 333 mm"),
        UNNUMBERED,
        record("SET", "Capricci", PIRANESI, "215 ##$a2 stampe", leader="nkm1"),
        *(
            etching(
                f"P{n}",
                "Grottesco",
                PIRANESI,
                part_of("SET", "Capricci", f"Tav. {n}"),
                size="390 x 700 mm",
            )
            for n in ("I", "II")
        ),
    )
    return loaded


def candidates(catalogue, lang="en", **draft):
    response = catalogue.client.post("/api/v1/duplicates", json=draft, params={"lang": lang})
    assert response.status_code == 200, response.text
    return response.json()["candidates"]


ETCHED = {"date": 1761, "technique": "etching"}


@pytest.mark.parametrize(
    ("draft", "first", "verdict"),
    [
        ({"title": "Colosseo"}, "COLOSSEO", "possible"),
        ({"title": "Il Colosseo", "names": ["G.B. Piranesi"], **ETCHED}, "COLOSSEO", "duplicate"),
        (
            {
                "title": "citta' di forli'",
                "names": "Durer",
                "date": None,
                "dimensions": "40,5 x 54 cm",
            },
            "FORLI",
            "duplicate",
        ),
        ({"title": 'Viva l\'Italia! (bozzetto) / "A. Beltrame"', **ETCHED}, "VIVA", "duplicate"),
        ({"record": 'Viva l\'Italia! (bozzetto) / "A. Beltrame"'}, "VIVA", "possible"),
        ({"title": "Rosso / Nero", "names": ["Piranesi"], **ETCHED}, "SLASH", "duplicate"),
        (
            {"title": "The Flavian Amphitheatre", "dimensions": "200x200 mm", **ETCHED},
            "VARIANT",
            "duplicate",
        ),
        (
            {"title": "Torre di Malghera", "names": ["Antonio Canal"], **ETCHED},
            "CANAL",
            "duplicate",
        ),
        ({"title": "Canrevale"}, "ANONYMOUS", "possible"),
        (
            {
                "title": "[Carcere con scale]",
                "names": ["Piranesi"],
                "dimensions": "55 x 41 cm",
                **ETCHED,
            },
            "RETITLED",
            "possible",
        ),
        ({"title": "[Rovine]", "series": "Capricci", "number": 2}, "PII", "possible"),
        (
            {"title": "Grottesco", "names": ["Piranesi"], "number": "2", **ETCHED},
            "PII",
            "duplicate",
        ),
        ({"title": "Grottesco", "names": ["Piranesi"], **ETCHED}, "PI", "possible"),
        (
            {"title": "Il Colosseo", "names": ["Piranesi"], "dimensions": "15 x 20 cm"},
            "COLOSSEO",
            "related",
        ),
        ({"title": "Capricci", "series": "Capricci", "names": ["Piranesi"]}, "SET", "different"),
        ({"record": UNNUMBERED}, "PLATE", "duplicate"),
        ({"id": "PI"}, "PII", "different"),
        ({"record": etching("", "Colosseo", PIRANESI, size="30 x 40 cm")}, "COLOSSEO", "duplicate"),
    ],
)
def test_the_best_candidate(prints, draft, first, verdict):
    found = candidates(prints, **draft)
    assert (found[0]["id"], found[0]["verdict"]) == (first, verdict)
    assert [c["score"] for c in found] == sorted((c["score"] for c in found), reverse=True)


def test_evidence_gives_both_values_and_the_rule_in_either_language(prints):
    draft = {"title": "Colosseo", "dimensions": "40 x 30 cm"}
    english, italian = (candidates(prints, lang, **draft)[0]["evidence"] for lang in ("en", "it"))
    assert english["dimensions"] == {
        "outcome": "minor",
        "draft": "40 x 30 cm",
        "record": "300 x 400 mm",
        "code": "sides_swapped",
        "rule": "The same size, with height and width swapped.",
        "look": False,
    }
    assert italian["dimensions"]["rule"].startswith("Le stesse misure")
    assert (english["names"]["outcome"], english["names"]["draft"]) == ("unknown", None)


@pytest.mark.parametrize(
    "title", ["Zeppelin", "???", '"(*~^\\', "a " * 900, "東京", "\x00x", "/ / /"]
)
def test_a_title_unlike_any_finds_nothing(prints, title):
    assert candidates(prints, title=title, dimensions="9" * 40, number="1/0") == []


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ({}, 400, "needs a title"),
        ({"title": " ", "date": "1761"}, 400, "needs a title"),
        ({"title": "x", "autore": "y"}, 400, "autore"),
        ({"title": "x" * 5001}, 400, "5000"),
        ({"title": "x", "record": "y"}, 400, "only one"),
        ({"record": "<record><leader>"}, 400, "XML with no MARC"),
        ({"record": record("A", None)}, 400, "200 is missing"),
        ({"record": record("A", "Uno") + "\n" + record("B", "Due")}, 400, "several records"),
        ({"id": "NOWHERE"}, 404, "NOWHERE"),
        ({"record": "x" * 2**20}, 413, "1 MB"),
    ],
)
def test_a_wrong_request_is_a_problem_that_names_its_cause(prints, body, status, cause):
    response = prints.client.post("/api/v1/duplicates", json=body)
    assert response.headers["content-type"] == "application/problem+json"
    assert response.status_code == status and cause in response.json()["detail"]


def test_a_body_of_undeclared_length_is_bounded_too(prints):
    chunks = (b" " * 2**16 for _ in range(20))
    assert prints.client.post("/api/v1/duplicates", content=chunks).status_code == 413


def test_every_sample_record_finds_itself_as_isbd_and_as_xml(sample):
    for described in map(stored_record, sample.store.scan("records", ["record"])):
        xml = original_xml(get_record(sample.store, described.id).original)
        for text in (isbd.description(described), xml):
            first = candidates(sample, record=text)[0]
            assert first["verdict"] in ("duplicate", "possible"), text
            assert first["isbd"] == isbd.description(described)


def test_no_two_massaua_photographs_are_duplicates(catalogue, data):
    catalogue.index(data / "sbn/massaua-album.sbnmarc.xml")
    for photograph in map(stored_record, catalogue.store.scan("records", ["record"])):
        found = candidates(catalogue, record=isbd.description(photograph))
        assert [c["id"] for c in found if c["verdict"] == "duplicate"] == [photograph.id]
        assert {c["verdict"] for c in candidates(catalogue, id=photograph.id)} <= {"different"}


def test_immense_fields_are_cut_before_they_are_compared(prints):
    pasted = "Il Colosseo / Piranesi. - Roma, 1761. - 1 stampa : acquaforte" + ", x" * 200_000
    first = candidates(prints, record=pasted)[0]
    assert first["id"] == "COLOSSEO" and len(first["evidence"]["technique"]["draft"]) < 10_000


@pytest.mark.parametrize(("copies", "verdict"), [(2, "duplicate"), (6, "possible")])
def test_many_records_with_one_description_are_taken_for_a_series(catalogue, copies, verdict):
    catalogue.index(*(etching(f"M{n}", "Memoria del mare", PIRANESI) for n in range(copies)))
    found = candidates(catalogue, title="Memoria del mare", names=["Piranesi"], **ETCHED)
    assert [candidate["verdict"] for candidate in found] == [verdict] * copies
    assert [group.weakest.verdict for group in survey(catalogue.store).groups] == [verdict]


def test_of_two_alike_records_only_the_closer_is_the_duplicate(sample):
    found = candidates(
        sample,
        title="Veduta dell'Anfiteatro Flavio detto il Colosseo",
        names=["Piranesi"],
        dimensions="496 x 707 mm",
    )
    assert [(c["id"], c["reason_code"]) for c in found[:2]] == [
        ("XXX0000146", "same_publication"),
        ("XXX0000067", "closer_record"),
    ]
