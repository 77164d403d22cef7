import pytest

from catalog.identifiers import sbn_permalink, short_id
from catalog.record import Holding
from catalog.unimarc.terms import as_heading
from tests.records import mapped, part_of, record


@pytest.mark.parametrize(
    ("given", "short"),
    [
        ("IT\\ICCU\\CFI\\0893220", "CFI0893220"),
        ("it\\iccu\\to0e\\122864", "TO0E122864"),
        ("ark:/1/a\\b", "ark:/1/a\\b"),
    ],
)
def test_identifiers(given, short):
    assert short_id(given) == short
    assert bool(sbn_permalink(short)) == (given != short)


@pytest.mark.parametrize(
    ("field", "heading", "key", "kind"),
    [
        (
            "700 #1$aDe Fabbri$b, Ada$c <pittrice$f ; 1890-1961>",
            "De Fabbri, Ada <pittrice ; 1890-1961>",
            "DEFABBRI ADA PITTRICE 1890 1961",
            "C",
        ),
        ("700 #1$aDe Fabbri$b, Ada$9type=D", "De Fabbri, Ada", "DE FABBRI ADA", "D"),
        (
            "700 #1$aMorison$bStanley$f1889-1967",
            "Morison, Stanley <1889-1967>",
            "MORISON STANLEY 1889 1967",
            "C",
        ),
        ("700 #1$aNeri$b, Ugo$f <1963-    >", "Neri, Ugo <1963->", "NERI UGO 1963", "C"),
        (
            "700 #1$aBerengo Gardin$b, Gianni",
            "Berengo Gardin, Gianni",
            "BERENGO GARDIN GIANNI",
            "D",
        ),
        ("700 #0$a<<Il >>Guercino", "Il Guercino", "GUERCINO", "B"),
        ("702 #0$aLeonardo : da#Vinci", "Leonardo : da Vinci", "LEONARDO DA VINCI", "A"),
        ("710 01$aItalia$b : Ministero", "Italia : Ministero", "ITALIA MINISTERO", "G"),
        ("711 12$aBiennale$d <12.$f ; 1920>", "Biennale <12. ; 1920>", "BIENNALE 12 1920", "R"),
    ],
)
def test_names(field, heading, key, kind):
    (name,) = mapped(record("A", "Mare", field)).names
    assert (name.heading, name.sort_key, name.type) == (heading, key, kind)


def test_a_name_gathers_its_roles_and_its_own_variants():
    neri, verdi = mapped(
        record(
            "A", "Mare", "700 #1$aNeri$b, Ugo$3V1$4350", "702 #1$aNeri$b, Ugo$3V1$4900",
            "702 #1$a$4350", "712 02$aVerdi$4650", "790 #0$aNerino$zNeri, Ugo",
            "790 #0$aNerino$zNeri, Ugo", "790 #1$aAltro$yNeri, Ugo", "791 02$aLit. Verdi$zVerdi",
        )
    ).names  # fmt: skip
    assert (neri.roles, neri.responsibility, [v.heading for v in neri.variants]) == (
        ("350", "900"),
        1,
        ["Nerino"],
    )
    assert (verdi.responsibility, [v.heading for v in verdi.variants]) == (4, ["Lit. Verdi"])


def test_variant_titles():
    fields = ["423 #0$12001 $aRetro", "500 10$aOpera", "510 1#$a<<The >>sea", "517 1#$aOnde. -"]
    titles = mapped(record("A", "Mare$dLa mer", *fields)).variant_titles
    assert [(t.nature, t.title) for t in titles] == [
        ("T", "Retro"),
        ("A", "Opera"),
        ("P", "The sea"),
        ("D", "Onde"),
        ("P", "La mer"),
    ]


