"""How a load changes the use of each heading. Counted in memory, and spilled to SQLite."""

import sqlite3
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path

import msgspec

from indexer.documents.facets import Entry

_ENTRIES_IN_MEMORY = 60_000
_decode = msgspec.json.Decoder(Entry).decode

# Encoded entries are compact, and cross from a worker for a tenth of the cost of pickled ones.
Packed = dict[bytes, int]


def pack(counts: Mapping[Entry, int]) -> Packed:
    return dict(zip(map(msgspec.json.encode, counts), counts.values(), strict=True))


class EntryCounts:
    def __init__(self, path: Path) -> None:
        self._pending = Counter[bytes]()
        self._db = sqlite3.connect(path)
        self._db.executescript(
            """PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF;
            CREATE TABLE counts (entry BLOB PRIMARY KEY, count INTEGER) WITHOUT ROWID;"""
        )

    def close(self) -> None:
        self._db.close()

    def add(self, counts: Packed) -> None:
        self._pending.update(counts)
        if len(self._pending) > _ENTRIES_IN_MEMORY:
            self._spill()

    def by_heading(self) -> Iterator[dict[Entry, int]]:
        """For each heading, the change in the count of each of its forms."""
        self._spill()
        # An encoded entry begins with its facet and key, so a heading's forms are neighbours.
        rows = self._db.execute("SELECT * FROM counts WHERE count != 0 ORDER BY entry")
        counted = ((_decode(entry), count) for entry, count in rows)
        return (dict(forms) for _, forms in groupby(counted, key=lambda form: form[0][:2]))

    def _spill(self) -> None:
        upsert = """INSERT INTO counts VALUES (?, ?)
            ON CONFLICT DO UPDATE SET count = count + excluded.count"""
        self._db.executemany(upsert, sorted(self._pending.items()))
        self._pending.clear()
