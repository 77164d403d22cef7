import pytest

from analyzers.words import chunks
from discovery.query.understanding.periods import periods_in


def periods(text):
    words = [word for chunk in chunks(text) for word in chunk]
    return [period[:2] for _, period in periods_in(text, words)]


@pytest.mark.parametrize(
    ("years", "spellings"),
    [
        ((1700, 1799), "Settecento|XVIII secolo|sec. XVIII|secolo 18|18° secolo|'700|del 700"),
        ((1700, 1799), "18th century|eighteenth-century|diciottesimo secolo|settecentesche|1700s"),
        ((1600, 1799), "XVII-XVIII secolo|17th and 18th centuries"),
        ((1800, 1850), "prima metà dell'Ottocento|first half of the 19th century"),
        ((1850, 1899), "seconda metà del XIX secolo|secondo Ottocento"),
        ((1900, 1933), "inizio Novecento|primi del '900|early 20th century"),
        ((1866, 1899), "fine Ottocento|fine 800|late nineteenth century"),
        ((1920, 1929), "anni venti|anni '20|anni 20|1920s|the twenties|1920's"),
        ((1830, 1839), "anni trenta dell'Ottocento|1830s"),
        ((1750, 1760), "1750-1760|1750–60|tra il 1750 e il 1760|from 1750 to 1760|1750 -1760"),
        ((None, 1699), "before 1700|prima del Settecento|ante 1700"),
        ((1946, None), "dopo il 1945|after 1945|dal 1946 in poi"),
        ((1895, 1905), "circa 1900|1900 ca"),
        ((1848, 1848), "1848"),
        ((-500, -401), "V secolo a.C.|5th century BC"),
    ],
)
def test_a_period_in_each_of_its_spellings(years, spellings):
    read = {text: periods(text) for text in spellings.split("|")}
    assert read == {text: [years] for text in read}


@pytest.mark.parametrize("text", ["venti", "tavola 12", "Pio IX", "secolo", "fine", "cento anni"])
def test_what_is_no_period(text):
    assert periods(text) == []
