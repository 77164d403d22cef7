"""A load's working set, in an SQLite file, so that memory stays flat however large the export.

Records are staged first because a record needs others (its names, its set) that may come later,
and because only the last version of each may be written.
"""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from catalog.original import Flavour, Original
from catalog.record import Link
from catalog.unimarc.identity import Kind
from indexer.loads.viewing import Viewed

_NAMES_IN_MEMORY = 30_000
_SCHEMA = """
CREATE TABLE originals (
    number INTEGER PRIMARY KEY, purpose INTEGER, kind TEXT, id TEXT, version TEXT, deleted INTEGER,
    flavour TEXT, text TEXT, source TEXT, position INTEGER, whole TEXT, suppressed INTEGER,
    withheld TEXT, names TEXT, unused TEXT, authority TEXT, received TEXT, UNIQUE (kind, id));
CREATE INDEX deletions ON originals (number) WHERE deleted;
CREATE INDEX suppressions ON originals (number) WHERE suppressed;
CREATE TABLE identified (term TEXT PRIMARY KEY, count INTEGER) WITHOUT ROWID;
CREATE TABLE listed_parts (part TEXT, lister INTEGER, sequence TEXT);
CREATE INDEX by_part ON listed_parts (part);
CREATE TABLE wanted (number INTEGER PRIMARY KEY);
CREATE TABLE stamps (
    kind TEXT, id TEXT, digest TEXT, changed INTEGER, record TEXT, received TEXT,
    PRIMARY KEY (kind, id)) WITHOUT ROWID;
"""
_ROWS = """
SELECT number, kind, id, version, deleted, flavour, text, source, position,
    whole, suppressed, withheld, names, unused, authority, originals.received,
    coalesce(digest, ''), coalesce(changed, 0), coalesce(record, '')
FROM originals LEFT JOIN stamps USING (kind, id) WHERE
"""
_INSERT = f"INSERT OR IGNORE INTO originals VALUES (?{',?' * len(Viewed._fields)})"
_PUBLIC = "NOT deleted AND NOT suppressed"


class Purpose(IntEnum):
    INCOMING = 0  # read from the user's files
    DEPENDENT = 1  # stored already, and to be rewritten
    CONTEXT = 2  # stored already, and only consulted
    WANTED = 3  # those of the incoming that `want` has named


class Row(NamedTuple):
    """A staged original. The last three fields are what the live build has under its id.

    `text` is the public view, unless it is suppressed; `whole` is empty if that lacks nothing.
    """

    number: int
    kind: Kind
    id: str
    version: str
    deleted: bool
    flavour: str
    text: str
    source: str
    position: int
    whole: str
    suppressed: bool
    withheld: str  # a line for each
    names: str  # a line for each that has an identifier
    unused: str  # as `field_counts` writes it
    authority: str  # mapped, and as it is stored
    received: str  # a digest of all that came in, by which a reload knows that nothing changed
    digest: str
    changed: int
    record: str

    @property
    def original(self) -> Original:
        return Original(Flavour(self.flavour), self.text)

    @property
    def is_public(self) -> bool:
        return not self.deleted and not self.suppressed


class Stamp(NamedTuple):
    kind: Kind
    id: str
    digest: str
    changed: int
    record: str = ""
    received: str = ""


