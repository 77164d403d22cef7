"""What may be wrong with an installation: settings, disk, memory, engine, catalogue, pictures."""

import os
import shutil
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Literal, NamedTuple

from bulino.connection import open_store
from bulino.exits import CommandError
from bulino.local_engine.heap import heap_for, machine_memory_mb
from bulino.local_engine.node import Node
from bulino.settings import Settings, read_settings
from indexer.documents.pictures import all_gathered, shelf_of, whereabouts
from indexer.documents.schema import SCHEMA_VERSION
from indexer.engine.connection import Engine, EngineError
from indexer.engine.store import Store
from indexer.loads import builds
from indexer.loads.account import LoadError
from indexer.loads.lock import running_load_start
from pictures.shelf import RECIPE

_LEAST_DISK, _LOW_DISK = 200 * 2**20, 2 * 2**30
_BESIDE_HEAP_MB = 1_000
_OLDEST_ENGINE = (2, 19)
_HIGH_WATERMARK = 90
_PICTURES_SEEN = 10_000


class Check(NamedTuple):
    level: Literal["ok", "warning", "FAULT"]
    subject: str
    finding: str
    cure: str = ""


def examine() -> Iterator[Check]:
    try:
        settings = read_settings()
    except CommandError as error:
        yield Check("FAULT", "settings", str(error), "Mend them; the other checks need them.")
        return
    yield from _settings(settings)
    yield _disk(settings.home.expanduser())
    yield _memory(settings)
    is_local = not settings.opensearch_url.get_secret_value()
    try:
        with open_store(settings) as store:
            quick = replace(store, engine=Engine(store.engine.address, timeout=10, patience=0))
            yield from _engine(quick, is_local=is_local)
            if is_local and (why := Node(settings.home.expanduser() / "engine").why_root):
                cure = "Run Bulino as an ordinary user."
                yield Check("warning", "engine", f"it runs as root, since {why}", cure)
            yield from _catalogue(quick, settings)
            yield from _pictures(quick)
    except CommandError as error:
        cure = "Start it, or check opensearch_url, the user, the password and the certificate."
        yield Check("FAULT", "engine", str(error), "See its log." if is_local else cure)


def _settings(settings: Settings) -> Iterator[Check]:
    yield Check("ok", "settings", f"the catalogue is '{settings.catalogue}'")
    if settings.public_url and not settings.trusted_proxies:
        finding = "behind a proxy, all visitors share one rate limit"
        yield Check("warning", "settings", finding, "Name the proxy in trusted_proxies.")
    if settings.public_url and settings.oai_repository == "bulino.local":
        finding = "OAI-PMH identifiers have no domain of yours"
        yield Check("warning", "settings", finding, "Set oai_repository before anyone harvests.")
    names = {f"BULINO_{name.upper()}" for name in Settings.model_fields}
    names |= {"BULINO_CONFIG", "BULINO_JAVA_OPTIONS"}
    for name in sorted(os.environ.keys() - names):
        if name.startswith("BULINO_") and not name.startswith("BULINO_TEST_"):
            yield Check("warning", "settings", f"{name} is no setting", "Check its spelling.")


def _disk(home: Path) -> Check:
    there = next(
        folder for folder in (home, *home.absolute().parents) if os.access(folder, os.F_OK)
    )
    if not there.is_dir() or not os.access(there, os.W_OK | os.X_OK):
        cure = "Change its owner, or set home (BULINO_HOME) to a folder that you can write."
        return Check("FAULT", "disk", f"{home} cannot be written", cure)
    free = shutil.disk_usage(there).free
    finding = f"{free / 2**30:,.1f} GB free in {there}"
    if free >= _LOW_DISK:
        return Check("ok", "disk", finding)
    cure = "Free some, or set home to a larger disk. A rebuild needs room for three builds."
    return Check("FAULT" if free < _LEAST_DISK else "warning", "disk", finding, cure)


def _memory(settings: Settings) -> Check:
    memory = machine_memory_mb()
    is_local = not settings.opensearch_url.get_secret_value()
    heap = (settings.engine_heap_mb or heap_for(memory)) * is_local
    finding = f"{memory:,} MB" + f", of which up to {heap:,} for the engine's heap" * is_local
    if heap + _BESIDE_HEAP_MB <= memory:
        return Check("ok", "memory", finding)
    cure = "Add memory, or lower engine_heap_mb and set load_workers = 1."
    return Check("FAULT" if heap >= memory else "warning", "memory", finding, cure)


