"""The glossary's notation. One line is one meaning:

    Italian terms = English terms = terms in other languages > narrower terms

Commas divide terms, and the first of a language is the usual one. A narrower term is found by
the line's terms, but not the other way round; it names another line by its first English term.
`uomo (uomini)` gives irregular forms, `rosso/a` has both genders, `giocare~` is a regular verb,
and a term with a capital is a name, which has no plural.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from analyzers.glossary.forms import conjugated, plurals
from analyzers.words import fold_ascii, tokens

_TERM = re.compile(r"\s*([^,(]*[^,(\s])(?:\s*\(([^)]*)\))?")
_LANGUAGES = ("it", "en", "")


class Term(NamedTuple):
    """`forms` are tokens with spaces between them, the term as it is written first."""

    text: str
    language: str
    forms: tuple[str, ...]
    is_usual: bool = False

    def written(self, form: str) -> str:
        """A one-word form as people write it: `vedute` for `uedute`."""
        if form == self.forms[0]:
            return self.text
        shared = Prefix.similarity(form, self.forms[0])
        return self.text[:shared] + form[shared:].replace("ues", "ves")


@dataclass(frozen=True, eq=False, slots=True)
class Entry:
    terms: tuple[Term, ...]
    narrower: tuple[Term, ...] = ()
    theme: str = ""


def key_of(text: str) -> str:
    is_plain = text.isascii() and "'" not in text and "." not in text
    return " ".join(fold_ascii(text).split() if is_plain else tokens(text))


def lines_of(text: str) -> Iterator[str]:
    return (line for line in text.splitlines() if line.strip() and not line.startswith("#"))


def read_entry(line: str, theme: str = "") -> Entry:
    same, _, narrower = line.partition(">")
    groups = zip(same.split("="), _LANGUAGES, strict=False)
    terms = tuple(term for group, language in groups for term in read_terms(group, language))
    return Entry(terms, tuple(read_terms(narrower, "en")), theme)


def read_terms(group: str, language: str) -> Iterator[Term]:
    for at, (written, irregular) in enumerate(_TERM.findall(group)):
        text = written.removesuffix("~").removesuffix("/a")
        forms = [key_of(text)]
        if written.endswith("/a"):
            forms.append(forms[0][:-1] + "a")
        if irregular:
            forms += map(key_of, irregular.split(","))
        elif written.endswith("~"):
            forms += conjugated(forms[0])
        elif language and text[0].islower() and text[-1].isascii():
            forms += [plural for form in forms for plural in plurals(form.split(), language)]
        yield Term(text, language, tuple(forms), is_usual=at == 0 and bool(language))
