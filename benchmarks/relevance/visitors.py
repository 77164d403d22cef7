"""Precision on queries as visitors type them, each with a rule that says what is relevant.

The rules are applied to the MARC files, read with pymarc, and never through Bulino's own model.
"""

import gzip
import json
import re
import statistics
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pymarc

PLACES = 10
OVERALL_TARGET, KIND_TARGET = 0.9, 0.8
Search = Callable[[str], list[str]]


@dataclass(frozen=True)
class Facts:
    material: str
    techniques: frozenset[str]
    function: str
    names: tuple[str, ...]
    years: tuple[int, int] | None
    text: str

    def meets(self, rule: dict[str, Any]) -> bool:
        first, last = rule.get("years", (0, 0))
        patterns = rule.get("words", [])
        return (
            rule.get("material", self.material) == self.material
            and ("technique" not in rule or rule["technique"] in self.techniques)
            and ("name" not in rule or any(name.startswith(rule["name"]) for name in self.names))
            and (not last or bool(self.years and self.years[0] <= last and self.years[1] >= first))
            and ("poster" not in rule or self.function == "ad" or self._says("poster"))
            and all(map(self._says, patterns))
        )

    def _says(self, pattern: str) -> bool:
        return bool(re.search(rf"\b(?:{pattern})\b", self.text, re.IGNORECASE))


def read_facts(paths: list[Path]) -> dict[str, Facts]:
    """By the record's short identifier."""
    found = {}
    for marc in (record for path in paths for record in _records(path)):
        if "116" in marc:
            found[re.sub(r"^IT\\ICCU\\|\\", "", marc["001"].data or "")] = _facts(marc)
    return found


def _records(path: Path) -> Iterator[pymarc.Record]:
    for file in sorted(path.glob("*.mrc*")) if path.is_dir() else [path]:
        data = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
        yield from filter(None, pymarc.MARCReader(data, force_utf8=True))


def _facts(marc: pymarc.Record) -> Facts:
    coded, dates = marc["116"]["a"], marc["100"]["a"]
    techniques = [f"drawing.{coded[at : at + 2]}" for at in (4, 6, 8)]
    techniques += [f"print.{coded[at : at + 2]}" for at in (10, 12, 14)]
    first, last = dates[9:13].strip(), dates[13:17].strip()
    years = (
        (int(first.replace(".", "0")), int((last or first).replace(".", "9"))) if first else None
    )
    names = ("".join(field.get_subfields("a", "b")) for field in marc.get_fields("700", "702"))
    texts = marc.get_fields("200", "461", "510", "517", "606")
    text = " | ".join(value for field in texts for value in field.get_subfields("a"))
    return Facts(coded[0], frozenset(techniques), coded[16:18], tuple(names), years, text)


def measure(
    facts: dict[str, Facts], queries: Path, searches: dict[str, Search], *, show_misses: bool
) -> None:
    """The first of `searches` is the one that has targets."""
    scores: dict[str, list[list[float]]] = {}
    unanswered = [0] * len(searches)
    for line in filter(str.strip, queries.read_text("utf-8").splitlines()):
        case = json.loads(line)
        relevant = {key for key, record in facts.items() if record.meets(case["relevant"])}
        if not relevant:
            continue
        hits = [search(case["q"])[:PLACES] for search in searches.values()]
        row = [len(relevant.intersection(ids)) / min(PLACES, len(relevant)) for ids in hits]
        scores.setdefault(case["kind"], []).append(row)
        unanswered = [count + (not ids) for count, ids in zip(unanswered, hits, strict=True)]
        if show_misses and row[0] < 1:
            wrong = " ".join(key for key in hits[0] if key not in relevant)
            print(f"    {row[0]:.0%} for {case['q']}, of {len(relevant)} relevant; wrong: {wrong}")
    scores["all"] = [row for rows in scores.values() for row in rows]
    print(f"| kind of query | queries | {' | '.join(searches)} | target | |")
    print("| --- " * (len(searches) + 4) + "|")
    for kind, rows in scores.items():
        means = [statistics.mean(column) for column in zip(*rows, strict=True)]
        target = OVERALL_TARGET if kind == "all" else KIND_TARGET
        figures = " | ".join(f"{mean:.1%}" for mean in means)
        verdict = "met" if means[0] >= target else "MISSED"
        print(f"| {kind} | {len(rows)} | {figures} | {target:.0%} | {verdict} |")
    verdict = "MISSED" if unanswered[0] else "met"
    print(f"| with no hits | | {' | '.join(map(str, unanswered))} | 0 | {verdict} |", flush=True)
