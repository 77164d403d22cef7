import pytest

from tests.api.pages.reading import client_of
from tests.records import part_of, print_codes, record

MARKUP = '</script><b onclick=x>"&amp;'


@pytest.fixture(scope="session")
def visitor(sample):
    return client_of(sample)


@pytest.fixture(scope="session")
def awkward(lasting_catalogue):
    """Records whose identifiers, links and text are hard to print."""
    catalogue = lasting_catalogue()
    catalogue.index(
        record(
            "IT\\ICCU\\CFI\\0893220",
            "<<La >>battaglia di Lepanto",
            "210 ##$aVenezia$d[tra il 1750 e il 1760]",
            "215 ##$a1 stampa$d200 x 400 mm",
            "300 ##$aCarta \x03ingiallita\ufffe",
            "510 1#$aThe battle of Lepanto",
            "517 1#$aVittoria navale",
            part_of("ABSENT", "Battaglie", "2"),
            date="f17501760",
            codes=print_codes(),
        ),
        record("a/b\\c ?#%é", "Strano", part_of("ABSENT", "Battaglie", "1"), "700 #1$aA/B"),
        record("x/../y", "Puntini", "606 ##$a" + "Lunghissimo soggetto " * 60),
        record("..", "Due punti", "700 #1$3..$aPunti"),
        record("x/parts", "Finte parti", "215 ##$a1 stampa$d1 x 9000 mm"),
        record(
            "MARKUP",
            f"Veduta {MARKUP}",
            f"300 ##$a{MARKUP}",
            f"606 ##$a{MARKUP}",
            f"700 #1$a{MARKUP}",
            f"856 4#$uhttps://example.org/{MARKUP}.jpg",
            f"856 4#$uhttp://[broken$z{MARKUP}",
            "856 4#$ujavascript:alert(1)",
            f"899 ##$a{MARKUP}$1XX0001$c{MARKUP}",
        ),
    )
    return catalogue
