"""Copies, and addresses on the web."""

import pytest

from catalog.unimarc.bibliographic import read_record
from indexer.readers import read_file
from tests.records import mapped, marc21, record

ALFA, BETA = "899 ##$aAlfa$1XX0001$cSt. 1", "899 ##$aBeta$1XX0002$cCart. 9"
SHELF = f"$d AA{'STAMPE':10}D 9"


def item(number, note=""):
    return f"$e AAST {number:09}5{'':28}{note}"


def copies(text):
    """Library, shelfmark, inventory number, then the notes."""
    held = mapped(text).holdings
    return [(c.library, c.shelfmark, c.inventory, *(n.text for n in c.notes)) for c in held]


@pytest.mark.parametrize(
    ("make", "fields", "expected"),
    [
        (
            record,
            ["852 ##$aIT-XX0001$bSala$gF.$j12$m77$ySolo in sede"],
            [("XX0001", "F. 12", "77", "Solo in sede")],
        ),
        (marc21, ["852 ##$aIT-XX0001$hFari$i5$p77$zGore"], [("XX0001", "Fari 5", "77", "Gore")]),
        (
            marc21,
            ["852 ##$aIT-XX0001$hF 5", "876 ##$p1$zGore", "876 ##$p2"],
            [("XX0001", "F 5", "1", "Gore"), ("XX0001", "F 5", "2")],
        ),
        (
            marc21,
            ["952 ##$aCENTR$oSt. B 1$p0001$i55$zRifilato"],
            [("CENTR", "St. B 1", "55", "Rifilato")],
        ),
        (
            record,
            ["995 ##$bCENTR$kSt. B 2$f0002$uRifilato"],
            [("CENTR", "St. B 2", "0002", "Rifilato")],
        ),
        (marc21, ["952 ff$cGabinetto$fRARI$eF 5$m77"], [("Gabinetto", "RARI F 5", "77")]),
        (
            marc21,
            ["852 ##$aIT-XX0001$hF 5", "952 ff$cGabinetto$eF 5$m77"],
            [("XX0001", "F 5", "77")],
        ),
        (marc21, ["AVA ##$a39X$bGAB$dSt. C 1$qGabinetto"], [("GAB", "St. C 1", "")]),
        (
            record,
            ["930 ##$5FR-751021001:402$aAA-1", "316 ##$aGore$5FR-751021001:402"],
            [("FR-751021001", "AA-1", "", "Gore")],
        ),
        (
            record,
            [f"950 ##$aAlfa{SHELF}{item(48, 'Gore')}{item(49)}"],
            [("Alfa", "STAMPE D 9", "ST 48", "Gore"), ("Alfa", "STAMPE D 9", "ST 49")],
        ),
        (record, [f"950 ##$aAlfa{SHELF}", "850 ##$aIT-XX0001"], [("XX0001", "STAMPE D 9", "")]),
        (
            record,
            [f"950 ##$aAlfa{SHELF}", "899 ##$1XX0001$2XXX AA"],
            [("XX0001", "STAMPE D 9", "")],
        ),
        (record, ["950 ##$atrue", "995 ##$aqualcosa"], []),
        (record, ["899 ##$1XX0001$fG"], []),
        # $5 names the library, and perhaps the copy.
        (
            record,
            [
                ALFA,
                BETA,
                "316 ##$aRifilato$5IT-XX0002: Cart. 9",
                "318 ##$aFoderato$c1998$5IT-XX0001",
            ],
            [("XX0001", "St. 1", "", "Foderato ; 1998"), ("XX0002", "Cart. 9", "", "Rifilato")],
        ),
        (
            record,
            [ALFA, "899 ##$1XX0001$cSt. 2", "317 ##$aDono$5XX0001 St.2"],
            [("XX0001", "St. 1", ""), ("XX0001", "St. 2", "", "Dono")],
        ),
        (
            record,
            ["899 ##$1XX0001", "316 ##$aGore$5IT-XX0001:St. 3"],
            [("XX0001", "St. 3", "", "Gore")],
        ),
        (
            record,
            [ALFA, "316 ##$aGore$5IT-XX0009: B 1"],
            [("XX0001", "St. 1", ""), ("XX0009", "B 1", "", "Gore")],
        ),
        (
            record,
            [ALFA, "702 #1$aNeri$b, Ugo$4390$5IT-XX0001"],
            [("XX0001", "St. 1", "", "Neri, Ugo")],
        ),
        (
            record,
            [ALFA, BETA, "316 ##$aDi chi?"],
            [("XX0001", "St. 1", ""), ("XX0002", "Cart. 9", "")],
        ),
    ],
)
def test_each_copy_has_what_is_its_own(make, fields, expected):
    assert copies(make("A", "Ponte", *fields)) == expected


