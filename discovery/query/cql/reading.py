"""From CQL, the query language of SRU, to the query tree."""

import logging
import re
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from cql.lexer import CQLLexer, CQLLexerError
from cql.parser import (
    CQLParser12,
    CQLParserError,
    CQLPrefix,
    CQLSearchClause,
    CQLSortSpec,
    CQLTriple,
)

from analyzers.words import tokens
from discovery import limits
from discovery.query.cql.indexes import (
    CONTEXT_SETS,
    INDEXES,
    SERVER_CHOICE,
    CqlError,
    Index,
    find_index,
)
from discovery.query.cql.terms import term_query, unescaped, year_query
from discovery.query.parser import clean
from discovery.query.tree import EVERYTHING, And, Not, Or, Phrase, Query, Words

MOST_BOOLEANS = 100
_DEEPEST_NESTING = 15
# What every search does anyway.
_IDLE_MODIFIERS = ("ignorecase", "ignoreaccents", "masked", "relevant", "word")
_FINAL_MASK = re.compile(r"(?<!\\)(?:\\\\)*\*\s*$")

# The parser logs a faulty query. A server's logging setup would undo a mere `disabled`.
for _name in ("cql.lexer", "cql.parser"):
    logging.getLogger(_name).addFilter(lambda _: False)
# It keeps its state in itself.
_parsing = threading.Lock()

Node = CQLTriple | CQLSearchClause
# The records under one whole heading of a browse list.
HeadingQuery = Callable[[str, str], Query]


@dataclass(frozen=True)
class CqlSearch:
    """`typed` is a lone term with no index, which ranks and matches as in the search box."""

    tree: Query
    sort: str
    typed: str = ""


class _Lexer(CQLLexer):
    """The library's own takes the quotation mark after an escaped backslash for text."""

    def t_CHAR_STRING2(self, token: Any) -> Any:
        token.value = token.value[1:-1].replace('\\"', '"')
        return token

    t_CHAR_STRING2.regex = r'"(?:\\.|[^"\\])*"'  # type: ignore[attr-defined]


@cache
def _parser() -> CQLParser12:
    lexer, parser = _Lexer(), CQLParser12()
    lexer.build()
    parser.build(lexer)  # type: ignore[arg-type]  # annotated with the wrong class
    return parser


def _parse(text: str) -> Node:
    if len(text) > limits.QUERY_CHARACTERS:
        raise CqlError(12, str(limits.QUERY_CHARACTERS))
    try:
        with _parsing:
            parsed = _parser().parse(clean(text), tracking=True)
    except CQLLexerError:
        raise CqlError(10, "A quotation mark is not closed.") from None
    except CQLParserError:
        advice = 'Expected clauses such as dc.title = "two words", joined by and, or, not.'
        raise CqlError(10, advice) from None
    root: Node = parsed.root
    return root


def read_search(text: str, heading: HeadingQuery, sort_keys: str = "") -> CqlSearch:
    """`sort_keys` is SRU's older way to sort: `dc.date,,0` is newest first."""
    root = _parse(text)
    if sum(isinstance(node, CQLTriple) for node in _nodes(root)) > MOST_BOOLEANS:
        raise CqlError(38, str(MOST_BOOLEANS))
    tree = _Translator(heading).tree(root, {}, 0)
    typed = tree.text if isinstance(tree, Words) and not tree.scope else ""
    return CqlSearch(tree, _sort(root, sort_keys), typed)


def read_scan(text: str) -> tuple[str, str]:
    """The browse list that a scan clause names, and where to start in it."""
    clause = _parse(text)
    if isinstance(clause, CQLTriple):
        raise CqlError(10, "A scan takes one clause.")
    index = _index(clause, _assigned({}, clause.prefixes))
    if (relation := _relation(clause)) not in ("=", "==", "adj", "all", "any"):
        raise CqlError(19, relation)
    if not index.browse_list:
        raise CqlError(16, str(clause.index or SERVER_CHOICE))
    return index.browse_list, unescaped(clause.term)


def _nodes(root: Node) -> Iterator[Node]:
    waiting = [root]
    while waiting:
        yield (node := waiting.pop())
        if isinstance(node, CQLTriple):
            waiting += (node.left, node.right)


def _assigned(outer: dict[str, str], prefixes: list[CQLPrefix]) -> dict[str, str]:
    """Our names for the context sets that a query has given names of its own."""
    ours = {identifier: name for name, identifier in CONTEXT_SETS.items()}
    for prefix in prefixes:
        if prefix.uri not in ours:
            raise CqlError(15, prefix.uri)
    return outer | {(prefix.prefix or "").lower(): ours[prefix.uri] for prefix in prefixes}


