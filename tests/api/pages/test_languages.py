import re

import pytest
from babel.messages.extract import extract
from babel.messages.pofile import read_po

from api.pages.frame.assets import OWN_FOLDER
from tests.api.pages.reading import client_of, link, read, text

OPTIONS = {"trimmed": "true", "silent": "false", "newstyle_gettext": "true"}


def marked_for_translation():
    sources = [("jinja2.ext:babel_extract", path) for path in OWN_FOLDER.rglob("*.html")]
    sources += [("python", path) for path in (OWN_FOLDER.parent / "api").rglob("*.py")]
    for method, path in sources:
        with path.open("rb") as file:
            for _, message, _, context in extract(method, file, options=OPTIONS):
                yield message, context


def italian():
    for path in OWN_FOLDER.glob("locales/it/*.po"):
        with path.open("rb") as file:
            yield from (message for message in read_po(file, abort_invalid=True) if message.id)


def forms(words):
    return (words,) if isinstance(words, str) else tuple(words)


def test_every_message_has_a_translation_and_every_translation_a_use():
    translated = {(m.id, m.context) for m in italian() if all(forms(m.string)) and not m.fuzzy}
    assert translated == set(marked_for_translation())


def test_a_translation_has_the_forms_and_placeholders_of_its_message():
    def placeholders(words):
        return [sorted(re.findall(r"%\(\w+\)s", form)) for form in forms(words)]

    assert [m.id for m in italian() if placeholders(m.id) != placeholders(m.string)] == []


def test_no_two_catalogues_disagree():
    pairs = {(m.id, m.context, m.string) for m in italian()}
    keys = [pair[:2] for pair in pairs]
    assert [pair for pair in pairs if keys.count(pair[:2]) > 1] == []


@pytest.mark.parametrize(
    ("header", "language"),
    [
        ("", "it"),
        ("en-GB,en;q=0.9,it;q=0.8", "en"),
        ("de, it;q=0.2, EN;q=0.7", "en"),
        ("en;q=0, fr", "it"),
        ("en;q=much,;;,*", "it"),
    ],
)
def test_the_browser_chooses_the_language(visitor, header, language):
    response = visitor.get("/help", headers={"Accept-Language": header})
    assert f'<html lang="{language}">' in response.text
    assert "Accept-Language" in response.headers["vary"] and "set-cookie" not in response.headers


def test_the_switch_keeps_the_search_and_is_remembered(sample):
    client = client_of(sample)
    english = read(client, "/search?technique=print.bh&q=levatoio")
    assert "3 results" in text(english) and "Technique: etching" in text(english)
    page = read(client, link(english, "Italiano"))
    assert "3 risultati" in text(page) and "Tecnica: acquaforte" in text(page)
    assert "1 risultato" in text(read(client, "/search?q=XXX0000057"))


@pytest.mark.parametrize(("language", "depth"), [("it", "10.000"), ("en", "10,000")])
def test_numbers_follow_the_language(sample, language, depth):
    assert depth in text(read(client_of(sample, language), "/search?page=9999", 400))
