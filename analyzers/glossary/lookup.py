"""From a word or phrase to the entries that have it."""

from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from importlib.resources import files
from typing import NamedTuple

from analyzers.glossary.entries import Entry, Term, key_of, lines_of, read_entry

# Italian forms that are also English words, of meanings that the glossary does not have.
_ALSO_ENGLISH = frozenset([
    "case", "coda", "dame", "manifesto", "more", "pale", "pane", "pile", "pace", "fame", "re",
    "ride", "salute", "scale", "stanza", "uia", "uiola",
])  # fmt: skip


class Sense(NamedTuple):
    entry: Entry
    term: Term


class Glossary:
    """A key is a word or phrase as tokens, with spaces between them."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = list(entries)
        self._senses: dict[str, list[Sense]] = {}
        for entry in self.entries:
            for term in entry.terms:
                for form in term.forms:
                    self._senses.setdefault(form, []).append(Sense(entry, term))

    def __contains__(self, key: str) -> bool:
        return key in self._senses

    def senses(self, key: str) -> list[Sense]:
        return self._senses.get(key, [])

    @cached_property
    def keys(self) -> list[str]:
        return sorted(self._senses)

    def narrower(self, entry: Entry) -> Iterator[Term]:
        """Each narrower term, and its usual translation."""
        for term in entry.narrower:
            yield term
            for other, found in self.senses(term.forms[0]):
                if found.is_usual and found.language == "en":
                    yield from (t for t in other.terms if t.is_usual)

    def is_false_friend(self, key: str) -> bool:
        """`mare` and `estate` mean one thing in Italian and another in English."""
        italian, english = (
            {entry for entry, term in self.senses(key) if term.language == language}
            for language in ("it", "en")
        )
        return bool(italian) and (bool(english) or key in _ALSO_ENGLISH) and not italian & english


@cache
def built_in() -> Glossary:
    themes = sorted(files("analyzers.glossary").joinpath("themes").iterdir(), key=lambda f: f.name)
    entries = [
        read_entry(line, theme.name.removesuffix(".txt"))
        for theme in themes
        for line in lines_of(theme.read_text("utf-8"))
    ]
    known = {term.forms[0] for entry in entries for term in entry.terms}
    return Glossary([*entries, *(e for e in _from_cldr() if e.terms[0].forms[0] not in known)])


def _from_cldr() -> Iterator[Entry]:
    """Countries, continents, months and days of the week."""
    from babel import Locale

    italian, english = Locale("it"), Locale("en")
    for theme, ours, theirs in (
        ("places", italian.territories, english.territories),
        ("calendar", italian.months["format"]["wide"], english.months["format"]["wide"]),
        ("calendar", italian.days["format"]["wide"], english.days["format"]["wide"]),
    ):
        for code in sorted(ours.keys() & theirs.keys()):
            pair = (("it", ours[code]), ("en", theirs[code]))
            terms = (Term(text, language, (key_of(text),), True) for language, text in pair)
            yield Entry(tuple(terms), theme=theme)


def translations(text: str) -> frozenset[str]:
    """Every form of every term that means the same as a word or phrase, in any language.

    They are tokens, with spaces in a phrase: `Vedute` gives `uiew`, `uiews`, `uista` and more.
    """
    senses = built_in().senses(key_of(text))
    return frozenset(form for entry, _ in senses for term in entry.terms for form in term.forms)
