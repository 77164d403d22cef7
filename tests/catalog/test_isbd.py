import pytest

from catalog import isbd
from tests.records import mapped, record


@pytest.mark.parametrize(
    ("title", "fields", "expected"),
    [
        (
            "<<La >>nave$edramma$fG. Rossi$gincisa da L. Neri",
            [
                "205 ##$a2. stato",
                "210 ##$aRoma$aBari$cBianchi$d1915$eFirenze$gLit. Verdi$h1916",
                "215 ##$a1 stampa$cbulino$d120x200 mm$e1 foglio",
                "225 |#$aMarine$v3",
            ],
            "La nave : dramma / G. Rossi ; incisa da L. Neri. - 2. stato. - "
            "Roma ; Bari : Bianchi, 1915 "
            "(Firenze : Lit. Verdi, 1916). - "
            "1 stampa : bulino ; 120x200 mm + 1 foglio. - (Marine ; 3)",
        ),
        ("Estate$aAutunno$dSummer", [], "Estate ; Autunno = Summer"),
        ("Aurora$fA. Neri$cTramonto$fB. Neri", [], "Aurora / A. Neri . Tramonto / B. Neri"),
        ("Vedute$h2$iIl porto", [], "Vedute. 2, Il porto"),
        (
            "Mare$fG. Rossi inc.",
            ["210 ##$a[S.l.$cs.n.]$d1988"],
            "Mare / G. Rossi inc. - [S.l. : s.n.], 1988",
        ),
        (
            "Mare",
            ["210 ##$d[1952]", "215 ##$a1 foglio$d35x67 cm"],
            "Mare. - [1952]. - 1 foglio ; 35x67 cm",
        ),
        ("Mare :$e onde$f/ Neri", ["210 ##$aRoma,$d1900"], "Mare : onde / Neri. - Roma, 1900"),
        ("Mare", ["410 #0$1001S1$12001 $aMarine$v7"], "Mare. - (Marine ; 7)"),
        (
            "Viva!$g\\di Neri!",
            ["210 ##$a[S.l.$cs.n.$ddopo il 1831!"],
            "Viva! ; [di Neri]. - [S.l. : s.n., dopo il 1831]",
        ),
        ("[Viva l'Italia!]", ["215 ##$a\\4!, 166, [2! p."], "[Viva l'Italia!]. - [4], 166, [2] p."),
    ],
)
def test_areas_1_to_6(title, fields, expected):
    assert isbd.description(mapped(record("A", title, *fields))) == expected


def test_areas_0_7_and_8():
    fields = [
        "010 ##$a123",
        "181 #1$ab $bxb2e  ",
        "182 #1$an",
        "300 ##$aFirmato.",
        "300 ##$aRaro",
        "316 ##$aStrappo",
    ]
    described = mapped(record("A", "Mare", *fields))
    assert (
        isbd.content_area(described, "it")
        == "Immagine (fissa ; bidimensionale ; visiva) : senza mediazione"
    )
    assert (
        isbd.content_area(described, "en") == "Image (still ; 2-dimensional ; visual) : unmediated"
    )
    assert isbd.notes_area(described) == "Firmato. - Raro"
    assert isbd.numbers_area(described, "it") == "ISBN 123"
