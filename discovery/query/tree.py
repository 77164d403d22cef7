"""The query tree. A search box, a form and CQL all become this, and the engine sees no syntax."""

from collections.abc import Iterator
from dataclasses import dataclass

from indexer.documents.text_fields import TEXT_FIELDS, TextField

IDENTIFIER = "id"
SHELFMARK = "shelfmark"

# A scope is the first prefix of its fields; the empty scope is everywhere.
SCOPES: dict[str, list[TextField]] = {}
for _field in TEXT_FIELDS:
    SCOPES.setdefault(_field.prefixes[0] if _field.prefixes else "", []).append(_field)
SCOPE_OF_PREFIX = {p: f.prefixes[0] for f in TEXT_FIELDS for p in f.prefixes}
SCOPE_OF_PREFIX |= dict.fromkeys(["id", "bid"], IDENTIFIER)


@dataclass(frozen=True)
class Words:
    """All of these words, in any order and in any of their forms."""

    text: str
    scope: str = ""


@dataclass(frozen=True)
class Phrase:
    text: str
    scope: str = ""


@dataclass(frozen=True)
class Prefix:
    """As `Words`, but the last one is only a beginning."""

    text: str
    scope: str = ""


@dataclass(frozen=True)
class Years:
    start: int | None
    end: int | None


@dataclass(frozen=True)
class FacetValue:
    facet: str
    value: str


@dataclass(frozen=True)
class WholeTitle:
    """This title proper, or a line of the list of titles with one of these keys."""

    text: str
    keys: tuple[str, ...]


@dataclass(frozen=True)
class And:
    """With no parts, everything."""

    parts: tuple["Query", ...] = ()


@dataclass(frozen=True)
class Or:
    parts: tuple["Query", ...]


@dataclass(frozen=True)
class Not:
    part: "Query"


Text = Words | Phrase | Prefix
Query = Text | Years | FacetValue | WholeTitle | And | Or | Not
EVERYTHING = And()


def texts(query: Query, *, excluded_too: bool = False) -> Iterator[Text]:
    match query:
        case Words() | Phrase() | Prefix():
            yield query
        case And(parts) | Or(parts):
            for part in parts:
                yield from texts(part, excluded_too=excluded_too)
        case Not(part) if excluded_too:
            yield from texts(part, excluded_too=True)
