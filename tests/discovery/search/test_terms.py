import random

import pytest

from discovery.search.terms import nearest_terms
from tests.records import record

FIELD = "title_lines"


@pytest.fixture(scope="module")
def store(lasting_catalogue):
    """Titles that share their beginnings, several to a record and several records to a title."""
    chance = random.Random(1)

    def title():
        return "".join(chance.choices("bc", k=chance.randint(1, 8)))

    loaded = lasting_catalogue()
    loaded.index(*(record(f"A{n}", title(), f"517 1#$a{title()}") for n in range(200)))
    return loaded.store


@pytest.mark.parametrize("size", [1, 3, 20])
def test_backwards_gives_the_same_terms_and_counts_as_forwards(store, size):
    terms = nearest_terms(store, "records", FIELD, "", 1_000)
    assert len(terms) > 100
    for at in range(0, len(terms), 11):
        found = nearest_terms(store, "records", FIELD, terms[at][0], size, backwards=True)
        assert found == terms[:at][::-1][:size]
