"""A whole query read as a citation of a repertory or as a fingerprint, whatever its syntax."""

import re
from functools import lru_cache
from typing import NamedTuple

from catalog.repertories import place_key, read_citation
from catalog.unimarc.antiquarian import fingerprint_key
from discovery.query.clauses import all_of, none_of, terms
from indexer.documents.flatten import Exact
from indexer.engine.connection import Json

_FIELD = re.compile(r"(?:fingerprint|impronta|repertory|repertorio): ?", re.IGNORECASE)
_YEAR = re.compile(r"1[4-9]\d\d|20\d\d")


class Reference(NamedTuple):
    """Terms of the `exact` field: what the text names, and the repertory that it is a place in."""

    terms: tuple[str, ...] = ()
    repertory: str = ""


@lru_cache(maxsize=256)
def reference_in(typed: str) -> Reference:
    text = typed[field.end() :] if (field := _FIELD.match(typed)) else typed
    text = text.strip('"“”')
    found = [Exact.FINGERPRINT + key] if len(key := fingerprint_key(text)) >= 4 else []
    citation = read_citation(text) if any(map(str.isdigit, text)) else None
    if citation is None or not citation.number:
        return Reference(tuple(found))
    found.append(Exact.CITATION + place_key(citation.key, citation.volume, citation.number))
    may_be_a_year = not citation.volume and _YEAR.fullmatch(citation.number)
    return Reference(
        tuple(found), "" if may_be_a_year else Exact.REPERTORY + citation.key.replace(" ", "")
    )


def without_other_numbers(matching: Json, typed: str) -> Json:
    """`Bartsch XV, 7; Le Blanc 23; Nagler XIV, 2` has the words of `Bartsch XIV 23` by chance."""
    repertory = reference_in(typed).repertory
    return all_of([matching, none_of(terms("exact", [repertory]))]) if repertory else matching
