"""Put the cases to each matcher, and count."""

from collections import Counter
from collections.abc import Iterator
from random import Random

from msgspec.structs import replace

from analyzers.sort_keys import text_key
from benchmarks.duplicates import cases
from benchmarks.duplicates.cases import Case
from benchmarks.duplicates.matchers import Matcher
from catalog.record import Record


class Tally:
    """Shares, by table, row and column, in the order in which they were first counted."""

    def __init__(self) -> None:
        self._cells: dict[str, dict[str, dict[str, list[bool]]]] = {}

    def count(self, table: str, row: str, column: str, hit: bool) -> None:
        self._cells.setdefault(table, {}).setdefault(row, {}).setdefault(column, []).append(hit)

    def markdown(self) -> Iterator[str]:
        for table, rows in self._cells.items():
            columns = list(dict.fromkeys(column for row in rows.values() for column in row))
            yield f"\n| {table} | {' | '.join(columns)} |\n|{' --- |' * (len(columns) + 1)}"
            for name in sorted(rows):
                yield f"| {name} | {' | '.join(_share(rows[name].get(c)) for c in columns)} |"


def _share(hits: list[bool] | None) -> str:
    return f"{100 * sum(hits) / len(hits):.1f} % of {len(hits):,}" if hits else ""


class Evaluation:
    def __init__(self, records: list[Record], matchers: dict[str, Matcher]) -> None:
        self.tally = Tally()
        self.misses: list[tuple[str, Case, set[str]]] = []
        self._matchers, self._records = matchers, {record.id: record for record in records}
        self._titles = Counter(map(_title, records))

    def run(self, half: str, count: int, seed: int) -> None:
        random, every = Random(seed), list(self._records.values())
        own = [r for r in every if cases.half_of(r) == half and r.is_graphic and not r.is_set]
        for case in cases.minor_cases(own, count, random):
            self._minor(case)
        for case in cases.major_cases(own, count // 2, random):
            self._major(case)
        album = {"Massaua": [record for record in every if cases.is_massaua(record)]}
        for name, plates in (album | cases.plates(own, count // 8, random)).items():
            for plate in plates:
                self._plate(name, plate)

    def _is_distinctive(self, record: Record) -> bool:
        """By a test of our own: no other record has the title, and it is neither supplied nor one
        word. Drawings are left out, since the rules never let them be duplicates."""
        is_own = self._titles[_title(record)] == 1 and not record.title.startswith("[")
        return is_own and " " in _title(record) and record.graphic.material != "b"

    def _is_same(self, record: Record, key: str) -> bool:
        """Tate has several impressions of some prints, described in the very same words."""
        return key == record.id or cases.typed(self._records[key]) == cases.typed(record)

    def _minor(self, case: Case) -> None:
        record, count = case.record, self.tally.count
        unnumbered = replace(case.draft, series="", number="")
        for name, match in self._matchers.items():
            answer = match(case.draft, record)
            is_first = any(self._is_same(record, key) for key in answer.first)
            count("Summary", "1. Minor: true record first", name, is_first)
            count("Found, by collection", cases.collection_of(record), name, is_first)
            for variation in case.variations:
                count("Minor variation: found", variation, name, is_first)
            if self._is_distinctive(record):
                is_sure = is_first and record.id in answer.duplicates
                count("Summary", "2. Minor, distinctive title: `duplicate`", name, is_sure)
                for variation in case.variations if name == "Bulino" else ():
                    count("Minor variation: found", variation, "Bulino: `duplicate`", is_sure)
                self._note(name, "not sure", case, answer.first, is_miss=is_first and not is_sure)
            self._note(name, "not first", case, answer.first, is_miss=not is_first)
            self._judge(name, case, answer.duplicates, is_minor=True)
            if record.parent:
                found = any(self._is_same(record, key) for key in match(unnumbered, record).first)
                count("Summary", "5. Minor, set and number left out: first", name, found)

    def _major(self, case: Case) -> None:
        for name, match in self._matchers.items():
            duplicates = match(case.draft, case.record).duplicates
            is_wrong = case.record.id in duplicates
            self.tally.count("Summary", "4. Major: called `duplicate`", name, is_wrong)
            self.tally.count("Major variation: `duplicate`", case.variations[0], name, is_wrong)
            self._judge(name, case, duplicates, is_minor=False)

    def _plate(self, collection: str, plate: Record) -> None:
        for numbered in (True, False):
            case = Case(plate, cases.typed(plate, numbered=numbered))
            row = collection if numbered else f"{collection}, set and number left out"
            for name, match in self._matchers.items():
                others = match(case.draft, plate).duplicates - {plate.id}
                siblings = {key for key in others if _set_of(self._records[key]) == _set_of(plate)}
                self.tally.count("Plates with a sibling as `duplicate`", row, name, bool(siblings))
                if numbered:
                    self._judge(name, case, others, is_minor=True)

    def _judge(self, name: str, case: Case, duplicates: set[str], *, is_minor: bool) -> None:
        """Right only for the true record, or for one whose description is the draft's or its."""
        for key in duplicates:
            is_right = cases.typed(self._records[key]) == case.draft
            is_right |= is_minor and self._is_same(case.record, key)
            self.tally.count("Summary", "3. `duplicate` verdicts that are right", name, is_right)
            self._note(name, "wrong duplicate", case, {key}, is_miss=not is_right)

    def _note(self, name: str, kind: str, case: Case, given: set[str], *, is_miss: bool) -> None:
        if is_miss and name == "Bulino":
            self.misses.append((kind, case, given))


def _title(record: Record) -> str:
    return text_key(" ".join((record.title, *record.other_titles)))


def _set_of(record: Record) -> str:
    return record.parent.value if record.parent else ""
