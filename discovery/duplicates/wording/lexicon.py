"""The word lists and tables in `tables/`."""

from functools import cache
from importlib.resources import files

from analyzers.words import tokens


def rows(table: str) -> list[list[str]]:
    text = files("discovery.duplicates.wording").joinpath(f"tables/{table}.tsv").read_text("utf-8")
    return [line.split("\t") for line in text.splitlines()[1:]]


@cache
def word_list(name: str) -> frozenset[str]:
    return frozenset(t for key, words in rows("words") if key == name for t in tokens(words))
