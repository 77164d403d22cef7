"""Gather pictures. Each step can be repeated, so a stopped run is mended by running it again."""

import shutil
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from indexer.documents.pictures import (
    Gathered,
    Source,
    Whereabouts,
    all_gathered,
    settle,
    whereabouts,
)
from indexer.engine import bulk
from indexer.engine.connection import EngineError
from indexer.engine.store import Store
from indexer.gathering.account import Tally
from indexer.gathering.fetching import Fetcher, FetchError, can_tell_change
from indexer.gathering.folders import list_scans, place_of
from indexer.gathering.plan import Plan, Planner
from indexer.gathering.workers import derive_all
from indexer.loads import builds
from indexer.loads.account import LoadError
from indexer.loads.lock import BusyError, locked
from indexer.loads.pictures import attach_pictures
from indexer.loads.progress import QUIET, Progress
from pictures.errors import PictureError
from pictures.shelf import RECIPE, Shelf

Links = Literal["new", "changed", "all"]

_SAVE_SECONDS, _SHOW_SECONDS, _LOAD_WAIT_SECONDS = 3, 600, 1_800


@dataclass(frozen=True)
class GatherOptions:
    """Without `folders`, those of earlier runs are gathered again. `always` is in every run."""

    default_store: Path
    folders: Sequence[Path] = ()
    always: Path | None = None
    hosts: Sequence[str] = ()
    pattern: str = ""
    links: Links = "changed"
    workers: int | None = None
    force: bool = False
    progress: Progress = QUIET


class _Job(NamedTuple):
    source: Source
    stamp: str
    download: Path | None = None


def gather(store: Store, options: GatherOptions, tally: Tally) -> None:
    builds.require_live(store)
    with locked(store, "gathering"):
        shelf, folders = _settle(store, options)
        try:
            shutil.rmtree(shelf.bench, ignore_errors=True)
            shelf.bench.mkdir(parents=True)
            _Gathering(store, shelf, options, tally).run(folders)
        except OSError as error:
            raise LoadError(f"Cannot write the pictures in {shelf.folder}: {error}.") from None
        finally:
            shutil.rmtree(shelf.bench, ignore_errors=True)


def _settle(store: Store, options: GatherOptions) -> tuple[Shelf, list[Path]]:
    before = whereabouts(store) or Whereabouts(str(options.default_store / store.catalogue))
    shelf = store.picture_store / store.catalogue if store.picture_store else Path(before.shelf)
    named = [*options.folders, *filter(None, [options.always])]
    folders = [folder.resolve() for folder in named]
    kept = [*map(place_of, folders), *before.folders]
    if not options.folders:
        folders += map(Path, before.folders)
        kept = [folder for folder in kept if not options.force or Path(folder).is_dir()]
    settle(store, Whereabouts(str(shelf.absolute()), sorted(set(kept))))
    return Shelf(shelf.absolute()), list(dict.fromkeys(folders))


