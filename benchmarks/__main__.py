"""Speed at scale: `python -m benchmarks [FILE]`. Without a file, on a synthetic catalogue."""

import argparse
import os
import shutil
import tempfile
import time
from pathlib import Path

from benchmarks import crowd, loading, searching
from benchmarks.harness import Bulino, Run, add_folder_option, report, report_header, work_folder
from benchmarks.synthetic import Shape, synthetic_file
from bulino.local_engine import local_engine
from bulino.server import SAMPLE_FOLDER
from indexer.loads import builds

_CLIENTS, _CROWD_SECONDS = 50, 60


def _load(bulino: Bulino, file: Path, zebra: Path | None) -> Run:
    run = bulino.run("index", file)
    info = builds.require_live(bulino.store)
    rate, size = info.last_load.read / run.seconds, f"{info.records:,}"
    figure = (
        f"{run.seconds:.0f} s; {rate:,.0f} records/s, names included; {run.peak_megabytes:.0f} MB"
    )
    report(f"`index` of {size}", figure)
    stored = loading.stored_bytes(bulino.store) / info.records
    report(f"index size at {size}", f"{stored:,.0f} bytes a record", "1,400", stored <= 1_400)
    if zebra:
        peer = loading.zebra_seconds(zebra, file, bulino.folder)
        figure = f"{peer:.0f} s; Bulino's rate is {peer / run.seconds:.2f} times Zebra's"
        report(f"Zebra on the file of {size}", figure, "2.2 times", peer >= 2.2 * run.seconds)
    return run


def _reload(bulino: Bulino, file: Path, first: Run) -> None:
    if changed := loading.with_changes(file, bulino.folder):
        seconds = bulino.run("index", changed).seconds
        figure = f"{seconds:.0f} s; {seconds / first.seconds:.2f} of a first load"
        report("`index` again, with 1 % changed", figure, "0.2", seconds <= first.seconds / 5)


def _rebuild_in_a_crowd(bulino: Bulino, file: Path) -> None:
    with bulino.serving() as site:
        queries = searching.query_strings(searching.sample_records(bulino.store, 200))
        started, before = time.monotonic(), builds.require_live(bulino.store).build
        with crowd.crowd([site], crowd.quiet_answers(site, queries), _CLIENTS) as outcomes:
            bulino.run("index", file)
            time.sleep(max(5.0, _CROWD_SECONDS - (time.monotonic() - started)))
    is_met = not outcomes[crowd.WRONG] and not outcomes[crowd.FAILED]
    is_met &= builds.require_live(bulino.store).build != before
    what = f"{_CLIENTS} clients for {time.monotonic() - started:.0f} s, through a rebuild"
    report(what, crowd.summary(outcomes), "none wrong or failed", is_met)


def _start_up(bulino: Bulino) -> None:
    for arguments in (["--help"], ["show", str(SAMPLE_FOLDER / "names.mrk")]):
        seconds = min(bulino.run(*arguments).seconds for _ in range(3))
        report(f"`bulino {arguments[0]}`", f"{seconds:.2f} s", "well under 1 s", seconds < 0.7)


def _measure(url: str, folder: Path, files: list[Path], zebra: Path | None) -> None:
    catalogues = [Bulino((url,), f"bench-{at}", folder) for at in range(len(files))]
    smallest, largest = catalogues[0], catalogues[-1]
    _start_up(smallest)
    runs = [
        _load(b, file, zebra if b is largest else None)
        for b, file in zip(catalogues, files, strict=True)
    ]
    if len(runs) > 1:
        growth = runs[-1].peak_megabytes / runs[0].peak_megabytes
        report("memory of a load, larger to smaller", f"{growth:.2f} times", "1.15", growth <= 1.15)
    with largest.serving() as site:
        searching.measure(largest, site)
    for workers in (1, 2):
        searching.saturate(largest, workers)
    _reload(largest, files[-1], runs[-1])
    alone = loading.engine_rate(largest.store)
    report("the engine alone, fed ready-made documents", f"{alone:,.0f} records/s")
    _rebuild_in_a_crowd(smallest, files[0])
    updates = [loading.update_seconds(bulino) for bulino in catalogues]
    figure = " and ".join(f"{seconds:.1f} s" for seconds in updates)
    is_met = updates[-1] <= 2 * updates[0]
    report(f"`update` of {loading.UPDATED_RECORDS:,} records", figure, "2 times", is_met)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, help="an export to measure instead")
    parser.add_argument("--sizes", type=int, nargs=2, default=[100_000, 1_000_000])
    parser.add_argument("--zebra", type=Path, help="a folder with zebra.cfg, to compare with Zebra")
    parser.add_argument("--short", type=int, default=390_000, help="how many short records")
    add_folder_option(parser)
    given = parser.parse_args()
    if given.zebra and not shutil.which("zebraidx"):
        parser.error("zebraidx is not installed (Debian: idzebra-2.0)")
    with work_folder(given.folder) as folder:
        files = [given.file] if given.file else [synthetic_file(folder, n) for n in given.sizes]
        print(f"{os.cpu_count()} cores." + ("" if given.zebra else " No --zebra: no comparison."))
        report_header()
        with tempfile.TemporaryDirectory(dir=folder) as name, local_engine(Path(name)) as url:
            _measure(url, Path(name), files, given.zebra)
            if not given.file:
                short = synthetic_file(folder, given.short, Shape.SHORT)
                _load(Bulino((url,), "bench-short", Path(name)), short, given.zebra)


if __name__ == "__main__":
    main()
