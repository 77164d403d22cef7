import pytest

from catalog.graphics import decode_116, graphic_data
from catalog.record import Graphic


@pytest.mark.parametrize(
    ("coded", "graphic"),
    [
        ("ii bxx    bhcd  ad", Graphic("i", "i", "", "b", ("print.bh", "print.cd"), "ad")),
        ("cn cbh    xx    xx", Graphic("c", "n", "", "c", ("drawing.bh",))),
        ("fiyx||||||||||||||", Graphic("f", "i", "y")),
        ("ii bxx    bi    ", Graphic("i", "i", "", "b", ("print.bi",))),
        ("", Graphic()),
    ],
)
def test_field_116(coded, graphic):
    assert decode_116(coded) == graphic


@pytest.mark.parametrize(
    ("extent", "details", "material", "techniques", "function"),
    [
        ("1 stampa", "acquaforte e bulino", "i", ["print.bh", "print.cd"], ""),
        ("10 manifesti", "cromolitografia", "i", ["print.bf"], "ad"),
        ("1 print", "lithograph, color", "i", ["print.bi"], ""),
        ("1 print", "soft-ground etching", "i", ["print.ca"], ""),
        ("1 disegno", "gesso nero", "b", ["drawing.ah"], ""),
        ("1 photographic print", "albumen", "f", ["photo.albumen"], ""),
        ("1 stampa", "gelatina a sviluppo", "f", ["photo.gelatin"], ""),
        ("1 cartolina", "b/n", "", [], "ae"),
    ],
)
def test_codes_are_derived_from_area_5(extent, details, material, techniques, function):
    graphic = graphic_data("", extent, details)
    assert (graphic.material, list(graphic.techniques), graphic.function) == (
        material,
        techniques,
        function,
    )
    assert ("material" in graphic.derived) == bool(material)
    assert set(techniques) <= set(graphic.derived)


def test_words_add_only_a_photographic_process_to_a_full_116():
    graphic = graphic_data("fi bxx    zz    zz", "1 manifesto", "albumina, acquarello, color.")
    assert graphic.codes == [
        ("material", "f"), ("technique", "photo.albumen"), ("support", "i"), ("colour", "b"),
    ]  # fmt: skip
    assert graphic.derived == ("photo.albumen",)
    assert graphic.untold == (("function", "zz"), ("technique", "print.zz"))


@pytest.mark.parametrize(
    ("area", "material", "support", "mount", "colour"),
    [
        ("1 manifesto : litografia, color.", "i", "", "", "c"),
        ("1 stampa : acquaforte, b/n", "i", "", "", "b"),
        ("1 stampa : chiaroscuro a quattro legni", "i", "", "", ""),
        ("1 stampa : litografia, verde, giallo e nero", "i", "", "", "c"),
        ("1 stampa : serigrafia, blu", "i", "", "", "a"),
        ("1 stampa : serigrafia, 1 colore", "i", "", "", "a"),
        ("1 stampa : oleografia", "i", "", "", "c"),
        ("1 stampa : bulino, colorata a mano", "i", "", "", "d"),
        ("1 album (9 fotografie) : b/n e color.", "f", "", "", "v"),
        ("1 fotografia : albumina, seppia", "f", "", "", "a"),
        ("1 disegno : gesso nero, seppia", "b", "", "", ""),
        ("1 disegno : matita colorata su carta azzurra", "b", "i", "", ""),
        ("1 disegno : pietra nera", "b", "", "", ""),
        ("1 dipinto : olio su carta su tela", "c", "i", "a", ""),
        ("1 stampa : tela, color.", "i", "a", "", "c"),
        ("1 stampa : litografia su pietra", "i", "", "", ""),
        ("1 stampa : incisione su metallo", "i", "", "", ""),
        ("1 matrice : rame, bulino", "m", "h", "", ""),
        ("1 fotografia : albumina, montata su cartone", "f", "", "c", ""),
        ("1 fotografia : vetro, negativo, b/n", "e", "d", "", "b"),
        ("1 fotografia : positivo da negativo", "f", "", "", ""),
        ("1 negative : glass", "e", "d", "", ""),
        ("1 diapositiva : color.", "f", "", "", "c"),
        ("1 carta da gioco : xilografia", "i", "", "", ""),
    ],
)
def test_colour_and_support_are_derived(area, material, support, mount, colour):
    graphic = graphic_data("", *area.split(" : "))
    found = (graphic.material, graphic.support, graphic.secondary_support, graphic.colour)
    assert found == (material, support, mount, colour)
    assert ("colour" in graphic.derived, "support" in graphic.derived) == (
        bool(colour),
        bool(support),
    )


def test_a_slide_is_a_kind_of_photograph():
    assert graphic_data("", "12 diapositive", "").techniques == ("photo.slide",)
