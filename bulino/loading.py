"""Run a load for a command: the engine, the progress bar, the report, the summary."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from bulino.connection import load_options, open_store
from bulino.exits import CommandError, Status, UsageError
from bulino.gathering import count_picture_folder
from bulino.settings import Settings
from bulino.terminal import print_account, print_findings, progress_bar, report_file
from indexer.engine.connection import EngineError
from indexer.engine.store import Store
from indexer.loads import builds
from indexer.loads.account import Account, LoadError
from indexer.loads.builds import BuildInfo
from indexer.loads.intake import find_files, read_files
from indexer.loads.load import LoadOptions
from indexer.loads.processes import collect_garbage_rarely
from indexer.loads.spreadsheets import Columns
from indexer.loads.update import InterruptedUpdateError
from indexer.readers import Reading

Loader = Callable[[Store, LoadOptions, Account], BuildInfo]
FileLoader = Callable[[Store, Iterable[Reading], LoadOptions, Account], BuildInfo]


def from_files(
    loader: FileLoader,
    paths: Sequence[Path],
    encoding: str | None,
    report: Path | None,
    columns: Callable[[], Columns],
) -> Loader:
    """Looks for the files at once, so that a wrong path does not wait for the engine."""
    try:
        files = find_files(paths)
    except LoadError as error:
        raise CommandError(str(error)) from None
    if report and any(file.named and file.path.resolve() == report.resolve() for file in files):
        raise UsageError(f"The report would overwrite {report}, which is to be loaded.")
    return lambda store, options, account: loader(
        store, read_files(files, account, encoding, options.progress, columns), options, account
    )


def run_load(
    settings: Settings,
    loader: Loader,
    *,
    report: Path | None = None,
    force: bool = False,
    graphics_only: bool = False,
) -> Status:
    collect_garbage_rarely()
    with report_file(report) as on_finding, open_store(settings) as store:
        account, started = Account(on_finding), time.monotonic()
        options = replace(load_options(settings), force=force, graphics_only=graphics_only)
        try:
            before = builds.live(store)
            with progress_bar() as progress:
                info = loader(store, replace(options, progress=progress), account)
        except (LoadError, EngineError, KeyboardInterrupt) as error:
            print_findings(account, to_stderr=True)
            state = (
                "" if isinstance(error, InterruptedUpdateError) else "\nThe catalogue is as it was."
            )
            raise CommandError(f"{str(error) or 'Interrupted.'}{state}") from None
        count_picture_folder(store, settings)
        print_account(account)
        if dropped := [rule for rule in (before.hide if before else ()) if rule not in info.hide]:
            print(f"No longer hidden, since the setting `hide` lacks them: {', '.join(dropped)}.")
        seconds = time.monotonic() - started
        print(f"The catalogue '{store.catalogue}' has {info.records:,} records ({seconds:.1f} s).")
    return Status.SOME_REJECTED if account.has_faults else Status.DONE