class _Gathering:
    def __init__(self, store: Store, shelf: Shelf, options: GatherOptions, tally: Tally) -> None:
        self._store, self._shelf, self._options, self._tally = store, shelf, options, tally
        store.refresh("pictures")
        self._known = {each.source.id: each for each in all_gathered(store)}
        self._unsaved: list[bulk.Action] = []
        self._done = 0

    def run(self, folders: list[Path]) -> None:
        options, known = self._options, list(self._known.values())
        options.progress.begin("Matching files and links with records")
        listing = list_scans(folders, self._shelf.folder.parent, self._tally)
        live = self._store.at(builds.require_live(self._store).build)
        planner = Planner(known, listing, options.hosts, options.pattern, self._tally)
        plan = planner.plan(live, folders, force=options.force)
        options.progress.begin("Making copies", len(plan.files) + len(plan.links))
        try:
            self._make(plan)
            self._unsaved += [bulk.delete(each.source.id) for each in plan.gone]
        finally:
            self._save()
        self._tally.removed = len(plan.gone)
        options.progress.begin("Giving the records their pictures")
        self._show(_LOAD_WAIT_SECONDS)
        self._tidy({each.key for each in known})

    def _make(self, plan: Plan) -> None:
        saved = shown = time.monotonic()
        outcomes = derive_all(self._jobs(plan), self._shelf, self._options.workers)
        with closing(outcomes):
            for (source, stamp, download), made in outcomes:
                if download:
                    download.unlink()
                if isinstance(made, PictureError):
                    self._tally.fail("picture not read", str(made), source.place, source.record)
                else:
                    gathered = Gathered(source, stamp, RECIPE, made.key, made.width, made.height)
                    self._unsaved.append(bulk.put(source.id, gathered.document(made.words)))
                    self._tally.made += 1
                self._advance()
                if (now := time.monotonic()) > saved + _SAVE_SECONDS:
                    saved = now
                    self._save()
                if now > shown + _SHOW_SECONDS:
                    shown = now
                    with suppress(BusyError):
                        self._show(0)

    def _jobs(self, plan: Plan) -> Iterator[tuple[_Job, Path]]:
        for source, file in plan.files.items():
            try:
                status = file.stat()
            except OSError as error:
                self._fail("picture not read", error.strerror or "", source)
                continue
            stamp = f"{status.st_size} {status.st_mtime_ns}"
            if not file.is_file():
                self._fail("picture not read", "it is not an ordinary file", source)
            elif stamp == self._stamp(source):
                self._skip()
            else:
                yield _Job(source, stamp), file
        with closing(Fetcher(self._options.hosts)) as fetcher:
            for source in plan.links:
                yield from self._download(fetcher, source)

    def _download(self, fetcher: Fetcher, source: Source) -> Iterator[tuple[_Job, Path]]:
        target, links = self._shelf.bench / source.id, self._options.links
        known = "" if links == "all" else self._stamp(source)
        is_asked = not known or (links == "changed" and can_tell_change(known))
        try:
            stamp = fetcher.fetch(source.place, target, known) if is_asked else None
        except FetchError as error:
            target.unlink(missing_ok=True)
            if source.origin == "pattern" and error.status == 404:  # not every record has one
                self._advance()
            else:
                self._fail("download failed", str(error), source)
            return
        if stamp is None:
            self._skip()
        else:
            yield _Job(source, stamp, target), target

    def _stamp(self, source: Source) -> str:
        """Of the master as it was gathered, unless the work is to be done again anyway."""
        known = self._known.get(source.id)
        if known and (known.source, known.recipe) == (source, RECIPE):
            return known.stamp if self._shelf[known.key].is_whole else ""
        return ""

    def _skip(self) -> None:
        self._tally.unchanged += 1
        self._advance()

    def _fail(self, kind: str, cause: str, source: Source) -> None:
        self._tally.fail(kind, cause, source.place, source.record)
        self._advance()

    def _advance(self) -> None:
        self._done += 1
        self._options.progress.reach(self._done)

    def _save(self) -> None:
        actions, self._unsaved = self._unsaved, []
        bulk.write(self._store, "pictures", actions)

    def _show(self, patience: float) -> None:
        """A load that is running would lose the change, so this waits for it."""
        deadline = time.monotonic() + patience
        while True:
            try:
                with locked(self._store) as lock:
                    live = self._store.at(builds.require_live(self._store).build)
                    return attach_pictures(live, lock.started)
            except BusyError:
                if time.monotonic() >= deadline:
                    raise
                time.sleep(1)

    def _tidy(self, keys_before: set[str]) -> None:
        keys = {each.key for each in all_gathered(self._store)}
        for key in keys_before - keys:
            shutil.rmtree(self._shelf[key].folder, ignore_errors=True)
        if self._tally.made > len(keys) // 10:
            # A search looks thousands of words up in every segment.
            with suppress(EngineError):
                index = self._store.index("pictures")
                self._store.request("POST", f"/{index}/_forcemerge", max_num_segments="1")
                self._store.refresh("pictures")
