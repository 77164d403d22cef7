"""What one CQL term means: words with their masks, a code, or years."""

import re

from analyzers.words import tokens
from catalog import codes
from catalog.identifiers import short_id
from discovery import limits
from discovery.query.cql.indexes import CqlError, Index
from discovery.query.tree import (
    EVERYTHING,
    IDENTIFIER,
    FacetValue,
    Or,
    Phrase,
    Prefix,
    Query,
    Words,
    Years,
)
from indexer.documents.facets import FACETS

_NOTHING = Or(())
_ESCAPE_OR_MASK = re.compile(r"\\.|([*^])")


def unescaped(term: str) -> str:
    """Any other backslash is text, as in an identifier's long form."""
    return re.sub(r"\\([*?^\\])", r"\1", term)


def term_query(index: Index, term: str, kind: type[Words] | type[Phrase]) -> Query:
    """`?` is text: many titles have one, and few searches mean it as a mask."""
    term = term.strip()
    if index.kind == "facet":
        return _facet_value(index.target, unescaped(term))
    if term == "*":
        return EVERYTHING
    for mask in (found for found in _ESCAPE_OR_MASK.finditer(term) if found[1]):
        if mask[1] == "^":
            raise CqlError(31, "^")
        if mask.end() < len(term):
            raise CqlError(49, "* may only end a term.")
        text = unescaped(term[:-1])
        if len("".join(tokens(text)[-1:])) < limits.SHORTEST_PREFIX:
            raise CqlError(29, str(limits.SHORTEST_PREFIX))
        return Prefix(text, index.target)
    text = unescaped(term)
    if short_id(text) != text:
        return Words(short_id(text), IDENTIFIER)
    return kind(text, index.target) if tokens(text) else _NOTHING


def _facet_value(facet: str, value: str) -> Query:
    """A code, or its label in either language."""
    if not FACETS[facet].closed:
        return FacetValue(facet, value)
    wanted = value.lower()
    table = codes.table(facet).items()
    found = [code for code, entry in table if wanted in (code, entry.it.lower(), entry.en.lower())]
    if not found:
        raise CqlError(36, f"The codes of {facet} are: {', '.join(codes.table(facet))}.")
    return Or(tuple(FacetValue(facet, code) for code in found))


def year_query(relation: str, term: str) -> Query:
    words = term.split()
    if not all(re.fullmatch("-?[0-9]{1,4}", word) for word in words):
        raise CqlError(36, "A date is a year, such as 1750.")
    years = [int(word) for word in words]
    match relation, years:
        case (("=" | "==" | "adj" | "encloses"), [year]):
            return Years(year, year)
        case (("<" | "<="), [year]):
            return Years(None, year - (relation == "<"))
        case ((">" | ">="), [year]):
            return Years(year + (relation == ">"), None)
        case "within", [start, end] if start <= end:
            return Years(start, end)
        case "any", _:
            return Or(tuple(Years(year, year) for year in years))
        case (("=" | "==" | "adj" | "encloses" | "<" | "<=" | ">" | ">=" | "within"), _):
            raise CqlError(36, "within takes two years in order, and other relations one.")
    raise CqlError(19, relation)
