"""From the search box to the query tree. Whatever is not clearly syntax is text."""

import re
import unicodedata
from typing import NamedTuple

from analyzers.words import tokens
from catalog.identifiers import short_id
from discovery import limits
from discovery.query.tree import (
    EVERYTHING,
    IDENTIFIER,
    SCOPE_OF_PREFIX,
    And,
    FacetValue,
    Not,
    Or,
    Phrase,
    Prefix,
    Query,
    WholeTitle,
    Words,
    Years,
)

_DEEPEST_BRACKETS = 8
_QUOTED = (
    r"[\"“”„«»‹›「『][^\"“”„«»‹›」』]+[\"“”«»‹›」』]"
    r"|(?<![^\s(:-])[‘'‚](?=[^\W\d])(?:[^‘’']|(?<=\w)[’'](?=\w))+[’'‘](?![^\s)])"
)
_TOKEN = re.compile(
    rf"(?P<phrase>{_QUOTED})"
    r"|(?P<open>\()|(?P<close>\))"
    # The dash of `1921 -1922` excludes nothing.
    r"|(?<![^\s(])(?!(?<=\b[12]\d{3} )-(?:[12]\d)?\d\d\b)(?P<minus>-)(?=[\w\"“„«(])"
    rf"|(?P<scope>(?i:{'|'.join(SCOPE_OF_PREFIX)})):(?=\s*\S)"
    r"|(?P<operator>AND|OR|NOT)(?![^\s(\"“«])"
    r"|(?P<word>[^\s()\"“„«]+)"
)
_ISBD_SIGNS = re.compile(r" / |\. [-–—] ")
_PERMALINK = re.compile(r"(?<!\S)(?:https?://)?(?:id|opac)\.sbn\.it/bid/(\w{10})(?!\S)")
_WILDCARD = re.compile(r"\w\*+$")


class _Token(NamedTuple):
    kind: str
    text: str


class _NotSyntaxError(Exception):
    """The operators or brackets make no sense as such."""


def parse(text: str) -> Query:
    """Never fails. Operators that make no sense are words, and a pasted description is text."""
    text = _PERMALINK.sub(r"id:\1", clean(text))
    if _ISBD_SIGNS.search(re.sub(_QUOTED, "", text)):
        return Words(text)
    lexed = [_Token(m.lastgroup or "", m[m.lastgroup or 0]) for m in _TOKEN.finditer(text)]
    if text.isupper() and " OR NOT " in text:
        lexed = _as_words(lexed, "operator")
    for demoted in ((), ("open", "close"), ("operator",), ("open", "close", "operator")):
        attempt = _as_words(lexed, *demoted)
        if all(_is_plain(token) for token in attempt):
            break
        try:
            return _Parser(attempt).whole()
        except _NotSyntaxError:
            continue
    return Words(text) if tokens(text) else EVERYTHING


def is_plain_speech(text: str) -> bool:
    """Neither a pasted description nor a query with operators, which are taken at their word."""
    kinds = {found.lastgroup for found in _TOKEN.finditer(text)}
    return kinds.isdisjoint(("operator", "minus")) and not _ISBD_SIGNS.search(text)


def clean(text: str) -> str:
    """Composed, on one line, and with nothing that cannot be sent on."""
    printable = (c if c.isprintable() or c == "\xad" else " " for c in text.replace("\u200b", ""))
    return " ".join(unicodedata.normalize("NFC", "".join(printable)).split())


def _as_words(lexed: list[_Token], *kinds: str) -> list[_Token]:
    return [_Token("word", token.text) if token.kind in kinds else token for token in lexed]


def _is_plain(token: _Token) -> bool:
    if token.kind == "word":
        return not _is_wildcard(token.text) and short_id(token.text) == token.text
    return token.kind in ("open", "close")


def _is_wildcard(word: str) -> bool:
    last = "".join(tokens(word)[-1:]) if _WILDCARD.search(word) else ""
    return len(last) >= limits.SHORTEST_PREFIX


