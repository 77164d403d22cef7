import pytest

from analyzers.glossary import built_in, translations
from analyzers.glossary.entries import key_of


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Vedute", "views"), ("uomini", "men"), ("oche", "goose"), ("mice", "topo"),
        ("mulini a vento", "windmill"), ("nature morte", "still life"), ("rosse", "red"),
        ("stemmi", "coats of arms"), ("leggono", "reading"), ("wolves", "lupi"),
        ("Firenze", "Florenz"), ("Norvegia", "Norway"), ("ottobre", "October"),
        ("Ercole", "Hercules"), ("harbor", "harbours"), ("mappa", "pianta"),
    ],
)  # fmt: skip
def test_terms_of_one_meaning_translate_each_other(one, other):
    assert key_of(other) in translations(one)
    assert key_of(one) in translations(other)


@pytest.mark.parametrize(
    ("one", "other"), [("cat", "kitten"), ("Reno", "Reni"), ("dog", "canes"), ("città", "citte")]
)
def test_narrower_terms_and_guessed_plurals_are_no_translations(one, other):
    assert translations(one)
    assert key_of(other) not in translations(one)


def test_false_friends():
    words = ["mare", "estate", "case", "villa", "gatto"]
    assert list(filter(built_in().is_false_friend, words)) == ["mare", "estate", "case"]


def test_every_entry_has_both_languages():
    for entry in built_in().entries:
        assert {"it", "en"} <= {term.language for term in entry.terms}, entry
        assert all(form for term in (*entry.terms, *entry.narrower) for form in term.forms), entry
