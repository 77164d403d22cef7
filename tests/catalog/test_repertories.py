import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.repertories import cited_in_note, read_citation, read_citations
from tests.records import mapped, marc21, record


@pytest.mark.parametrize(
    ("text", "key", "volume", "number", "page"),
    [
        ("Bartsch XIV, 23", "BARTSCH", "XIV", "23", ""),
        ("bartsch xiv 23", "BARTSCH", "XIV", "23", ""),
        ("Bartsch, vol. 14, n. 23.", "BARTSCH", "14", "23", ""),
        ("Bartsch XIV.34.23", "BARTSCH", "XIV", "23", "34"),
        ("Bartsch XIV, p. 34, n. 23", "BARTSCH", "XIV", "23", "34"),
        ("A. Bartsch, Le peintre graveur, Vienne 1813, XIV, 23", "BARTSCH", "XIV", "23", ""),
        ("Bartsch XIV, 1523", "BARTSCH", "XIV", "1523", ""),
        ("Bartsch XIV", "BARTSCH", "XIV", "", ""),
        ("Le Blanc 7", "LE BLANC", "", "7", ""),
        ("Le Blanc 7 bis", "LE BLANC", "", "7 bis", ""),
        ("Wilton-Ely 26a", "WILTON ELY", "", "26a", ""),
        ("De Vesme nn. 45-47", "DE VESME", "", "45-47", ""),
        ("TIB 26.23", "TIB", "26", "23", ""),
        ("Hollstein 12 II/III", "HOLLSTEIN", "", "12", ""),
        ("Hind 3.ii", "HIND", "", "3", ""),
        ("Delteil 12, 3° stato", "DELTEIL", "", "12", ""),
        ("Focillon 24 (primo stato)", "FOCILLON", "", "24", ""),
        ("Bellini 1992, n. 14", "BELLINI 1992", "", "14", ""),
        ("Bellini 1992, 14", "BELLINI 1992", "", "14", ""),
        ("GLN-2914", "GLN", "", "2914", ""),
        ("ISTC ic00271500", "ISTC", "", "ic00271500", ""),
        ("Neri, Le stampe popolari, Firenze 1927, n. 70", "NERI", "", "70", ""),
        ("Neri, Le stampe popolari, Firenze 1927", "NERI", "", "", ""),
        ("Gersaint, Catalogue, Paris 1751, p. 23, n. 35", "GERSAINT", "", "35", "23"),
        ("Clio v. 11, p. 8974", "CLIO", "11", "", "8974"),
        ("Brunet, Manuel du libraire, V, col. 687", "BRUNET", "V", "", "687"),
        ("Edit16", "EDIT16", "", "", ""),
    ],
)
def test_a_citation_is_read_into_its_parts(text, key, volume, number, page):
    cited = read_citation(text)
    assert (cited.key, cited.volume, cited.number, cited.page) == (key, volume, number, page)


@pytest.mark.parametrize(
    ("note", "cited"),
    [
        ("Riferimenti: Bartsch XIV, 23; Le Blanc 7", ["Bartsch XIV, 23", "Le Blanc 7"]),
        ("Riferimento: GLN-2914; USTC 450916. - Sul verso un timbro", ["GLN 2914", "USTC 450916"]),
        ("Tit. dal verso. - Rif.: Bartsch XIV, 23; 25", ["Bartsch XIV, 23", "Bartsch XIV, 25"]),
        ("Riferimento bibliogr.: CLIO", ["CLIO"]),
        ("References: Hind 3", ["Hind 3"]),
        ("Riferimenti: www.example.org", []),
        ("Per la data cfr. CUBI 244632", []),
        ("Sul verso: Roma 12", []),
    ],
)
def test_only_a_note_of_references_cites(note, cited):
    assert [citation.text for citation in cited_in_note(note)] == cited


@pytest.mark.parametrize(
    "text",
    [
        record("A", "Satiro", "300 ##$aRiferimenti: Bartsch XIV, 24"),
        record("A", "Satiro", "321 ##$aBartsch$cXIV, 24"),
        record("A", "Satiro", "321 ##$aBartsch XIV, 24"),
        marc21("A", "Satiro", "510 4#$aBartsch,$cXIV, 24."),
    ],
)
def test_every_field_gives_the_same_citation(text):
    (cited,) = mapped(text).repertories
    assert (cited.repertory, cited.volume, cited.number) == ("Bartsch", "XIV", "24")


@given(st.text("BIVXnp. ,;()-/°1923", max_size=30))
def test_a_citation_never_lacks_its_repertory(text):
    assert all(cited.key and cited.repertory for cited in read_citations(text))
