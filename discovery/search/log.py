"""What people looked for: a count for each query and day, with no address or time of day."""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from discovery.search.request import ANY, SearchRequest

KEPT_DAYS = 400
_LONGEST = 200
# Without a row number, not even the order of the searches is kept.
_SCHEMA = """PRAGMA synchronous=OFF; CREATE TABLE IF NOT EXISTS searches (
    day TEXT, query TEXT, count INTEGER, hits INTEGER, PRIMARY KEY (day, query)) WITHOUT ROWID"""
_COUNT = """INSERT INTO searches VALUES (?, ?, 1, ?)
    ON CONFLICT DO UPDATE SET count = count + 1, hits = excluded.hits"""
# SQLite takes `hits` from the row that has the latest day.
_SUMS = """SELECT query, sum(count) AS times, hits, max(day) FROM searches WHERE day >= ?
    GROUP BY query HAVING hits = 0 OR NOT ? ORDER BY times DESC, query LIMIT ?"""


class Searched(NamedTuple):
    """`hits` are those of the last time."""

    query: str
    times: int
    hits: int


class SearchLog:
    def __init__(self, path: Path) -> None:
        self._path = path

    def count(self, request: SearchRequest, hits: int) -> None:
        """Turning a page, sorting or narrowing is no new search. A fault never costs the answer."""
        is_narrowed = any(request.filters.values()) or request.years != ANY
        is_again = request.offset or request.cursor or request.sort != "relevance"
        query = " ".join(request.typed.lower().split())[:_LONGEST]
        if is_narrowed or is_again or not query:
            return
        try:
            with self._open() as db:
                db.execute(_COUNT, (_days_ago(0), query, hits))
                db.execute("DELETE FROM searches WHERE day < ?", (_days_ago(KEPT_DAYS),))
        except (sqlite3.Error, OSError) as error:
            logging.getLogger("bulino").warning("Cannot write %s: %s", self._path, error)

    def commonest(self, days: int, most: int, *, without_hits: bool = False) -> list[Searched]:
        if not self._path.exists():
            return []
        with self._open() as db:
            rows = db.execute(_SUMS, (_days_ago(days - 1), without_hits, most))
            return [Searched(*row[:3]) for row in rows]

    @contextmanager
    def _open(self) -> Iterator[sqlite3.Connection]:
        self._path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        with closing(sqlite3.connect(self._path, timeout=1)) as db, db:
            db.executescript(_SCHEMA)
            yield db


def _days_ago(days: int) -> str:
    return (date.today() - timedelta(days)).isoformat()
