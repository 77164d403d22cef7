"""An identifier for each row, which neither sorting nor inserting other rows changes."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from hashlib import blake2b
from typing import NamedTuple

from analyzers.words import tokens
from catalog.problems import Problem

_DERIVED = Problem(
    "identifier derived",
    "it has no inventory number, so its address comes from its description. Correcting that "
    "changes the address: links to it break, and `update` adds a record instead of replacing it",
)


class Claim(NamedTuple):
    """`description` tells the row from most others; `whole` from all but its exact repeats."""

    stated: str
    description: str
    whole: str


def identifiers_of(claims: Sequence[Claim]) -> list[tuple[str, Problem | None]]:
    """Exact repeats of a numbered row share its number, so the load counts them as superseded."""
    sharing = Counter(stated for stated, _ in {(c.stated, c.whole) for c in claims})
    found: list[tuple[str, Problem | None]] = []
    rivals: dict[str, list[int]] = defaultdict(list)
    for number, claim in enumerate(claims):
        if claim.stated and sharing[claim.stated] == 1:
            found.append((claim.stated, None))
            continue
        digest = blake2b(" ".join(tokens(claim.description)).encode(), digest_size=5).hexdigest()
        identifier = f"{claim.stated or 'row'}-{digest}"
        detail = f"other rows have '{claim.stated}' too, so each gets an ending of its own"
        found.append((identifier, Problem("number repeated", detail) if claim.stated else _DERIVED))
        rivals[identifier].append(number)
    for identifier, numbers in rivals.items():
        for place, number in enumerate(sorted(numbers, key=lambda n: claims[n].whole)[1:], 2):
            found[number] = (f"{identifier}-{place}", found[number][1])
    return found
