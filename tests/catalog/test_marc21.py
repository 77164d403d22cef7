"""MARC 21 to UNIMARC, field by field."""

import re

import pytest

from catalog.marc import MarcRecord
from catalog.original import Flavour, Original
from catalog.problems import UnusableRecordError
from tests.indexer.readers.samples import MARC21_LEADER, MARC21_NAME, lines_of, record


def crosswalk(*lines: str, leader: str = MARC21_LEADER) -> MarcRecord:
    return Original(Flavour.MARC21, record(*lines, leader=leader).to_text()).to_unimarc()


def fixed(dates: str = "s1925    ", country: str = "it ", visual: str = "k") -> str:
    return f"008 200101{dates}{country}nnn            {visual}nita d"


CASES = [
    (
        "245 13$aLa città :$bestate = summer /$cA. Neri ; B. Bo.",
        "200 1 $a{La }città$eestate$dsummer$fA. Neri$gB. Bo",
    ),
    (
        "245 00$aRoma$h[graphic] =$bRome.$nTav. 2,$pIl foro",
        "200 1 $aRoma$bgraphic$dRome$hTav. 2$iIl foro",
    ),
    ("245 02$aL'été /$cNeri inc.", "200 1 $a{L'}été$fNeri inc."),
    ("245 03$aVeduta ...", "200 1 $aVeduta ..."),
    ("245 00$kDrawings,$f1920.", "200 1 $aDrawings$e1920"),
    ("246 31$aThe city", "510 1 $aThe city"),
    ("246 1 $iSul verso:$aUrbe", "517 1 $aUrbe"),
    ("250   $a2. stato /$britoccato da Neri.", "205   $a2. stato$fritoccato da Neri"),
    (
        "260   $aRoma :$b[s.n.],$c18..$e(Milano :$fBorea)",
        "210   $aRoma$c[s.n.]$d18..$eMilano$gBorea",
    ),
    (
        "264  3$aMilano :$bBorea|264  1$aRoma :$bNeri,$c1925.",
        "210   $aRoma$cNeri$d1925$eMilano$gBorea",
    ),
    ("264  4$c©1925", "210   $d©1925"),
    ("300   $a1 stampa :$bcolor. ;$c30 x 20 cm.", "215   $a1 stampa$ccolor.$d30 x 20 cm"),
    ("490 1 $aVedute ;$v3", "225 | $aVedute$v3"),
    ("830  3$aLe vedute ;$v3.$w(XX)9", "410  1$10019$12001 $a{Le }vedute$v3"),
    ("773 0 $tRiviera.$w(XX)41$gTav. 3", "461  1$100141$12001 $aRiviera$vTav. 3"),
    ("520   $aA lemon grove.", "330   $aA lemon grove"),
    ("650  7$aLemons$zLiguria$y1925.$2x", "606   $aLemons$yLiguria$z1925$2x"),
    ("100 1 $aNeri, Ada,$d1890-1961,$eetcher.$0(XX)7", "700  1$aNeri$b, Ada$f <1890-1961>$37$4360"),
    ("700 1 $aNeri, A.$eattributed name", "702  1$aNeri$b, A.$4330$9uncertain"),
    (
        "700 0 $aPio$bIX,$cpapa$4http://id.loc.gov/vocabulary/relators/dte",
        "702  0$aPio IX$c <papa>$4280",
    ),
    ("710 2 $aAurora (Genova).$bAtelier.$4prt", "712 02$aAurora$c <Genova>$b : Atelier$4610"),
    ("111 2 $aMostra$n(2. :$d1925 :$cGenova)", "710 12$aMostra$d <2.$f ; 1925$e ; Genova>"),
    ("700 1 $6880-01$aNeri, Ada|880 1 $6700-01$aНери, Ада", "790  1$aНери$b, Ада$zNeri, Ada"),
    ("852   $aIT-XX0001$hA$i1", "899   $1XX0001$cA 1"),
    ("856 42$3Guide$uhttp://example.org/", "856 42$uhttp://example.org/$2Guide"),
    ("007 cr|007 kk co ", "116   $ahiyc            ad"),
    ("007 kj bic", "116   $aiecb              "),
    (fixed(visual="l"), "116   $ak                 "),
    (fixed("q18uu1910"), "100   $a20200101f18..1910||||0itac50      ba"),
    (fixed(country="sz "), "102   $aCH"),
    (fixed(country="enk"), "102   $aGB"),
    ("041 0 $aitafre", "101   $aita$afre"),
    ("336   $astill image", "181  1$6z01$ab $bxb2e  "),
]


@pytest.mark.parametrize(("source", "expected"), CASES)
def test_field(source: str, expected: str) -> None:
    lines = re.split(r"\|(?=\d{3} )", source)
    marked = expected.replace("{", "\x88").replace("}", "\x89")
    assert lines_of(crosswalk(*lines, "245 10$aRoma"), expected[:3]) == [marked]


def test_a_book_with_a_poster_in_its_pocket_is_not_a_graphic() -> None:
    book = crosswalk("007 kk co ", "245 10$aRoma", leader=MARC21_LEADER.replace("k", "a"))
    assert (book.leader[5:9], book.field("116")) == ("nam0", None)


def test_authority() -> None:
    name = Original(Flavour.MARC21, MARC21_NAME.to_text()).to_unimarc()
    assert name.leader[5:10] == "nx  a"
    assert lines_of(name, "010", "200", "300", "400", "510") == [
        "010   $a0000000123456789",
        "200  1$aDe Fabbri$b, Ada$f <1890-1961>",
        "300 0 $a1890-1961 // Painter of posters",
        "400  0$aAdaf",
        "510 02$aOfficine Aurora$c <Genova>$b : Atelier",
    ]


@pytest.mark.parametrize(("codes", "expected"), [("dk", "dk"), ("dz", "dx"), ("xz", "dx")])
def test_deletion(codes: str, expected: str) -> None:
    deletion = crosswalk("001 7", leader=MARC21_LEADER.replace("nk", codes))
    assert (deletion.leader[5:7], lines_of(deletion)) == (expected, ["001 7"])


@pytest.mark.parametrize(("codes", "words"), [("nk", "245"), ("nz", "1XX"), ("nx", "holdings")])
def test_unusable(codes: str, words: str) -> None:
    with pytest.raises(UnusableRecordError, match=words):
        crosswalk("001 7", leader=MARC21_LEADER.replace("nk", codes))
