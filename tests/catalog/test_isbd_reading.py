import pytest

from catalog.draft import Draft, Transcription
from catalog.isbd_reading import read_isbd


@pytest.mark.parametrize(
    ("text", "draft"),
    [
        ("La *battaglia di Lepanto", Draft("La battaglia di Lepanto")),
        (
            'Viva l\'Italia! (bozzetto) / "A. Beltrame"',
            Draft("Viva l'Italia! (bozzetto)", responsibility='"A. Beltrame"'),
        ),
        (
            "Il Vesuvio : eruzione = Vesuvius / G. Gigante dis. ; F. Wenzel lit. - [2. stato]. - "
            "Napoli : Cuciniello, [1830?] (Roma : Danesi). - 1 stampa : litografia, color. ; "
            "20 x 30 cm. - (Viaggio pittorico ; 12). - Titolo sul verso, 1850",
            Transcription(
                "Il Vesuvio",
                "eruzione",
                (),
                "G. Gigante dis. ; F. Wenzel lit",
                "[1830?]",
                "Napoli ; Roma",
                "Cuciniello ; Danesi",
                "1 stampa",
                "litografia, color.",
                dimensions="20 x 30 cm",
                state="[2. stato]",
                series="Viaggio pittorico",
                number="12",
            ),
        ),
        (
            "Immagine (fissa) : senza mediazione. – Studio [grafica]. – [circa 1515]. –\n"
            "1 disegno : sanguigna ; 333 x 213 mm. ((Titolo attribuito",
            Transcription(
                "Studio",
                date="[circa 1515]",
                material="1 disegno",
                technique="sanguigna",
                dimensions="333 x 213 mm",
            ),
        ),
        ("Tosca. - 2. ed. - Milano", Transcription("Tosca", state="2. ed", place="Milano")),
        (
            "Il ponte. - 1828 (stampa 1893). - 1 stampa. - Riferimenti: Bartsch XIV, 23; Hind 7",
            Transcription(
                "Il ponte",
                date="1828 (stampa 1893)",
                material="1 stampa",
                repertories=("Bartsch XIV, 23; Hind 7",),
            ),
        ),
        (
            "Comete. - 1665. - XII, [8], 64 p. ; 4°. ((Impronta: s,r- 5.*, a.i- DiCo (3) 1665 (R)",
            Transcription(
                "Comete",
                date="1665",
                material="XII, [8], 64 p.",
                dimensions="4°",
                fingerprint="s,r- 5.*, a.i- DiCo (3) 1665 (R)",
            ),
        ),
    ],
)
def test_elements_are_told_by_their_signs_and_content(text, draft):
    assert read_isbd(text) == draft
