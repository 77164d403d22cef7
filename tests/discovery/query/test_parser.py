import pytest
from hypothesis import given
from hypothesis import strategies as st

from discovery.query.parser import describe, parse


@pytest.mark.parametrize(
    ("typed", "read_as"),
    [
        ("roma veduta", "roma AND veduta"),
        ("roma AND veduta", "roma AND veduta"),
        ("a b OR c", "(a AND b) OR c"),
        ("(a OR b) c", "(a OR b) AND c"),
        ("manifesto NOT cinema", "manifesto AND NOT cinema"),
        ('manifesto -"belle arti"', 'manifesto AND NOT "belle arti"'),
        ("litograf*", "litograf*"),
        ("Titolo: mare nome:(neri OR bianchi)", "title:mare AND (name:neri OR name:bianchi)"),
        *[
            (f"{a}piazza navona{b}", '"piazza navona"')
            for a, b in ('""', "“”", "«»", "„“", "‘’", "''")
        ],
        ('"piazza navona', "piazza AND navona"),
        ("citta' di forli'", "citta' AND di AND forli'"),
        ("Campari: l'aperitivo", "Campari AND l'aperitivo"),
        ("Quo vadis?", "Quo AND vadis?"),
        ("Torino 1911 - 1912", "Torino AND 1911 AND 1912"),
        ("Emilia-Romagna", "Emilia-Romagna"),
        ("black and white", "black AND and AND white"),
        ("GRAND HOTEL ORO", "GRAND AND HOTEL AND ORO"),
        ("TO BE OR NOT TO BE", "TO AND BE AND or AND not AND TO AND BE"),
        ("mare OR", "mare AND or"),
        ("(mare OR monte", "mare OR monte"),
        ("Guerra OR pace / Neri. - Roma", "Guerra AND or AND pace AND Neri. AND Roma"),
        ("IT\\ICCU\\CFI\\0893220", "id:CFI0893220"),
        ("La *battaglia", "La AND battaglia"),
        ("*", ""),
    ],
)
def test_how_a_query_is_read(typed, read_as):
    assert describe(parse(typed)) == read_as


PIECES = [
    "AND",
    "OR",
    "NOT",
    "(",
    ")",
    '"',
    "«",
    "'",
    "-",
    "*",
    "title:",
    "id:",
    " ",
    " ",
    "mare",
    "/",
    "\\",
    "神",
]


@given(st.lists(st.sampled_from(PIECES)).map("".join) | st.text())
def test_nothing_is_a_syntax_error(typed):
    assert isinstance(describe(parse(typed)), str)
