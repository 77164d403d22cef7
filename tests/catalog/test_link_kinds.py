import pytest

from catalog import codes, link_kinds
from catalog.marc import Field
from catalog.original import Flavour, Original
from catalog.unimarc.bibliographic import read_record
from tests.indexer.readers import samples as s
from tests.records import mapped, part_of, record


def label(model):
    (link,) = model.related
    assert (link.id, link.title) == ("ZZT0000002", "Rassegna")
    return codes.label("link", link.kind, "it")


def from_sbnmarc(kind):
    link = s.sbn_link(kind, "ZZT0000002", s.sbn_document("ZZT0000002", "*Rassegna"))
    reading, _ = s.read(f"<Documento>{s.sbn_document('1', '*Bollettino', link)}</Documento>")
    return read_record(reading.original.to_unimarc())[0]


def from_unimarc(tag):
    return mapped(record("1", "Bollettino", part_of("ZZT0000002", "Rassegna", tag=tag)))


@pytest.mark.parametrize(
    ("tag", "words"),
    [
        ("422", "supplemento di"),
        ("430", "continuazione di"),
        ("431", "scissione o continuazione parziale di"),
        ("434", "assorbe"),
        ("447", "si fonde con"),
        ("451", "altro stato o edizione"),
    ],
)
def test_sbns_links_have_their_labels_in_both_formats(tag, words):
    assert label(from_unimarc(tag)) == label(from_sbnmarc(tag)) == words


def test_the_two_formats_mean_different_things_by_440():
    assert label(from_unimarc("440")) == "continua con"
    assert label(from_sbnmarc("440")) == "edizione successiva di"


@pytest.mark.parametrize(
    ("start", "words"),
    [("780 00", "continuazione di"), ("780 05", "assorbe"), ("785 07", "si fonde con")],
)
def test_marc_21_tells_the_kind_by_an_indicator(start, words):
    marc = s.record("001 1", "245 00$aB", f"{start}$tRassegna$wZZT0000002", leader=s.MARC21_LEADER)
    assert label(read_record(Original(Flavour.MARC21, marc.to_text()).to_unimarc())[0]) == words


def test_every_kind_has_a_label_from_either_end():
    kinds = {link_kinds.kind_of(Field(tag, "  ")) for tag in link_kinds.TAGS}
    kinds.add(link_kinds.LATER_EDITION)
    assert kinds | set(map(link_kinds.reverse, kinds)) == set(codes.table("link")) - {"set", "part"}
    assert link_kinds.reverse("continued_by") == "continues"
    assert link_kinds.reverse("absorbs") == "absorbed_by"
