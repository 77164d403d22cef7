"""The tables in `tables/`: kinds of object, and the words that only join or ask."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from analyzers.glossary import Glossary, built_in
from analyzers.glossary.entries import Entry, key_of, lines_of, read_entry


class Kind(NamedTuple):
    """The codes of a facet that a word stands for. `wider` ones are found too, and rank lower."""

    facet: str
    codes: tuple[str, ...]
    wider: tuple[str, ...]
    entry: Entry
    by_words_too: bool

    def label(self, language: str) -> str:
        return next(term.text for term in self.entry.terms if term.language == language)


def _rows(table: str) -> Iterator[tuple[str, str]]:
    path = files("discovery.query.understanding").joinpath(f"tables/{table}.txt")
    for line in lines_of(path.read_text("utf-8")):
        head, _, rest = line.partition(":")
        yield head, rest


@cache
def kinds() -> dict[Entry, Kind]:
    found = {}
    for head, line in _rows("kinds"):
        first, _, wider = head.partition(">")
        facet, *codes = first.split()
        entry = read_entry(line, "kinds")
        found[entry] = Kind(
            facet.rstrip("*"), tuple(codes), tuple(wider.split()), entry, "*" in facet
        )
    return found


@cache
def kind_words() -> Glossary:
    return Glossary(kinds())


class Filler(NamedTuple):
    """A word that need not be in a record.

    `small` joins words, `asking` is the visitor's own voice, and `empty` means any picture.
    `praise` is empty only beside a kind or an empty word (`old photos`), and a `frame` only
    before its subject (`view of`). A `loose` word is said of any picture, rightly or not.
    """

    text: str
    role: str
    language: str


@cache
def fillers() -> dict[str, Filler]:
    found: dict[str, Filler] = {}
    for head, words in _rows("small_words"):
        role, _, language = head.partition(" ")
        for text in words.split(","):
            key = key_of(text)
            found[key] = Filler(text.strip(), role, "" if key in found else language)
    return found


@cache
def phrase_starts() -> frozenset[str]:
    """The first words of all the terms that have several."""
    keys = (*built_in().keys, *kind_words().keys, *fillers())
    return frozenset(key.partition(" ")[0] for key in keys if " " in key)
