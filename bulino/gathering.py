"""Gather pictures for a command: the engine, the viewer, the progress bar, the summary."""

import sys
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from bulino.connection import load_options, open_store
from bulino.drawings import draw_sample
from bulino.exits import CommandError, Status
from bulino.settings import Settings
from bulino.terminal import print_findings, printable, progress_bar, report_file
from bulino.viewer import install_viewer
from indexer.documents.pictures import shelf_of
from indexer.engine.connection import EngineError
from indexer.engine.store import Store
from indexer.gathering.account import Tally
from indexer.gathering.run import GatherOptions, Links, gather
from indexer.loads.account import LoadError
from indexer.loads.lock import locked
from indexer.loads.pictures import count_folder_as_digitised
from indexer.loads.rebuild import migrate


def gather_options(settings: Settings) -> GatherOptions:
    return GatherOptions(
        settings.home.expanduser() / "pictures",
        always=settings.picture_folder,
        hosts=settings.picture_hosts,
        pattern=settings.picture_url,
        workers=settings.picture_workers,
    )


def run_gathering(
    settings: Settings, folders: list[Path], links: Links, report: Path | None, *, force: bool
) -> Status:
    for folder in folders:
        if not folder.is_dir():
            raise CommandError(f"{printable(str(folder))} is not a folder.")
    with report_file(report) as on_finding, open_store(settings) as store:
        tally, started = Tally(on_finding), time.monotonic()
        options = replace(gather_options(settings), folders=folders, links=links, force=force)
        try:
            with progress_bar() as progress:
                migrate(store, replace(load_options(settings), progress=progress))
                gather(store, replace(options, progress=progress), tally)
        except (LoadError, EngineError, KeyboardInterrupt) as error:
            print_findings(tally.findings, to_stderr=True)
            kept = f"\n{tally.made:,} pictures were made. Run it again to go on from there."
            raise CommandError(f"{str(error) or 'Interrupted.'}{kept * bool(tally.made)}") from None
        print_findings(tally.findings)
        print(
            f"Pictures: {tally.made:,} gathered, {tally.unchanged:,} unchanged, "
            f"{tally.removed:,} removed, {tally.failed:,} failed "
            f"({time.monotonic() - started:.1f} s)."
        )
        if tally.made or tally.unchanged:
            install_viewer(shelf_of(store), settings.maven_mirror)
    if not (tally.made or tally.unchanged or tally.removed or tally.findings.groups):
        advice = "Name a folder of scans, or set picture_folder or picture_hosts."
        print(f"There was nothing to gather. {advice}", file=sys.stderr)
    return Status.SOME_REJECTED if tally.failed else Status.DONE


def gather_sample(store: Store, settings: Settings) -> None:
    folder = settings.home.expanduser() / "sample-scans"
    draw_sample(folder)
    options = GatherOptions(gather_options(settings).default_store, [folder], workers=1)
    gather(store, options, Tally())
    install_viewer(shelf_of(store), settings.maven_mirror)


def count_picture_folder(store: Store, settings: Settings) -> None:
    """Only a facet depends on it, so it yields to a load and to a fault."""
    if settings.picture_folder and not settings.picture_max_side:
        with suppress(LoadError, EngineError, OSError), locked(store):
            count_folder_as_digitised(store, settings.picture_folder)
