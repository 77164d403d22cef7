import string
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzers.index_text import analyse, whole_text_key
from analyzers.word_forms import inflections
from analyzers.words import chunks, fold_word, tokens


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Città di Forlì", "citta di forli"),
        ("dell'Arco, l’ora, Santʼ Anna", "dell arco l ora sant anna"),
        ("F.I.A.T. S.Pietro", "fiat s pietro"),
        ("VEDVTA de' tempj", "ueduta de tempi"),
        ("Æneas, Straße, ſanto, Łódź", "aeneas strasse santo lodz"),
        ("Чайковский", "caikouskii"),
        ("神殿のFIAT", "神 殿 の fiat"),
        ("Peter's", "peter 's"),
        ("... / - !", ""),
    ],
)
def test_tokens(text, expected):
    assert " ".join(tokens(text)) == expected
    assert tokens(unicodedata.normalize("NFD", text)) == tokens(text)


@given(st.text(string.printable) | st.text("ab1 .'-_s"))
def test_the_quick_path_gives_the_same_tokens(text):
    assert analyse(text)[0].split() == tokens(text)
    assert whole_text_key(text) == whole_text_key(f"{text} …")


@given(st.text())
def test_offsets_lie_in_the_text_in_order(text):
    edges = [edge for chunk in chunks(text) for word in chunk for edge in word[:2]]
    assert edges == sorted(edges)
    assert all(0 <= edge <= len(text) for edge in edges)


@pytest.mark.parametrize(
    ("singular", "plural"),
    [
        ("veduta", "vedute"), ("ritratto", "ritratti"), ("ponte", "ponti"), ("barca", "barche"),
        ("lago", "laghi"), ("paesaggio", "paesaggi"), ("tempio", "templi"), ("uomo", "uomini"),
        ("spiaggia", "spiagge"), ("panorama", "panorami"), ("bridge", "bridges"),
        ("church", "churches"), ("study", "studies"), ("leaf", "leaves"), ("woman", "women"),
        ("man", "men"), ("child", "children"), ("cheval", "chevaux"), ("château", "châteaux"),
    ],
)  # fmt: skip
def test_singular_and_plural_find_each_other(singular, plural):
    assert fold_word(plural) in inflections(fold_word(singular))
    assert fold_word(singular) in inflections(fold_word(plural))


@pytest.mark.parametrize(
    ("word", "other"), [("porto", "porta"), ("new", "news"), ("a", "as"), ("mass", "mas")]
)
def test_other_words_are_not_inflections(word, other):
    assert other not in inflections(word)
