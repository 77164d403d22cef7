import pytest

from catalog import codes
from catalog.marc import Field
from catalog.marc21.countries import iso_country
from catalog.marc21.relators import relators


@pytest.mark.parametrize(
    ("table", "code", "italian", "english"),
    [
        ("country", "CS", "Cecoslovacchia", "Czechoslovakia"),
        ("country", "DD", "Repubblica Democratica Tedesca", "German Democratic Republic"),
        ("country", "SU", "Unione Sovietica", "Soviet Union"),
        ("country", "RS", "Serbia", "Serbia"),
        ("language", "ger", "tedesco", "German"),
        ("language", "roa", "lingue romanze", "Romance languages"),
        ("language", "esp", "esperanto", "Esperanto"),
        ("language", "lap", "lingue sami", "Sami languages"),
        ("language", "qqq", "qqq", "qqq"),
    ],
)
def test_labels(table, code, italian, english):
    assert [codes.label(table, code, language) for language in ("it", "en")] == [italian, english]


@pytest.mark.parametrize(
    ("marc", "iso"),
    [("sz ", "CH"), ("cs ", "CS"), ("ge ", "DD"), ("unr", "SU"), ("mk ", "OM"), ("xx ", "")],
)
def test_marc_21_countries(marc, iso):
    assert iso_country(marc) == iso


@pytest.mark.parametrize(
    ("code", "text", "label"),
    [
        ("4", "http://id.loc.gov/vocabulary/relators/egr", "engraver"),
        ("4", "dpc", "depicted"),
        ("4", "arc", "architect"),
        ("4", "clt", "printer"),
        ("4", "sll", "vendor"),
        ("e", "colorist.", "colourist"),
        ("e", "collector.", "collector"),
    ],
)
def test_marc_21_relators(code, text, label):
    (role,) = relators(Field.of("700", "1 ", [("a", "Neri"), (code, text)]))
    assert codes.label("role", role, "en") == label
