import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.dates import parse_date, record_date


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("1918", 1918, 1918), ("[1952]", 1952, 1952), ("[1703?]", 1703, 1703),
        ("[182.]", 1820, 1829), ("[182-?]", 1820, 1829), ("[15..]", 1500, 1599),
        ("[19--]", 1900, 1999), ("[15..-16..]", 1500, 1699), ("1797-[18..]", 1797, 1899),
        ("[circa 1520]", 1515, 1525), ("ca. 1900", 1895, 1905), ("[dopo il 1980]", 1980, None),
        ("[Non prima del 1495]", 1495, None), ("[prima del 1900]", 1850, 1900),
        ("[non dopo il 1900]", 1850, 1900), ("[tra il 1914 e il 1918]", 1914, 1918),
        ("[1910 o 1911]", 1910, 1911), ("1890 [i.e. 1980]", 1980, 1980),
        ("1940 [i.e. 1943]", 1943, 1943), ("XV E. F. [1937]", 1937, 1937), ("XV E. F.", 1936, 1937),
        ("©1901", 1901, 1901), ("c1901", 1901, 1901), ("stampa 2005", 2005, 2005),
        ("1901, stampa 1968", 1901, 1901), ("MDCCLXI", 1761, 1761), ("M.DC.XXXIIII.", 1634, 1634),
        ("MDCCLXI [1761]", 1761, 1761), ("2011-", 2011, None), ("1876-1890", 1876, 1890),
        ("1914-18", 1914, 1918), ("1911-04-29", 1911, 1911), ("25 settembre 2002", 2002, 2002),
        ("1970 [esecuzione 1900]", 1970, 1970), ("[esecuzione 27 settembre 1989]", 1989, 1989),
        ("[sec. XVIII]", 1700, 1799), ("[19. sec.]", 1800, 1899), ("1920s", 1920, 1929),
        ("[prima metà del sec. XVIII]", 1700, 1749), ("[seconda metà del XIX secolo]", 1850, 1899),
        ("[entro il 1900]", 1850, 1900), ("1914-'18", 1914, 1918), ("1898-901", 1898, 1901),
        ("[19]20", 1920, 1920), ("1[9]20", 1920, 1920), ("189[5?]", 1895, 1895),
        ("1355 [1936-1937]", 1936, 1937), ("1564 [more veneto 1565]", 1565, 1565),
        ("1890 [ie 1980]", 1980, 1980), ("CIƆ IƆ C XX", 1620, 1620),
        ("[circa 1250 a.C.]", -1255, -1245), ("500-450 a.C.", -500, -450), ("850 d.C.", 850, 850),
        ("[sec. V a.C.]", -500, -401), ("50 B.C.-50 A.D.", -50, 50), ("[sec. II d.C.]", 100, 199),
        ("1320 H. [1902]", 1902, 1902), ("1320 H.", 1902, 1903), ("[1320 H.]", 1902, 1903),
        ("5662 [1902]", 1902, 1902), ("5662", 1901, 1902), ("an VIII", 1799, 1800),
        ("M. D. C. XX", 1620, 1620), ("15 marzo A.D. 1650", 1650, 1650),
        ("Meiji 35", 1902, 1902), ("1937, XV E.F.", 1937, 1937), ("1921 -1922", 1921, 1922),
        ("[anni '50]", 1950, 1959), ("[anni '50 del sec. XX]", 1950, 1959),
        ("[anni Venti dell'Ottocento]", 1820, 1829), ("[anni 60-70 del 19. sec.]", 1860, 1879),
        ("[seconda metà del '700]", 1750, 1799), ("[ultimo quarto del sec. XVI]", 1575, 1599),
        ("[s.d.]", None, None), ("", None, None), ("9999", None, None), ("anno VIII", None, None),
    ],
)  # fmt: skip
def test_transcribed_dates(text, start, end):
    date = parse_date(text)
    assert (date.text, date.start, date.end) == (text, start, end)


@pytest.mark.parametrize(
    ("coded", "text", "start", "end", "warning"),
    [
        *[(f"d{year}", "", 1800, 1899, None) for year in ("18  ", "18..", "18--", "18uu")],
        ("g19509999", "1950-", 1950, None, None),
        ("a1950    ", "", 1950, None, None),
        ("g18761890", "1876", 1876, 1890, None),
        ("d2994    ", "1994", 1994, 1994, "impossible year"),
        ("d0199    ", "1999", 1999, 1999, "impossible year"),
        ("j19110429", "", 1911, 1911, None),
        ("e19751748", "1975", 1975, 1975, None),
        ("f17801750", "", 1750, 1780, "dates reversed"),
        ("         ", "MDCCLXI [1761]", 1761, 1761, None),
        ("f18..    ", "[182.]", 1820, 1829, None),
        ("f18001899", "1855", 1855, 1855, None),
        ("f1914    ", "[tra il 1914 e il 1918]", 1914, 1918, None),
        ("f1820    ", "[182.]", 1820, 1829, None),
        ("f19141920", "[dopo il 1914]", 1914, 1920, None),
        ("d1520    ", "[circa 1520]", 1520, 1520, None),
        ("f20052010", "[20..]", 2005, 2010, None),
        ("f        ", "[s.d.]", None, None, None),
        ("d1320    ", "1320 H. [1902]", 1902, 1902, None),
        ("d1250    ", "1250 a.C.", -1250, -1250, None),
        ("d1900    ", "1970 [esecuzione 1900]", 1970, 1970, None),
    ],
)
def test_field_100_and_the_text_together(coded, text, start, end, warning):
    date, problems = record_date(coded, text)
    assert (date.start, date.end) == (start, end)
    assert [problem.kind for problem in problems] == ([warning] if warning else [])


def test_a_reproduction_keeps_the_year_of_its_original():
    assert record_date("e19751748", "1975")[0].original_year == 1748


@pytest.mark.parametrize(
    ("text", "taken"),
    [
        ("1970 [esecuzione 1900]", (1900, 1900)),
        ("stampa 1970 [esecuzione tra il 1914 e il 1918]", (1914, 1918)),
        ("1970 [esecuzione dopo il 1945]", (1945, 1970)),
        ("[esecuzione 1913]", None),
    ],
)
def test_a_photograph_keeps_the_year_in_which_it_was_taken(text, taken):
    assert record_date("", text)[0].taken == taken


WORDS = st.lists(st.sampled_from([*"0159 .-?[]MX", "sec ", " a.C.", " H.", "anni ", "esecuzione "]))


@given(st.text("dfgea0189 .u", max_size=9), WORDS.map("".join) | st.text())
def test_a_range_never_runs_backwards(coded, text):
    date, _ = record_date(coded, text)
    assert date.end is None or date.start <= date.end
