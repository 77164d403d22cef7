"""`python -m benchmarks.duplicates DATA_FOLDER` prints the tables of docs/duplicates.md."""

import argparse
import tempfile
import time
import uuid
from dataclasses import replace
from pathlib import Path

from benchmarks.duplicates import matchers
from benchmarks.duplicates.cases import HALVES
from benchmarks.duplicates.cost import cost, real_cost
from benchmarks.duplicates.evaluation import Evaluation
from benchmarks.duplicates.real import RealEvaluation, read_drafts
from bulino.connection import open_store
from bulino.settings import read_settings
from catalog.record import Record
from discovery.duplicates.survey.run import survey
from indexer.documents.flatten import stored_record
from indexer.engine.store import Store
from indexer.loads.account import Account
from indexer.loads.intake import find_files, read_files
from indexer.loads.load import LoadOptions
from indexer.loads.rebuild import rebuild

_FILES = ("converted", "sbn/massaua-album.sbnmarc.xml")
_DRAFTS = "duplicates/drafts.jsonl"


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.duplicates")
    parser.add_argument("data", type=Path, help=f"the folder that holds {' and '.join(_FILES)}")
    parser.add_argument(
        "--drafts", type=Path, help=f"real descriptions; else {_DRAFTS} beside that folder"
    )
    parser.add_argument("--half", choices=HALVES, default="report")
    parser.add_argument("--cases", type=int, default=2_000, help="constructed drafts; may be 0")
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--catalogue", help="use this loaded catalogue, and time no load or survey")
    parser.add_argument("--misses", action="store_true", help="list the cases that went wrong")
    arguments = parser.parse_args()
    arguments.drafts = arguments.drafts or arguments.data.parent / _DRAFTS
    if not arguments.drafts.is_file():
        parser.error(f"{arguments.drafts} is missing: name the real descriptions with --drafts")
    return arguments


def _evaluate(store: Store, arguments: argparse.Namespace) -> None:
    records = [stored_record(source) for source in store.scan("records", ["record"])]
    keys = {
        "SBN's rule": matchers.sbn_rule(records),
        "Title, author, year": matchers.title_author_year(records),
    }
    real, described = RealEvaluation(store, records, keys), read_drafts(arguments.drafts)
    costs = real_cost(store, [draft for draft, _ in described])
    real.run(described)
    print(f"{len(records):,} records; {len(described):,} real descriptions, model-labelled.")
    print(*real.tally.markdown(), "", *(real.misses if arguments.misses else ()), sep="\n")
    print(costs, end="\n\n")
    if arguments.cases:
        _evaluate_constructed(store, records, {"Bulino": matchers.bulino(store)} | keys, arguments)


def _evaluate_constructed(
    store: Store,
    records: list[Record],
    compared: dict[str, matchers.Matcher],
    arguments: argparse.Namespace,
) -> None:
    evaluation = Evaluation(records, compared)
    evaluation.run(arguments.half, arguments.cases, arguments.seed)
    print(f"Constructed drafts, of the {arguments.half} half; labels by construction.")
    print(*evaluation.tally.markdown(), sep="\n", end="\n\n")
    for kind, case, given in evaluation.misses if arguments.misses else ():
        print(f"{kind}: {case.record.id} {case.variations} gave {sorted(given)}: {case.draft}")
    graphics = [record for record in records if record.is_graphic and not record.is_set]
    print(cost(store, graphics, arguments.cases // 8, arguments.seed))


def _time_load_and_survey(store: Store, data: Path) -> None:
    account, start = Account(), time.perf_counter()
    with tempfile.TemporaryDirectory() as folder:
        readings = read_files(find_files([data / name for name in _FILES]), account)
        rebuild(store, readings, LoadOptions(Path(folder)), account)
    loaded = time.perf_counter()
    groups = survey(store).groups
    took = time.perf_counter() - loaded
    print(f"Load: {loaded - start:.1f} s. Whole catalogue: {took:.1f} s, {len(groups):,} groups.")


def main() -> None:
    arguments = _arguments()
    with open_store(read_settings()) as configured:
        name = arguments.catalogue or f"duplicates-{uuid.uuid4().hex[:8]}"
        store = replace(configured, catalogue=name)
        try:
            if not arguments.catalogue:
                _time_load_and_survey(store, arguments.data)
            _evaluate(store, arguments)
        finally:
            if not arguments.catalogue:
                store.engine.request("DELETE", f"/{store.prefix}*")


if __name__ == "__main__":
    main()
