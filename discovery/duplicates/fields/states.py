"""Compare states and editions. A copy's number in a limited edition is neither."""

import re
from functools import lru_cache
from typing import NamedTuple

from discovery.duplicates.wording.rules import SAME, Finding, missing
from discovery.duplicates.wording.terms import Terms, significant, terms_of

STATE_WORDS = frozenset(["stato", "state", "etat", "zustand"])
_EDITION_WORDS = frozenset(["ed", "edizione", "edition", "editio"])
_OF_A_RUN = _EDITION_WORDS | {"tiratura", "tirage", "numerata", "limitata", "limited", "n", "no"}
# No plate has this many states, so `12/50` numbers a copy and `2/3` a state.
_SMALLEST_EDITION = 15
_FRACTION = re.compile(r"(?<![\w/])\d+ ?(?:/|of|di|su) ?(\d{1,5})\b")
_COPY = re.compile(
    r"\b(?:es|esempl|esemplare|exemplaire|copia|copy)\b[^,;]*"
    r"|\b(?:p\. ?d\. ?a|a\. ?p|[eé]\. ?a|h\. ?c)\b\.?|prova d.artista|artist.s proof",
    re.I,
)


class State(NamedTuple):
    """`label` is the number if there is one, else the words; empty for no state."""

    label: tuple[str, ...] = ()
    is_edition: bool = False
    has_copy_number: bool = False


def without_copy_number(text: str) -> str:
    def kept(fraction: re.Match[str]) -> str:
        return fraction[0] if int(fraction[1]) < _SMALLEST_EDITION else ""

    return _FRACTION.sub(kept, _COPY.sub("", text))


@lru_cache(maxsize=2_000)
def read_state(text: str) -> State:
    rest = without_copy_number(text)
    terms = terms_of(rest)
    words = {term.token for term in terms}
    numbers = [
        t.number for t in terms if t.number is not None and (not t.optional or t.token == "i")
    ]
    label = (
        [str(numbers[0])]
        if numbers
        else sorted({t.token for t in significant(terms)} - STATE_WORDS)
    )
    if rest != text and words <= _OF_A_RUN:
        label = []
    is_edition = bool(words & _EDITION_WORDS) and not words & STATE_WORDS
    return State(tuple(label), is_edition, rest != text)


def state_named_in(terms: Terms) -> State:
    """`Skull, State II`, `Secondo stato di quattro`."""
    for at, term in enumerate(terms):
        if term.token in STATE_WORDS:
            for near in (*terms[max(at - 1, 0) : at], *terms[at + 1 : at + 2]):
                if (
                    near.number is not None
                    and near.number < _SMALLEST_EDITION
                    and not near.optional
                ):
                    return State((str(near.number),))
    return State()


def compare_states(a: State, b: State) -> Finding:
    if a.label and b.label:
        if a.is_edition != b.is_edition:
            return Finding("state_on_one_side")
        return SAME if a.label == b.label else Finding("other_state")
    if a.label or b.label:
        return Finding("state_on_one_side")
    return Finding("copy_number") if a.has_copy_number or b.has_copy_number else missing("", "")
