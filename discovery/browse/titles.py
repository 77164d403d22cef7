"""The A to Z list of titles, and its like, read straight from the records' own terms.

Titles are nearly as many as records, so lines of their own would double the cost of a load.
"""

from collections import Counter
from itertools import groupby

from discovery.search.headings import Line
from discovery.search.terms import nearest_terms
from indexer.documents.lines import SEPARATOR
from indexer.engine.store import Store

TITLE_LINES = "title_lines"
_MOST_REQUESTS = 20


def as_lines(terms: list[tuple[str, int]]) -> list[Line]:
    """Titles that file alike are one line, under their commonest spelling."""
    lines = []
    for key, alike in groupby(terms, key=lambda term: term[0].partition(SEPARATOR)[0]):
        forms = Counter({(*term.split(SEPARATOR), "")[1:3]: count for term, count in alike})
        heading, see = min(forms, key=lambda form: (bool(form[1]), -forms[form], form))
        lines.append(Line(heading, forms.total(), "title_key", key, see or None))
    return lines


def term_lines(
    store: Store, field: str, after: str, size: int, *, backwards: bool = False
) -> list[Line]:
    """Up to `size` lines past a position, nearest first, each with its key as its value."""
    terms: list[tuple[str, int]] = []
    step = 2 * size + 10
    for _ in range(_MOST_REQUESTS):
        past = terms[-1][0] if terms else after
        more = nearest_terms(store, "records", field, past, step, backwards=backwards)
        terms += more
        # The last line is whole only once the next has begun.
        if len(more) < step or len(as_lines(terms)) > size:
            break
        step = min(step * 4, 10_000)
    return as_lines(terms)[:size]
