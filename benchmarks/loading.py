"""Loading, beside Zebra and beside the engine alone."""

import gzip
import shutil
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

from benchmarks.harness import Bulino
from catalog.marc import Field, MarcRecord
from catalog.writers.iso2709 import to_iso2709
from indexer.documents.originals import ORIGINAL_FIELDS, whole_original
from indexer.engine import bulk
from indexer.engine.store import Store, batches
from indexer.loads import builds
from indexer.readers import read_bytes

_ENGINE_SAMPLE = 100_000
UPDATED_RECORDS = 1_000


def zebra_seconds(configuration: Path, file: Path, folder: Path) -> float:
    work = folder / "zebra"
    shutil.copytree(configuration, work, copy_function=shutil.copyfile)
    work.chmod(0o755)
    (work / "reg").mkdir()
    if file.suffix == ".gz":
        with gzip.open(file) as packed, (work / file.stem).open("wb") as plain:
            shutil.copyfileobj(packed, plain)
        file = work / file.stem
    started = time.perf_counter()
    command = ["zebraidx", "-c", "zebra.cfg", "update", str(file.resolve())]
    subprocess.run(command, cwd=work, check=True, capture_output=True)
    seconds = time.perf_counter() - started
    shutil.rmtree(work)
    return seconds


def engine_rate(store: Store) -> float:
    """Records a second when the warm engine is fed ready-made documents by two senders."""
    documents = islice(store.scan("records", ["*"]), _ENGINE_SAMPLE)
    requests = list(batches(bulk.put(document["id"], document) for document in documents))
    build = builds.create(Store(store.engine, f"{store.catalogue}-alone"), shards=1, replicas=0)
    started = time.perf_counter()
    with ThreadPoolExecutor(2) as senders:
        list(senders.map(lambda actions: bulk.write(build, "records", actions), requests))
    builds.seal(build)
    rate = sum(map(len, requests)) / (time.perf_counter() - started)
    build.request("DELETE", f"/{build.prefix}*")
    return rate


def stored_bytes(store: Store) -> int:
    """Once the engine has stopped merging, during which it holds two copies of a segment."""
    path = f"/{store.index('records', 'authorities', 'headings')}/_stats/merge,store"
    while store.request("GET", path)["_all"]["primaries"]["merges"]["current"]:
        time.sleep(1)
    store.refresh()
    store.flush()
    return int(store.request("GET", path)["_all"]["primaries"]["store"]["size_in_bytes"])


def update_seconds(bulino: Bulino, rounds: int = 3) -> float:
    """The quickest of some updates, each of which retitles a thousand records."""
    stored = bulino.store.scan("records", ORIGINAL_FIELDS)
    file, seconds = bulino.folder / "update.mrc", []
    for sources in islice(batches(stored, UPDATED_RECORDS), rounds):
        records = (_retitled(whole_original(source).to_unimarc()) for source in sources)
        file.write_bytes(b"".join(map(to_iso2709, records)))
        seconds.append(bulino.run("update", file).seconds)
    return min(seconds)


def with_changes(file: Path, folder: Path) -> Path | None:
    """The export with every hundredth record retitled. None unless it is ISO 2709."""
    records = file.read_bytes().split(b"\x1d")
    if len(records) < 100 or not records[0][:5].isdigit():
        return None
    for at in range(0, len(records) - 1, 100):
        for reading in read_bytes(records[at] + b"\x1d", "record"):
            if reading.original:
                records[at] = to_iso2709(_retitled(reading.original.to_unimarc()))[:-1]
    (changed := folder / "changed.mrc").write_bytes(b"\x1d".join(records))
    return changed


def _retitled(marc: MarcRecord) -> MarcRecord:
    fields = [Field("200", "1 \x1faNuovo titolo") if f.tag == "200" else f for f in marc.fields]
    return MarcRecord(marc.leader, fields)
