"""Nested and repeated documents become one original each."""

from tests.indexer.readers import samples as s
from tests.indexer.readers.samples import read, sbn_document, sbn_link


def reply(*documents: str, more: str = "") -> str:
    elements = "".join(f"<Documento>{document}</Documento>" for document in documents)
    return f"<SBNMarc><SbnOutput>{elements}{more}</SbnOutput></SBNMarc>"


def fields(data: str, *tags: str) -> list[list[str]]:
    return [s.lines_of(s.original(reading).to_unimarc(), *tags) for reading in read(data)]


def test_a_nested_part_is_a_record_that_keeps_its_place() -> None:
    assert fields(reply(s.SBN_SET), "461", "463") == [
        ["463  1$1001XXX0000001$12001 $a\x88La \x89città$v3"],
        ["461  1$1001XXX0000002$12001 $aVedute$v3"],
    ]
    assert "De_Fabbri" not in s.original(read(reply(s.SBN_SET))[0]).text


def test_the_fullest_copy_wins_wherever_it_stands() -> None:
    thin = sbn_document("XXX0000001", "La *città")
    before, after = read(reply(thin, s.SBN_SET, s.SBN_SET)), read(reply(s.SBN_SET, thin))
    assert len(before) == 2
    assert {each.original for each in before} == {each.original for each in after}
    assert "De_Fabbri" in s.original(before[0]).text


def test_a_newer_copy_wins_over_a_fuller_one() -> None:
    old = sbn_document("XXX0000001", "Un titolo lungo", more="<T005>20010101000000.0</T005>")
    new = sbn_document("XXX0000001", "Breve", more="<T005>20020101000000.0</T005>")
    assert s.outcomes(reply(new, old)) == ["Breve"]


def test_a_set_named_from_both_ends_is_linked_once() -> None:
    part = sbn_document("XXX0000001", "*Roma", sbn_link("461", "XXX0000002", s.SBN_SET, "3"))
    assert sorted(map(len, fields(reply(part), "461"))) == [0, 1]


def test_a_stub_is_not_a_record() -> None:
    stub = (
        "<DatiDocumento><T001>XXX0000002</T001><T200><a_200>*Vedute</a_200></T200></DatiDocumento>"
    )
    part = sbn_document("XXX0000001", "*Roma", sbn_link("461", "XXX0000002", stub))
    assert fields(reply(part), "461") == [["461  1$1001XXX0000002$12001 $aVedute"]]


def test_drafts_without_identifiers_are_not_copies_of_each_other() -> None:
    drafts = (sbn_document("0000000000", words) for words in ("*Uno", "*Due"))
    assert s.outcomes(reply(*drafts)) == ["Uno", "Due"]


def test_holdings_reach_their_document_or_are_reported() -> None:
    assert fields(reply(s.SBN_PART, more=s.SBN_HOLDINGS), "899") == [["899   $1XX0001$cA 1$fP"]]
    assert s.outcomes(reply(more=s.SBN_HOLDINGS)) == ["holdings without a record"]


def test_layout_and_namespace_do_not_change_the_original() -> None:
    plain = reply(s.SBN_SET)
    spaced = plain.replace("><", ">\n  <").replace(
        "<Documento>", '<Documento xmlns="urn:x" nLista="4">'
    )
    assert [each.original for each in read(spaced)] == [each.original for each in read(plain)]


def test_marc_and_sbnmarc_mix_in_one_file() -> None:
    data = reply(s.SBN_PART, more=f"{s.xml(s.MARC21_NAME)}<ElementoAut>{s.SBN_NAME}</ElementoAut>")
    assert [s.original(each).flavour for each in read(data)] == ["marc21", "sbnmarc", "sbnmarc"]
