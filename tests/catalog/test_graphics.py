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
    graphic = graphic_data("fi bxx    zz    zz", "1 manifesto", "albumina, acquarello")
    assert (graphic.techniques, graphic.function) == (("print.zz", "photo.albumen"), "zz")
    assert graphic.derived == ("photo.albumen",)