def _engine(store: Store, *, is_local: bool) -> Iterator[Check]:
    try:
        number = store.request("GET", "/")["version"]["number"]
        stats = store.request("GET", "/_nodes/stats/fs", filter_path="nodes.*.fs.total")
    except (EngineError, KeyError) as error:
        if isinstance(error, KeyError):
            raise CommandError(f"{store.engine.address} is not OpenSearch.") from None
        if error.status != 403:
            raise
        finding = "it answers, and this user may not read its version and disks"
        yield Check("ok", "engine", finding)
        return
    finding = f"OpenSearch {number} at {store.engine.address}" + " (local)" * is_local
    if tuple(map(int, number.split(".")[:2])) < _OLDEST_ENGINE:
        yield Check("warning", "engine", finding, "It is older than any tested. Use 2.19 or later.")
    else:
        yield Check("ok", "engine", finding)
    for disk in (node["fs"]["total"] for node in stats.get("nodes", {}).values() if not is_local):
        used = round(100 - 100 * disk["available_in_bytes"] / disk["total_in_bytes"])
        if used >= _HIGH_WATERMARK:
            cure = "Free some: past its disk watermarks, OpenSearch takes no new build."
            yield Check("warning", "engine", f"a node's disk is {used} % full", cure)


def _catalogue(store: Store, settings: Settings) -> Iterator[Check]:
    try:
        info = builds.live(store)
    except LoadError as error:
        yield Check("FAULT", "catalogue", str(error))
        return
    if info is None:
        yield Check("FAULT", "catalogue", "nothing is loaded", "Run `bulino index PATH`.")
        return
    is_loading = running_load_start(store) is not None
    if builds.is_damaged(store.at(info.build)):
        cure = "Start the node that is down, or load the export with `bulino index --force`."
        yield Check("FAULT", "catalogue", "part of it cannot be read", cure)
    elif info.schema != SCHEMA_VERSION:
        finding = f"it has version {info.schema}, and this Bulino writes {SCHEMA_VERSION}"
        yield Check("FAULT", "catalogue", finding, "Run `bulino reindex`.")
    elif not info.is_fit_to_serve(settings.hide):
        finding = "it was built without a rule of the setting `hide`"
        yield Check("FAULT", "catalogue", finding, "Run `bulino reindex`.")
    elif info.unfinished_update and not is_loading:
        yield Check("FAULT", "catalogue", "an update was interrupted", "Run that update again.")
    elif not is_loading and (count := store.count("records")) != info.records:
        finding = f"the engine has {count:,} of its {info.records:,} records"
        yield Check("FAULT", "catalogue", finding, "Load the export again with `bulino index`.")
    else:
        yield Check("ok", "catalogue", f"{info.records:,} records, version {info.schema}")


def _pictures(store: Store) -> Iterator[Check]:
    where = whereabouts(store)
    if where is None:
        yield Check("ok", "pictures", "none gathered; `bulino pictures FOLDER` adds them")
        return
    shelf, seen = shelf_of(store), list(islice(all_gathered(store), _PICTURES_SEEN))
    again = "Run `bulino pictures`."
    if missing := sum(not shelf[each.key].is_whole for each in seen):
        finding = f"the files of {missing:,} of {len(seen):,} are missing from {shelf.folder}"
        yield Check("FAULT", "pictures", finding, f"Check picture_store, or: {again}")
    elif any(each.recipe != RECIPE for each in seen):
        yield Check("warning", "pictures", "an older Bulino made some of them", again)
    else:
        yield Check("ok", "pictures", f"{store.count('pictures'):,} in {shelf.folder}")
    if seen and not shelf.viewer.exists():
        yield Check("warning", "pictures", "the viewer is missing, so there is no zoom", again)
    for folder in (folder for folder in where.folders if not Path(folder).is_dir()):
        cure = "Mount it, or drop its pictures with `bulino pictures --force`."
        yield Check("warning", "pictures", f"the folder of scans {folder} is gone", cure)