@pytest.mark.parametrize(
    ("leader", "tags", "up", "down"),
    [
        ("nkm2", ["461"], ["461"], []),
        ("nkm2", ["461", "462"], ["461", "462"], []),
        ("nkm2", ["462"], ["462"], []),
        ("nkm1", ["462", "463"], [], ["462", "463"]),
        ("nkm2", ["461", "463"], ["461"], ["463"]),
        ("nka2", ["461", "463"], ["461", "463"], []),
    ],
)
def test_which_links_point_up(leader, tags, up, down):
    found = mapped(
        record("A", "Mare", *(part_of(tag, "Set", tag=tag) for tag in tags), leader=leader)
    )
    assert ([link.id for link in found.sets], [link.id for link in found.parts]) == (up, down)


@pytest.mark.parametrize(
    ("fields", "holdings"),
    [
        (
            ["899 ##$aCivica$1XX0001$cF.C. 1$fP/G", "899 ##$1XX0002$fG"],
            [Holding("XX0001", "Civica", "F.C. 1")],
        ),
        (
            ["850 ##$aIT-XX0001", f"950 ##$aCivica$d XA{'STAMPE':10}{'B 36':24}12"],
            [Holding("XX0001", "Civica", "STAMPE B 36 12")],
        ),
        (["850 ##$aIT-XX0001"], [Holding("XX0001")]),
        (["960 ##$a0$bA$c4"], []),
    ],
)
def test_holdings(fields, holdings):
    assert list(mapped(record("A", "Mare", *fields)).holdings) == holdings


def test_only_web_addresses_are_digital_copies():
    found = mapped(
        record("A", "Mare", "856 4#$ujavascript:alert(1)", "899 ##$1X$uhttps://example.org/1")
    )
    assert [copy.url for copy in found.digital_copies] == ["https://example.org/1"]


@pytest.mark.parametrize(
    ("fields", "places"),
    [
        (["210 ##$a[S.l.$cs.n.]"], []),
        (["210 ##$a[Roma?]$aIn Venetia"], ["Roma", "Venezia"]),
        (["210 ##$aLondra [i.e. Firenze]"], ["Firenze"]),
        (["210 ##$aRomae", "620 ##$dRoma"], ["Roma"]),
    ],
)
def test_places(fields, places):
    assert [place.text for place in mapped(record("A", "Mare", *fields)).places] == places


@pytest.mark.parametrize(
    ("subfields", "area", "places"),
    [
        ("$a\\Lodi$cBassi$d1855?!", "[Lodi : Bassi, 1855?]", ["Lodi"]),
        ("$aLodi!$cAvanti!", "Lodi] : Avanti!", ["Lodi"]),
        ("$aLodi,$cBassi$d, 1855", "Lodi : Bassi, 1855", ["Lodi"]),
        ("$aLodi <etc.>", "Lodi <etc.>", ["Lodi"]),
        ("$astampa 1952", "stampa 1952", []),
        ("$a88 p.", "88 p.", []),
    ],
)
def test_untidy_imprints(subfields, area, places):
    found = mapped(record("A", "Titolo", f"210 ##{subfields}"))
    assert (found.areas.publication, [place.text for place in found.places]) == (area, places)


@pytest.mark.parametrize(
    ("transcribed", "heading"),
    [
        ("appresso Gio. Orlandi", "Gio. Orlandi"),
        ("chez Basan", "Basan"),
        ("[s.n.] [distrib.]", ""),
        ("presso l'autore", "presso l'autore"),
        ("Da Capo", "Da Capo"),
    ],
)
def test_a_publisher_as_a_heading(transcribed, heading):
    assert as_heading(transcribed) == heading


def test_a_prefix_joins_a_name_in_direct_order():
    (name,) = mapped(record("A", "Titolo", "700 #0$aLe Corbusier")).names
    assert (name.heading, name.sort_key, name.type) == ("Le Corbusier", "LECORBUSIER", "A")


@pytest.mark.parametrize("parallel", ["Rome", "= Rome", "=Rome"])
def test_the_sign_of_a_parallel_title_is_not_doubled(parallel):
    assert mapped(record("A", f"Roma$d{parallel}")).areas.title == "Roma = Rome"