def _index(clause: CQLSearchClause, assigned: dict[str, str]) -> Index:
    return find_index(str(clause.index), assigned) if clause.index else INDEXES[SERVER_CHOICE]


def _relation(clause: CQLSearchClause) -> str:
    if clause.relation is None:
        return "="
    for modifier in clause.relation.modifiers or ():
        if str(modifier.name).lower().removeprefix("cql.") not in _IDLE_MODIFIERS:
            raise CqlError(20, str(modifier.name))
    name = str(clause.relation.comparitor).lower().removeprefix("cql.")
    return {"exact": "==", "scr": "="}.get(name, name)


@dataclass(frozen=True)
class _Translator:
    heading: HeadingQuery

    def tree(self, node: Node, assigned: dict[str, str], depth: int) -> Query:
        assigned = _assigned(assigned, node.prefixes)
        if isinstance(node, CQLSearchClause):
            return self._clause(_index(node, assigned), _relation(node), node.term)
        operator = node.operator.value.lower()
        if operator == "prox":
            raise CqlError(39, operator)
        if node.operator.modifiers:
            raise CqlError(46, str(node.operator.modifiers[0].name))
        if depth > _DEEPEST_NESTING:
            raise CqlError(13, f"Booleans may nest {_DEEPEST_NESTING} deep.")
        # A run of one operator is one list, however long, and not a deeper tree.
        is_run = isinstance(node.left, CQLTriple) and _is_or(node.left) == _is_or(node)
        left = self.tree(node.left, assigned, depth + (not is_run))
        right = self.tree(node.right, assigned, depth + 1)
        if operator == "or":
            return Or((*(left.parts if isinstance(left, Or) else (left,)), right))
        right = Not(right) if operator == "not" else right
        return And((*(left.parts if isinstance(left, And) else (left,)), right))

    def _clause(self, index: Index, relation: str, term: str) -> Query:
        if index.kind == "all":
            return EVERYTHING
        if not term.strip():
            raise CqlError(27, index.name)
        if relation == "<>":
            return Not(self._clause(index, "==", term))
        if index.kind == "year":
            return year_query(relation, term)
        if relation not in ("=", "==", "adj", "all", "any"):
            is_known = relation in ("<", ">", "<=", ">=", "within", "encloses")
            raise CqlError(22, f"{index.name} {relation}") if is_known else CqlError(19, relation)
        is_whole = index.kind == "facet" or (relation == "==" and index.browse_list)
        if is_whole and _FINAL_MASK.search(term):
            raise CqlError(28, "A whole heading or a code takes no mask.")
        if relation in ("any", "all"):
            words = [word for word in term.split() if tokens(word) or word == "*"] or [term]
            if relation == "any" or index.kind == "facet" or "*" in term:
                parts = tuple(term_query(index, word, Words) for word in words)
                return Or(parts) if relation == "any" else And(parts)
        if relation == "==" and index.browse_list:
            return self.heading(index.browse_list, unescaped(term))
        is_phrase = relation in ("==", "adj") or (relation == "=" and index.in_order)
        return term_query(index, term, Phrase if is_phrase and len(term.split()) > 1 else Words)


def _is_or(triple: CQLTriple) -> bool:
    return bool(triple.operator.value.lower() == "or")


def _sort(root: Node, sort_keys: str) -> str:
    keys = [_sort_key(spec) for spec in root.sortSpecs]
    for key in sort_keys.split():
        path, _, ascending, *_ = f"{key},,".split(",")
        keys.append((path, ascending not in ("0", "false")))
    if len(keys) > 1:
        raise CqlError(84, "1")
    for name, is_ascending in keys:
        sorts = find_index(name, _assigned({}, root.prefixes)).sorts
        if not sorts:
            raise CqlError(88, name)
        if not is_ascending and len(sorts) == 1:
            raise CqlError(90, "descending")
        return sorts[not is_ascending]
    return "relevance"


def _sort_key(spec: CQLSortSpec) -> tuple[str, bool]:
    modifiers = [str(m.name).lower().removeprefix("sort.") for m in spec.modifiers or ()]
    for modifier in modifiers:
        if modifier not in ("ascending", "descending", *_IDLE_MODIFIERS):
            raise CqlError(82, modifier)
    return str(spec.index), "descending" not in modifiers