class Staging:
    def __init__(self, path: Path, *, create: bool = False) -> None:
        self.path = path
        self._db = sqlite3.connect(path)
        # The file is thrown away after any failure, so it needs no durability.
        self._db.executescript("PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF;")
        self.last_number = 0
        self._identified = Counter[str]()
        if create:
            self._db.executescript("PRAGMA page_size=16384; PRAGMA cache_size=-64000;" + _SCHEMA)

    def close(self) -> None:
        self._db.close()

    def commit(self) -> None:
        self._write_identified()
        self._db.commit()

    def add(self, view: Viewed, purpose: Purpose = Purpose.INCOMING) -> bool:
        """False, and nothing is added, when that identifier is staged already."""
        self.last_number += 1
        if not self._db.execute(_INSERT, (self.last_number, int(purpose), *view[:-1])).rowcount:
            return False
        if view.parts:
            listed = [(part, self.last_number, sequence) for part, sequence in view.parts]
            self._db.executemany("INSERT INTO listed_parts VALUES (?,?,?)", listed)
        if view.names and purpose is Purpose.INCOMING:
            self.count_identified(view.names.splitlines())
        return True

    def remove(self, row: Row) -> None:
        self._db.execute("DELETE FROM originals WHERE number = ?", (row.number,))
        self.count_identified(dict.fromkeys(row.names.splitlines(), -1))

    def count_identified(self, changes: Mapping[str, int] | list[str]) -> None:
        """How many records and authorities will tie each name to each identifier."""
        self._identified.update(changes)
        if len(self._identified) > _NAMES_IN_MEMORY:
            self._write_identified()

    def _write_identified(self) -> None:
        upsert = """INSERT INTO identified VALUES (?, ?)
            ON CONFLICT DO UPDATE SET count = count + excluded.count"""
        self._db.executemany(upsert, sorted(self._identified.items()))
        self._identified.clear()

    def identified(self, stem: str) -> list[str]:
        if self._identified:
            self._write_identified()
        query = "SELECT term FROM identified WHERE term BETWEEN ? AND ? AND count > 0"
        return [term for (term,) in self._db.execute(query, (stem, f"{stem}~"))]

    def find(self, kind: Kind, identifier: str) -> Row | None:
        return next(self._rows("kind = ? AND id = ?", kind, identifier), None)

    def authority(self, identifier: str) -> str:
        """As it is stored. Empty unless it is staged and public."""
        query = "SELECT authority FROM originals WHERE kind = 'authority' AND id = ?"
        found = self._db.execute(query, (identifier,)).fetchone()
        return found[0] if found else ""

    def rows(self, first: int, last: int) -> Iterator[Row]:
        return self._rows("number BETWEEN ? AND ?", first, last)

    def rows_to_write(self, purpose: Purpose, first: int, last: int) -> Iterator[Row]:
        if purpose is Purpose.WANTED:
            return self.wanted(first, last)
        condition = "number BETWEEN ? AND ? AND purpose = ? AND NOT deleted"
        return self._rows(condition, first, last, int(purpose))

    def want(self, numbers: Iterable[int]) -> None:
        self._db.executemany("INSERT OR IGNORE INTO wanted VALUES (?)", zip(sorted(numbers)))

    def wanted_numbers(self) -> list[int]:
        return [number for (number,) in self._db.execute("SELECT * FROM wanted ORDER BY number")]

    def wanted(self, first: int = 0, last: int | None = None) -> Iterator[Row]:
        condition = "number IN (SELECT number FROM wanted WHERE number BETWEEN ? AND ?)"
        return self._rows(condition, first, last or self.last_number)

    def deletions(self) -> Iterator[Row]:
        return self._rows("deleted")

    def suppressions(self) -> Iterator[Row]:
        return self._rows("suppressed")

    def has_suppressions(self) -> bool:
        return any(self._db.execute("SELECT 1 FROM originals WHERE suppressed LIMIT 1"))

    def _rows(self, condition: str, *values: object) -> Iterator[Row]:
        return map(Row._make, self._db.execute(f"{_ROWS} {condition} ORDER BY number", values))

    def count_records(self) -> int:
        query = "SELECT count(*) FROM originals WHERE kind = 'record'"
        deleted = sum(row.kind == "record" for row in self.deletions())
        return int(self._db.execute(query).fetchone()[0]) - deleted

    def count_public(self) -> Iterator[tuple[Kind, str, str, int]]:
        """How many rows have each kind, withheld fields and unused fields."""
        rows = self._db.execute(f"SELECT kind, withheld, unused FROM originals WHERE {_PUBLIC}")
        return (
            (kind, withheld, unused, n) for (kind, withheld, unused), n in Counter(rows).items()
        )

    def differing_numbers(self) -> Iterator[int]:
        """Of the public rows that the live build did not receive just so."""
        query = f"""SELECT number FROM originals LEFT JOIN stamps USING (kind, id)
            WHERE {_PUBLIC} AND originals.received IS NOT stamps.received"""
        return (number for (number,) in self._db.execute(query))

    def has_listed_parts(self) -> bool:
        return self._db.execute("SELECT 1 FROM listed_parts LIMIT 1").fetchone() is not None

    def listing_set(self, part: str) -> Link | None:
        query = """SELECT id, sequence FROM listed_parts JOIN originals ON number = lister
            WHERE part = ? AND id != part ORDER BY id, sequence LIMIT 1"""
        found = self._db.execute(query, (part,)).fetchone()
        return Link("set", id=found[0], sequence=found[1]) if found else None

    def add_stamps(self, stamps: Iterable[Stamp]) -> None:
        self._db.executemany("INSERT OR REPLACE INTO stamps VALUES (?,?,?,?,?,?)", stamps)

    def forget_stored_records(self) -> None:
        self._db.execute("UPDATE stamps SET record = '' WHERE record != ''")

    def dropped(self) -> Iterator[tuple[Kind, str]]:
        """What the live build has and this load does not mention."""
        query = """SELECT kind, id FROM stamps WHERE NOT EXISTS (
            SELECT 1 FROM originals o WHERE o.kind = stamps.kind AND o.id = stamps.id)"""
        return iter(self._db.execute(query))
