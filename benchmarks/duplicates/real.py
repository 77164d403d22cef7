"""Put to the check prints that someone else described, unaware of the catalogue's records."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import msgspec

from analyzers.sort_keys import text_key
from benchmarks.duplicates.evaluation import Tally
from benchmarks.duplicates.matchers import Matcher
from catalog.dates import parse_date
from catalog.draft import Draft
from catalog.graphics import codes_named_in
from catalog.record import Record
from catalog.sizes import parse_size
from discovery.duplicates.verdicts.check import check
from indexer.engine.store import Store

_FLAGGED = ("duplicate", "possible")
_TOP, _FOUND, _SURE = "Among the first three", "First, not `different`", "First, and flagged"
_FEW_MILLIMETRES = 10


class Described(NamedTuple):
    """`true` are the records of the same print, of which there may be none."""

    draft: Draft
    true: frozenset[str]


def read_drafts(path: Path) -> list[Described]:
    """One JSON object a line: `draft`, as the API takes it, and `true`."""
    rows = map(json.loads, path.read_text("utf-8").splitlines())
    return [Described(msgspec.convert(r["draft"], Draft), frozenset(r["true"])) for r in rows]


class RealEvaluation:
    def __init__(self, store: Store, records: list[Record], keys: dict[str, Matcher]) -> None:
        self.tally = Tally()
        self.misses: list[str] = []
        self._store, self._keys = store, keys
        self._records = {record.id: record for record in records}

    def run(self, described: list[Described]) -> None:
        for draft, true in described:
            verdicts = {c.record.id: c.comparison.verdict for c in check(self._store, draft)}
            first, verdict = next(iter(verdicts.items()), ("", "different"))
            is_wrong = any(v == "duplicate" and key not in true for key, v in verdicts.items())
            self._count("4. A wrong record is called `duplicate`", "Bulino", is_wrong)
            if true:
                self._present(draft, true, list(verdicts), verdict)
            else:
                self._count("5. No true record, but flagged", "Bulino", verdict in _FLAGGED)
                self._count("6. No true record, but `related`", "Bulino", verdict == "related")
            self._by_keys(draft, true)
            is_right = first in true if verdict != "different" else not true
            if is_wrong or not is_right:
                self.misses.append(f"{draft.title}: {first} is {verdict}; true: {sorted(true)}")

    def _count(self, row: str, column: str, hit: bool) -> None:
        self.tally.count("Real descriptions", row, column, hit)

    def _present(self, draft: Draft, true: frozenset[str], ids: list[str], verdict: str) -> None:
        is_first = bool(true.intersection(ids[:1]))
        hits = {
            _TOP: bool(true.intersection(ids[:3])),
            _FOUND: is_first and verdict != "different",
            _SURE: is_first and verdict in _FLAGGED,
        }
        for at, (measure, hit) in enumerate(hits.items(), 1):
            self._count(f"{at}. {measure}", "Bulino", hit)
            for kind in self._kinds(draft, true):
                self.tally.count("What differs", kind, measure, hit)

    def _by_keys(self, draft: Draft, true: frozenset[str]) -> None:
        """A key has no order and no doubt: whatever it flags, it puts first and calls duplicate."""
        for name, match in self._keys.items():
            flagged = match(draft, self._records[min(true)] if true else None).duplicates
            self._count("4. A wrong record is called `duplicate`", name, bool(flagged - true))
            if not true:
                self._count("5. No true record, but flagged", name, bool(flagged))
                continue
            for at, measure in enumerate((_TOP, _FOUND, _SURE), 1):
                self._count(f"{at}. {measure}", name, bool(flagged & true))
            for kind in self._kinds(draft, true):
                self.tally.count("What differs", kind, name, bool(flagged & true))

    def _kinds(self, draft: Draft, true: frozenset[str]) -> list[str]:
        """From the true record that differs least."""
        found = [list(_differences(draft, self._records[key])) for key in sorted(true)]
        return min(found, key=len) or ["nothing"]


def _differences(draft: Draft, record: Record) -> Iterator[str]:
    """By plain tests that use none of the check's rules."""
    ours, theirs = _words(draft.title), _words(" ".join((record.title, *record.other_titles)))
    if ours != theirs:
        sets = {word for link in record.sets for word in _words(link.title) if len(word) > 3}
        if (ours - theirs) & sets:
            yield "title: the series is written into it"
        elif record.variant_titles:
            yield "title: another language, or several"
        elif ours < theirs or theirs < ours:
            yield "title: more or fewer words"
        else:
            yield "title: spelling or wording"
    if (size := parse_size(draft.dimensions)) and record.size:
        a, b = (sorted((s.height, s.width or 0)) for s in (size, record.size))
        if any(abs(x - y) > _FEW_MILLIMETRES for x, y in zip(a, b, strict=True)):
            yield "size: by over a centimetre"
    date, known = parse_date(draft.date), record.date
    if date.start and date.end and known.start and known.end:
        gap = max(date.start - known.end, known.start - date.end)
        if gap > 1 or re.search("printed|published", draft.date):
            yield "date: further apart, or a later printing"
        elif gap == 1:
            yield "date: by one year"
    named = {code for code in codes_named_in("technique", draft.technique) if "print." in code}
    if named and record.graphic.techniques and named != set(record.graphic.techniques):
        yield (
            "technique: in part" if named & set(record.graphic.techniques) else "technique: wholly"
        )


def _words(text: str) -> set[str]:
    return set(text_key(text).split())
