"""A library's own synonyms: one meaning a line, as Solr and OpenSearch have them.

`a, b, c` find each other; in `a => b, c` the first finds the others, and is not found by them.
A spreadsheet's semicolons or tabs do for commas.
"""

import re

from analyzers.glossary.entries import Entry, Term, key_of
from analyzers.glossary.lookup import Glossary
from analyzers.word_forms import inflections

OWN_THEME = "synonyms"

_MOST_TERMS = 50
_LONGEST_TERM = 6
_ONE_WAY = re.compile(r"=>|->|→|>")
_BETWEEN_TERMS = re.compile(r"[,;\t|=]")


class SynonymsError(ValueError):
    """A line is no group of synonyms."""


def read_synonyms(data: bytes) -> Glossary:
    entries = []
    for number, line in enumerate(_decoded(data).splitlines(), 1):
        line = line.lstrip(' "').partition("#")[0]
        sides = [_terms(side) for side in _ONE_WAY.split(line)]
        if not any(sides) or line.startswith("sep="):
            continue
        if fault := _fault(sides):
            raise SynonymsError(f"line {number} ({line.strip()[:60]!r}) {fault}")
        entries.append(Entry(sides[0], sides[1] if len(sides) > 1 else (), OWN_THEME))
    return Glossary(entries)


def _decoded(data: bytes) -> str:
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16", "replace")
    if b"\0" in data:
        raise SynonymsError("it is not a text file: save it as plain text or CSV")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _terms(side: str) -> tuple[Term, ...]:
    texts = (" ".join(text.split()).strip('" ') for text in _BETWEEN_TERMS.split(side))
    keyed = ((text, key_of(text)) for text in texts)
    return tuple(
        Term(text, "", (key, *(inflections(key) if text.islower() else ())), is_usual=True)
        for text, key in keyed
        if key
    )


def _fault(sides: list[tuple[Term, ...]]) -> str:
    terms = [term for side in sides for term in side]
    if len(sides) > 2 or not all(sides):
        return "needs one `=>`, with words on both sides"
    if len(terms) < 2:
        return "has one term: put its synonyms on the same line, after commas"
    if len(terms) > _MOST_TERMS:
        return f"has more than {_MOST_TERMS} terms"
    if any(term.forms[0].isascii() and term.forms[0].count(" ") >= _LONGEST_TERM for term in terms):
        return f"has a term of more than {_LONGEST_TERM} words"
    return ""