class _Parser:
    """NOT binds closest, then AND (or nothing), then OR."""

    def __init__(self, lexed: list[_Token]) -> None:
        self._left = [t for t in reversed(lexed) if t.kind != "word" or tokens(t.text)]

    def whole(self) -> Query:
        query = self._any("", 0)
        if self._left:
            raise _NotSyntaxError
        return query

    def _take(self, kind: str, text: str | None = None) -> bool:
        found = (
            bool(self._left) and self._left[-1].kind == kind and text in (None, self._left[-1].text)
        )
        if found:
            self._left.pop()
        return found

    def _any(self, scope: str, depth: int) -> Query:
        parts = [self._all(scope, depth)]
        while self._take("operator", "OR"):
            parts.append(self._all(scope, depth))
        return parts[0] if len(parts) == 1 else Or(tuple(parts))

    def _all(self, scope: str, depth: int) -> Query:
        parts = [self._one(scope, depth)]
        while self._left and self._left[-1] not in (("operator", "OR"), ("close", ")")):
            self._take("operator", "AND")
            last, part = parts[-1], self._one(scope, depth)
            # Neighbours are read together: `De Chirico`, `S. Pietro`.
            if (
                isinstance(last, Words)
                and isinstance(part, Words)
                and last.scope == part.scope != IDENTIFIER
            ):
                parts[-1] = Words(f"{last.text} {part.text}", part.scope)
            else:
                parts.append(part)
        return parts[0] if len(parts) == 1 else And(tuple(parts))

    def _one(self, scope: str, depth: int) -> Query:
        if not self._left or depth > _DEEPEST_BRACKETS:
            raise _NotSyntaxError
        kind, text = self._left.pop()
        if kind == "minus" or (kind, text) == ("operator", "NOT"):
            return Not(self._one(scope, depth + 1))
        if kind == "scope":
            return self._one(SCOPE_OF_PREFIX.get(text.lower(), scope), depth + 1)
        if kind == "phrase":
            return Phrase(text[1:-1].strip(), scope)
        if kind == "word":
            if short_id(text) != text:
                return Words(short_id(text), IDENTIFIER)
            return Prefix(text.rstrip("*"), scope) if _is_wildcard(text) else Words(text, scope)
        if kind == "open":
            group = self._any(scope, depth + 1)
            if self._take("close"):
                return group
        raise _NotSyntaxError


def describe(query: Query) -> str:
    """How a query was read, in the syntax of the search box, with every operator spelt out."""
    match query:
        case Words(text, scope):
            words = [_plain_word(word) for word in text.split() if tokens(word)]
            return " AND ".join(_scoped(word, scope) for word in words)
        case Phrase(text, scope):
            return _scoped(f'"{" ".join(map(_without_quotes, text.split()))}"', scope)
        case Prefix(text, scope):
            return _scoped(f"{text}*", scope)
        case And(parts):
            return " AND ".join(_grouped(part, Or) for part in parts)
        case Or(parts):
            return " OR ".join(_grouped(part, And, Words) for part in parts)
        case Not(part):
            return f"NOT {_grouped(part, And, Or, Words)}"
        case Years(start, end):
            return f"years:{start or ''}-{end or ''}"
        case FacetValue(facet, value):
            return f"{facet}={value}"
        case WholeTitle(text):
            return describe(Phrase(text, "title"))


def _without_quotes(word: str) -> str:
    return re.sub('["“”„«»‹›「」『』]', "", word)


def _plain_word(word: str) -> str:
    word = re.sub(r"[()]", "", _without_quotes(word)).strip("-*:,;[]")
    return word.lower() if word in ("AND", "OR", "NOT") else word


def _scoped(text: str, scope: str) -> str:
    return f"{scope}:{text}" if scope else text


def _grouped(query: Query, *looser: type) -> str:
    text = describe(query)
    return f"({text})" if isinstance(query, looser) and " " in text else text
