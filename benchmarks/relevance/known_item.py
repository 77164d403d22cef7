"""Known-item search.

Queries are made from seeded samples of the records, so the right answers are known by
construction. Any record with the same words in what was typed counts as right.
"""

import random
from collections.abc import Callable
from typing import NamedTuple

from analyzers.words import tokens
from benchmarks.relevance.baseline import ask_baseline
from catalog import isbd
from catalog.record import Record
from discovery import limits
from discovery.search.request import SearchRequest
from discovery.search.run import search
from indexer.engine.store import Store, batches

_LETTERS = "abcdefghilmnopqrstuvz"


class Case(NamedTuple):
    query: str
    is_right: Callable[[Record], bool]


def _surname(record: Record) -> str:
    return record.names[0].heading.partition(",")[0].partition(" <")[0] if record.names else ""


def _long_words(text: str) -> list[str]:
    return [word for word in text.split() if len(word) >= 4 and word.isalpha()]


def by_title(record: Record, _: random.Random) -> Case | None:
    return Case(record.title, lambda hit: tokens(hit.title) == tokens(record.title))


def by_isbd(record: Record, _: random.Random) -> Case | None:
    text = isbd.description(record)
    return Case(text, lambda hit: tokens(isbd.description(hit)) == tokens(text))


def by_words_and_surname(record: Record, chance: random.Random) -> Case | None:
    """Up to four of the title's words of four letters or more, in order."""
    words, surname = _long_words(record.title), _surname(record)
    if not words or not surname:
        return None
    kept = [words[at] for at in sorted(chance.sample(range(len(words)), min(4, len(words))))]
    wanted = set(tokens(" ".join(kept)))
    return Case(
        " ".join((*kept, surname)).lower(),
        lambda hit: wanted <= set(tokens(hit.title)) and _surname(hit) == surname,
    )


def by_variant_title(record: Record, chance: random.Random) -> Case | None:
    if not record.variant_titles:
        return None
    title = chance.choice(record.variant_titles).title
    return Case(
        title,
        lambda hit: (
            tokens(title) in map(tokens, (hit.title, *(v.title for v in hit.variant_titles)))
        ),
    )


def with_one_typo(record: Record, chance: random.Random) -> Case | None:
    """The title, with a letter dropped, added, changed or swapped anywhere in one word."""
    if not (words := _long_words(record.title)):
        return None
    word = typo = chance.choice(words)
    while tokens(typo) == tokens(word):
        at, letter = chance.randrange(len(word) - 1), chance.choice(_LETTERS)
        start, this, following, rest = word[:at], word[at], word[at + 1], word[at + 2 :]
        middles = (following, letter + this + following, letter + following, following + this)
        typo = start + chance.choice(middles) + rest
    return Case(
        record.title.replace(word, typo, 1), lambda hit: tokens(hit.title) == tokens(record.title)
    )


KINDS = {
    "pasted title": (by_title, 1, 0.99),
    "pasted ISBD": (by_isbd, 1, 0.99),
    "title words and surname": (by_words_and_surname, 3, 0.95),
    "variant title": (by_variant_title, 3, 0.95),
    "title with one typo": (with_one_typo, 3, 0.95),
}


def ask_bulino(store: Store, query: str, places: int) -> list[Record]:
    try:
        result = search(store, SearchRequest(query, size=places))
    except limits.RequestError:
        return []
    if meant := result.advice.did_you_mean:
        result = search(store, SearchRequest(meant, size=places))
    return [hit.record for hit in result.hits]


def measure(
    store: Store, plain: Store, records: list[Record], sample: int, seed: int, *, show_misses: bool
) -> None:
    collections: dict[str, list[Record]] = {}
    for record in records:
        collections.setdefault(record.id[:2], []).append(record)
    print("| records | query | cases | place | Bulino | plain multi_match | target | |")
    print("| --- | --- | --- | --- | --- | --- | --- | --- |")
    for prefix, members in collections.items():
        for kind, (make, places, target) in KINDS.items():
            chance = random.Random(seed)
            made = (make(record, chance) for record in chance.sample(members, len(members)))
            cases = next(batches((case for case in made if case), sample), [])
            if len(cases) < 100:
                continue
            missed = [
                c for c in cases if not any(map(c.is_right, ask_bulino(store, c.query, places)))
            ]
            theirs = sum(
                any(map(c.is_right, ask_baseline(plain, records, c.query, places))) for c in cases
            )
            ours = 1 - len(missed) / len(cases)
            figures = f"{ours:.1%} | {theirs / len(cases):.1%} | {target:.0%}"
            verdict = "met" if ours >= target else "MISSED"
            print(
                f"| {prefix}… | {kind} | {len(cases)} | top {places} | {figures} | {verdict} |",
                flush=True,
            )
            for case in missed if show_misses else ():
                print(f"    missed: {case.query[:150]}")
