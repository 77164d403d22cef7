from xml.etree.ElementTree import fromstring

import pytest

from catalog import codes
from catalog.marc import Field
from catalog.number_kinds import stated_numbers
from catalog.record import StandardNumber
from catalog.sbnmarc.document import document_to_unimarc
from catalog.unimarc.numbers import read_numbers
from catalog.unimarc.text import by_tag


def from_sbnmarc(kind, note=""):
    marc = document_to_unimarc(
        fromstring(
            f"<Documento><DatiDocumento><T001>ZZT0000001</T001><NumSTD><tipoSTD>{kind}</tipoSTD>"
            f"<numeroSTD>123</numeroSTD><notaSTD>{note}</notaSTD></NumSTD>"
            "<T200><a_200>*Carta</a_200></T200></DatiDocumento></Documento>"
        )
    )
    return list(read_numbers(by_tag(marc.fields)))


@pytest.mark.parametrize(
    ("types", "label"),
    [
        ("A", "Issue number (sound recording)"),
        ("B 020", "Italian national bibliography"),
        ("E", "Publisher's number (printed music)"),
        ("F", "Matrix number (sound recording)"),
        ("G 022", "Government publication number"),
        ("H", "Video recording number"),
        ("I i 010", "ISBN"),
        ("J 011", "ISSN"),
        ("L", "Plate number"),
        ("M 013", "ISMN"),
        ("O", "Electronic resource number"),
        ("P", "ACNP"),
        ("Q 072", "UPC"),
        ("T 073", "EAN"),
        ("U", "CUBI"),
        ("V 016", "ISRC"),
        ("X", "RISM"),
        ("Y", "Sartori"),
        ("Z", "ISSN-L"),
        ("071", "Publisher's number"),
        ("K 017", "Other number"),
    ],
)
def test_each_of_sbns_kinds_has_its_label(types, label):
    for kind in types.split():
        (number,) = from_sbnmarc(kind)
        assert (codes.table("number")[number.kind].en, number.number) == (label, "123")


def test_a_note_stays_with_its_number_and_may_mark_it_wrong():
    assert from_sbnmarc("L", "serie Terra") == [StandardNumber("plate", "123", "serie Terra")]
    assert from_sbnmarc("I", "Errato") == [StandardNumber("ISBN", "123", "", wrong=True)]


@pytest.mark.parametrize(
    ("tag", "subfields", "numbers"),
    [
        ("010", "a1 bril. d9,00 z2", [("ISBN", "1", "ril.", False), ("ISBN", "2", "", True)]),
        ("020", "aFR b1", [("national_bibliography", "1", "", False)]),
        ("017", "a10.1/x 2doi", [("DOI", "10.1/x", "", False)]),
        ("071", "a7 bAlinari", [("publisher", "7", "", False)]),
        ("010", "bril.", []),
    ],
)
def test_unimarc_numbers(tag, subfields, numbers):
    parts = tuple((part[0], part[1:]) for part in subfields.split())
    assert stated_numbers(Field.of(tag, "  ", parts)) == [StandardNumber(*n) for n in numbers]
