"""Commands that change the catalogue."""

from typing import Annotated

import typer

from bulino.commands.arguments import Column, Encoding, GraphicsOnly, Paths, Report, Unit


def index(
    paths: Paths,
    report: Report = None,
    force: Annotated[
        bool, typer.Option("--force", help="Go on even if the catalogue shrinks by over a tenth.")
    ] = False,
    encoding: Encoding = None,
    graphics_only: GraphicsOnly = False,
    column: Column = None,
    unit: Unit = "",
) -> None:
    """Build the catalogue afresh from files or folders."""
    from bulino.columns import with_settings
    from bulino.loading import from_files, run_load
    from bulino.settings import read_settings
    from indexer.loads.rebuild import rebuild

    loader = from_files(rebuild, paths, encoding, report, with_settings(column, unit))
    raise typer.Exit(
        run_load(read_settings(), loader, report=report, force=force, graphics_only=graphics_only)
    )


def update(
    paths: Paths,
    report: Report = None,
    encoding: Encoding = None,
    graphics_only: GraphicsOnly = False,
    column: Column = None,
    unit: Unit = "",
) -> None:
    """Add, replace and delete records and names."""
    from bulino.columns import with_settings
    from bulino.loading import from_files, run_load
    from bulino.settings import read_settings
    from indexer.loads.update import update

    loader = from_files(update, paths, encoding, report, with_settings(column, unit))
    raise typer.Exit(run_load(read_settings(), loader, report=report, graphics_only=graphics_only))


def reindex(report: Report = None) -> None:
    """Rebuild the catalogue from its stored originals."""
    from bulino.loading import run_load
    from bulino.settings import read_settings
    from indexer.loads.rebuild import reindex

    raise typer.Exit(run_load(read_settings(), reindex, report=report))


def rollback() -> None:
    """Go back to the previous build. A second rollback undoes the first."""
    from bulino.connection import load_options, open_store
    from bulino.settings import read_settings
    from indexer.loads.rollback import rollback

    settings = read_settings()
    with open_store(settings) as store:
        info = rollback(store, load_options(settings))
    print(f"Back at build {info.build}, with {info.records:,} records.")
