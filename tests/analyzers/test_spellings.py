import pytest

from analyzers.glossary.entries import key_of
from analyzers.index_text import analyse
from analyzers.spellings import other_spellings
from analyzers.words import tokens


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("Zuerich", "Zürich"), ("München", "Muenchen"), ("munchen", "Muenchen"),
        ("Koeln", "Köln"), ("koln", "Koeln"), ("Duerer", "Dürer"), ("zurich", "Zuerich"),
        ("Montecassino", "Monte Cassino"), ("Vandyck", "Van Dyck"), ("seashore", "sea shore"),
        ("fratelli", "flli"), ("flli", "fratelli"), ("IX", "9"), ("ix", "nono"), ("9", "IX"),
        ("nono", "IX"), ("XVIII", "18th"), ("mille", "1000"), ("1000", "mille"),
        ("1000", "thousand"), ("tre", "three"), ("21", "twenty-one"),
    ],
)  # fmt: skip
def test_other_spellings(typed, written):
    assert key_of(written) in other_spellings(typed)


@pytest.mark.parametrize(
    ("typed", "other"),
    [("poets", "pots"), ("pots", "poets"), ("di", "501"), ("tre", "terzo"), ("mix", "1009")],
)
def test_other_words_are_no_spellings(typed, other):
    assert key_of(other) not in other_spellings(typed)


@pytest.mark.parametrize(
    ("pointed", "bare"), [("מַרְאֵה", "מראה"), ("مَنْظَر", "منظر"), ("أحمد", "احمد"), ("منـــظر", "منظر")]
)
def test_points_do_not_matter(pointed, bare):
    assert tokens(pointed) == tokens(bare)


def test_a_pointed_word_keeps_its_transliteration_with_vowels():
    assert "manzar" in analyse("مَنْظَر")[1].split()
