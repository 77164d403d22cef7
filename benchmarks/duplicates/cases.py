"""Draw the cases: varied drafts of real records, and real records against their siblings."""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple
from zlib import crc32

from msgspec.structs import replace

from benchmarks.duplicates.variations import MAJOR, MINOR
from catalog.draft import Draft, draft_of
from catalog.record import Record

HALVES = ("tuning", "report")
# Each collection's share of the drafts. By count, Turner's sketches would be most of them.
_SHARES = {"Tate prints": 0.5, "Tate drawings": 0.15, "Piranesi": 0.3, "Massaua and posters": 0.05}


class Case(NamedTuple):
    record: Record
    draft: Draft
    variations: tuple[str, ...] = ()


def is_massaua(record: Record) -> bool:
    return record.id.startswith("NAP") and record.graphic.material == "f" and not record.is_set


def collection_of(record: Record) -> str:
    if record.id.startswith("TAT"):
        return "Tate drawings" if record.graphic.material == "b" else "Tate prints"
    return "Piranesi" if record.id.startswith("PIR") else "Massaua and posters"


def half_of(record: Record) -> str:
    return HALVES[crc32(record.id.encode()) % 2]


def typed(record: Record, *, numbered: bool = True) -> Draft:
    draft = replace(draft_of(record), responsibility="", colour="")
    return draft if numbered else replace(draft, series="", number="")


def _drawn(records: list[Record], count: int, random: Random) -> Iterator[Record]:
    for name, share in _SHARES.items():
        collection = [record for record in records if collection_of(record) == name]
        yield from random.choices(collection, k=round(count * share))


def minor_cases(records: list[Record], count: int, random: Random) -> Iterator[Case]:
    for record in _drawn(records, count, random):
        draft = typed(record)
        fitting = [name for name, vary in MINOR.items() if vary(draft, record, random)]
        chosen = random.sample(fitting, min(random.randint(1, 3), len(fitting)))
        applied = []
        for name in (name for name in MINOR if name in chosen):
            if varied := MINOR[name](draft, record, random):
                draft = varied
                applied.append(name)
        yield Case(record, draft, tuple(applied))


def major_cases(records: list[Record], count: int, random: Random) -> Iterator[Case]:
    for record in _drawn(records, count, random):
        drafts = {name: vary(typed(record), record, random) for name, vary in MAJOR.items()}
        name, draft = random.choice([(name, draft) for name, draft in drafts.items() if draft])
        yield Case(record, draft, (name,))


def plates(records: list[Record], count: int, random: Random) -> dict[str, list[Record]]:
    """Parts of sets."""
    parts = [record for record in records if record.parent]
    found = {}
    for name in ("Piranesi", "Tate prints"):
        collection = [record for record in parts if collection_of(record) == name]
        found[name] = random.sample(collection, min(count, len(collection)))
    return found
