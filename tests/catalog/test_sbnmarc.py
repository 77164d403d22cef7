"""SBNMARC to UNIMARC, with the filing marks kept."""

import pytest

from catalog.marc import MarcRecord
from catalog.problems import UnusableRecordError
from tests.indexer.readers import samples as s
from tests.indexer.readers.samples import lines_of, sbn_authority, sbn_authority_link, sbn_document


def crosswalk(content: str, element: str = "Documento") -> MarcRecord:
    return s.original(s.read(f"<{element}>{content}</{element}>")[0]).to_unimarc()


def test_a_print() -> None:
    marc = crosswalk(s.SBN_PART)
    assert marc.leader[5:9] == "nkm0"
    assert lines_of(marc) == [
        "001 XXX0000001",
        "100   $a        d1925    ||||0itac50      ba",
        "101   $aita",
        "116   $ai   xx    bf    ad",
        "200 1 $a\x88La \x89città",
        "702  1$aDe_Fabbri$b, Ada$c <pittrice$f ; 1890-1961>$3XXXV000001$4510"
        "$9type=C$9responsibility=4$9uncertain",
        "790  0$aAdaf$3XXXV000002$zDe_Fabbri, Ada <pittrice ; 1890-1961>$9type=A",
    ]


@pytest.mark.parametrize(
    ("words", "expected"),
    [("*Genova", "Genova"), ("*La Spezia", "\x88\x89La Spezia"), ("L'*isola", "\x88L'\x89isola")],
)
def test_the_asterisk_becomes_non_sort_marks(words: str, expected: str) -> None:
    assert crosswalk(sbn_document("XXX0000001", words)).first("200", "a") == expected


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        (
            "<T210><ac_210><a_210>Roma</a_210><c_210>Neri</c_210></ac_210><d_210>1925</d_210></T210>",
            "210   $aRoma$cNeri$d1925",
        ),
        ('<T3XX tipoNota="PROV"><a_3XX>Dono</a_3XX></T3XX>', "317   $aDono"),
        ("<NumSTD><tipoSTD>010</tipoSTD><numeroSTD>88</numeroSTD></NumSTD>", "010   $a88"),
        ("<T856><u_856>http://example.org/</u_856></T856>", "856 4 $uhttp://example.org/"),
    ],
)
def test_description(more: str, expected: str) -> None:
    assert lines_of(crosswalk(sbn_document("1", "*Roma", more=more)), expected[:3]) == [expected]


def linked(link_type: str, heading: str, attributes: str = "", links: str = "") -> str:
    target = sbn_authority("X", heading, attributes, links)
    return sbn_authority_link(f'tipoLegame="{link_type}"', target)


def place(name: str) -> str:
    return f"<T260><d_260>{name}</d_260></T260>"


@pytest.mark.parametrize(
    ("link", "expected"),
    [
        (
            linked("620", place("Roma"), links=linked("4XX", place("Romae"))),
            "620   $dRoma$3X$9variant=Romae",
        ),
        (
            linked(
                "606", "<T250><a_250>Roma</a_250><x_250>Vedute</x_250><c2_250>FI</c2_250></T250>"
            ),
            "606   $aRoma$xVedute$2FI$3X",
        ),
        (
            linked(
                "711",
                "<T210><a_210>*Roma</a_210><a210_G><b_210>*Museo</b_210></a210_G></T210>",
                'tipoNome="G"',
            ),
            "711 01$a*Roma$b : *Museo$3X$9type=G",
        ),
        (
            linked(
                "700", "<T200><a_200>Ada</a_200><b_200>: da#Genova</b_200></T200>", 'tipoNome="A"'
            ),
            "700  0$aAda : da#Genova$3X$9type=A",
        ),
        (
            '<ArrivoLegame><LegameTitAccesso tipoLegame="510"><idArrivo>X</idArrivo>'
            "<TitAccessoLegato><DatiTitAccesso><T510><a_200>The *city</a_200></T510>"
            "</DatiTitAccesso></TitAccessoLegato></LegameTitAccesso></ArrivoLegame>",
            "510 1 $a\x88The \x89city$9X",
        ),
        (s.sbn_link("410", "X", sbn_document("X", "*Vedute"), "7"), "225 | $aVedute$v7"),
    ],
)
def test_links(link: str, expected: str) -> None:
    assert lines_of(crosswalk(sbn_document("1", "*Roma", link)), expected[:3]) == [expected]


@pytest.mark.parametrize(
    ("nature", "expected"), [("W", ("m", "0", "")), ("C", ("s", "1", "b")), ("N", ("a", "1", ""))]
)
def test_nature(nature: str, expected: tuple[str, str, str]) -> None:
    marc = crosswalk(s.SBN_PART.replace('naturaDoc="M"', f'naturaDoc="{nature}"'))
    assert (marc.leader[7], marc.all("200")[0].content[0], marc.first("110", "a")[:1]) == expected


def test_authority() -> None:
    marc = crosswalk(s.SBN_NAME, "ElementoAut")
    assert marc.leader[5:10] == "nx  a"
    assert lines_of(marc, "200", "400") == [
        "200  1$aDe_Fabbri$b, Ada$c <pittrice$f ; 1890-1961>$9type=C",
        "400  0$3XXXV000002$aAdaf$9type=A",
    ]


def test_a_variant_form_is_not_an_authority() -> None:
    with pytest.raises(UnusableRecordError, match="variant form"):
        crosswalk(s.SBN_NAME.replace('formaNome="A"', 'formaNome="R"'), "ElementoAut")
