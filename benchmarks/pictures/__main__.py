"""Gather a corpus, and look for simulated photographs of it, through the command line and HTTP."""

import argparse
import os
import re
import statistics
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
import requests

from benchmarks.harness import Bulino, median_and_p95, report, report_header
from benchmarks.pictures.corpus import split
from benchmarks.pictures.fillers import write_fillers
from benchmarks.pictures.photographs import KINDS, photograph
from bulino.local_engine import local_engine
from pictures.decoding import read_photograph

_POSTERS = "PIC5555"
_SCREEN, _SCREENS = (1920, 1080), 100
_WHOLE = [kind for kind in KINDS if kind != "detail"]


class Case(NamedTuple):
    record: str
    kind: str
    is_absent: bool
    data: bytes


class Answer(NamedTuple):
    case: Case
    first: tuple[str, bool] | None
    seconds: float

    @property
    def is_right(self) -> bool:
        case = self.case
        return self.first == (None if case.is_absent else (case.record, case.kind == "mirrored"))


def make_cases(held: Sequence[Path], absent: Sequence[Path], seed: int) -> list[Case]:
    """Two whole photographs and a detail of each print; four of each absent one."""
    wanted = [
        (scan, kind)
        for number, scan in enumerate(held)
        for kind in (*(_WHOLE[(2 * number + n) % len(_WHOLE)] for n in (0, 1)), "detail")
    ]
    wanted += [
        (scan, kind)
        for number, scan in enumerate(absent)
        for kind in (*(_WHOLE[(3 * number + n) % len(_WHOLE)] for n in (0, 1, 2)), "detail")
    ]

    def make(number: int) -> Case:
        scan, kind = wanted[number]
        chance = np.random.default_rng([seed, number])
        data = photograph(read_photograph(scan.read_bytes()), kind, chance)
        return Case(scan.stem, kind, scan in absent, data)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(make, range(len(wanted))))


def ask(url: str, cases: Sequence[Case]) -> Iterator[Answer]:
    with requests.Session() as session:
        for case in cases:
            started = time.perf_counter()
            response = session.post(f"{url}/api/v1/search/picture", files={"file": case.data})
            seconds = time.perf_counter() - started
            response.raise_for_status()
            found = ((item["id"], item["mirrored"]) for item in response.json()["items"])
            yield Answer(case, next(found, None), seconds)


def report_share(what: str, answers: Sequence[Answer], least: int | None = None) -> None:
    if answers:
        right, count = sum(answer.is_right for answer in answers), len(answers)
        target = (f"{least} %", 100 * right >= least * count) if least else ("", None)
        report(what, f"{right} of {count} ({100 * right / count:.1f} %)", *target)


def report_answers(answers: list[Answer], among: int) -> None:
    held = [answer for answer in answers if not answer.case.is_absent]
    for name, kinds, least in (("whole sheets", _WHOLE, 99), ("details", ["detail"], 95)):
        group = [answer for answer in held if answer.case.kind in kinds]
        report_share(f"{name} first, among {among:,} pictures", group, least)
        report_share("of which posters", [a for a in group if a.case.record.startswith(_POSTERS)])
    report_share("absent prints not found", [a for a in answers if a.case.is_absent], 99)
    wrong = [a for a in answers if not a.is_right]
    misses = (f"{a.case.record} {a.case.kind}" + f" → {a.first}" * bool(a.first) for a in wrong)
    report("misses", "; ".join(misses) or "none")


def gallery_bytes(url: str) -> int:
    """The heaviest page of 24, with all that it loads, as it comes over the wire."""

    def weight(path: str) -> int:
        with requests.get(url + path, stream=True) as response:
            response.raise_for_status()
            return len(response.raw.read())

    def page(path: str) -> int:
        text = requests.get(url + path).text
        loaded = set(re.findall(r'(?:src|href)="(/(?:static|pictures)/[^"]+)"', text))
        return weight(path) + sum(map(weight, loaded))

    pages = requests.get(f"{url}/api/v1/search?digitised=true").json()["total"] // 24
    return max(page(f"/search?digitised=true&sort=title&page={n + 1}") for n in range(pages))


def write_records(path: Path, names: Sequence[str]) -> Path:
    lines = "=LDR  00000nkm0 22000003i 4500\n=001  {0}\n=200  1\\$aTavola {0}\n"
    path.write_text("\n".join(map(lines.format, names)), encoding="utf-8")
    return path


def run(bulino: Bulino, scans: Path, every: int, times: int, seed: int) -> None:
    held, absent = split(scans)
    cases = make_cases(held[::every], absent[::every], seed)
    (shown := bulino.folder / "scans").mkdir()
    for scan in held:
        (shown / scan.name).symlink_to(scan.resolve())
    fillers = [f"F{number:06}" for number in range(len(held) * (times - 1))]
    names = [*(scan.stem for scan in held), *fillers]
    bulino.run("index", write_records(bulino.folder / "records.mrk", names))
    bulino.run("pictures", shown)
    report_header()
    with bulino.serving() as client:
        answers = list(ask(client.url, cases))
        report_answers(answers, len(held))
        median, p95 = median_and_p95([answer.seconds for answer in answers])
        report("a search, median and p95", f"{median:.2f} s, {p95:.2f} s", "0.5 s", median < 0.5)
        weight = gallery_bytes(client.url)
        report("heaviest gallery of 24", f"{weight / 1e6:.2f} MB", "1 MB", weight < 1e6)
        if not fillers:
            return
        write_fillers(held, screens := bulino.folder / "screens", fillers[:_SCREENS], _SCREEN)
        rate = _SCREENS / bulino.run("pictures", screens).seconds
        report("pictures of 1920 × 1080 gathered", f"{rate:.1f} a second", "5", rate >= 5)
        write_fillers(held, more := bulino.folder / "more", fillers[_SCREENS:], (576, 768))
        bulino.run("pictures", more)
        answers = list(ask(client.url, cases))
        report_answers(answers, len(names))
        later = statistics.median(answer.seconds for answer in answers)
        figure = f"{later:.2f} s, {later / median:.2f} times as long"
        report(f"a search among {len(names):,}, median", figure, "2 times", later <= 2 * median)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scans", type=Path, help="a folder of scans, each named by an identifier")
    parser.add_argument("--every", type=int, default=1, help="photograph only every nth print")
    parser.add_argument("--times", type=int, default=10, help="then multiply the pictures by this")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="bulino-pictures-")))
        url = os.environ.get("BULINO_OPENSEARCH_URL") or stack.enter_context(local_engine(folder))
        bulino = Bulino((url,), f"bench-pictures-{os.getpid()}", folder)
        stack.callback(bulino.store.engine.request, "DELETE", f"/{bulino.store.prefix}*")
        run(bulino, given.scans, given.every, given.times, given.seed)


if __name__ == "__main__":
    main()