def test_a_note_that_names_no_copy_stays_with_the_record():
    read = mapped(record("A", "Ponte", ALFA, BETA, "316 ##$aDi chi?"))
    assert [(note.text, note.is_of_copy) for note in read.notes] == [("Di chi?", True)]


def test_all_of_899_is_read():
    field = "899 ##$aAlfa$dBorgo$1XX0001$3Fondo Neri$42 tav.$cD 8$sArm. 7$qS$uhttps://x.example/8"
    (copy,) = mapped(record("A", "Barche", field)).holdings
    assert (copy.town, copy.place, copy.extent) == ("Borgo", "Fondo Neri", "2 tav.")
    assert (copy.former_shelfmark, copy.incomplete) == ("Arm. 7", True)
    assert [digital.url for digital in copy.digital_copies] == ["https://x.example/8"]


def test_a_digital_copy_goes_to_the_item_that_it_reproduces():
    items = f"950 ##$aAlfa{SHELF}{item(48)}{item(49)}"
    read = mapped(record("A", "Barche", items, "956 ##$e AAST 000000049$uhttps://x.example/49"))
    assert [len(copy.digital_copies) for copy in read.holdings] == [0, 1]


def test_a_real_polo_pairs_its_libraries_by_977(data):
    originals = (reading.original for reading in read_file(data / "sbn/polo-florence.mrc"))
    held = read_record(next(o for o in originals if "CFI0012299" in o.text).to_unimarc())[
        0
    ].holdings
    libraries = {copy.name: copy.library for copy in held}
    assert libraries["Bibl. Nazionale Centrale Di Firenze"] == "FI0098"
    assert libraries["Biblioteca Marucelliana"] == "FI0101"
    assert libraries["Biblioteca Riccardiana"] == "Biblioteca Riccardiana"  # 977 lacks it


@pytest.mark.parametrize(
    ("make", "fields", "expected"),
    [
        (marc21, ["856 40$uhttps://x.example/1$qimage/jpeg"], {"media_type": "image/jpeg"}),
        (
            marc21,
            ["856 41$3Verso$uhttps://x.example/1$zIn sede"],
            {"label": "Verso", "note": "In sede"},
        ),
        (record, ["856 4#$uhttps://x.example/1$2Sfoglia"], {"label": "Sfoglia"}),
        (marc21, ["856 41$3Thumbnail$uhttps://x.example/1"], {"is_thumbnail": True}),
        (record, ["856 41$uhttps://x.example/1"], {"is_thumbnail": True}),
        (marc21, ["856 40$uhttps://x.example/1$71"], {"restricted": True}),
        (marc21, ["856 40$uhttps://x.example/1$70"], {"restricted": False}),
        (marc21, ["506 1#$aChiuso$g20990101", "856 40$uhttps://x.example/1"], {"restricted": True}),
        (
            marc21,
            ["506 1#$aChiuso$g20010101", "856 40$uhttps://x.example/1"],
            {"restricted": False},
        ),
        (
            marc21,
            ["506 1#$aOriginale su appuntamento", "856 40$uhttps://x.example/1"],
            {"restricted": False},
        ),
        (marc21, ["506 1#$fNo online access", "856 40$uhttps://x.example/1"], {"restricted": True}),
    ],
)
def test_an_address_says_what_it_leads_to(make, fields, expected):
    (copy,) = mapped(make("A", "Chiostro", *fields)).digital_copies
    assert {name: getattr(copy, name) for name in expected} == expected


@pytest.mark.parametrize("make", [record, marc21])
def test_a_related_resource_is_no_digital_copy(make):
    read = mapped(make("A", "Chiostro", "856 42$uhttps://x.example/inventario.pdf"))
    assert (len(read.digital_copies), len(read.resources), read.repertories) == (0, 1, ())
