"""The command line."""

import io
import os
import signal
import sys
from typing import Annotated

import typer

from bulino.commands import (
    doctor,
    duplicates,
    export,
    harvest,
    load,
    pictures,
    searches,
    serve,
    show,
    status,
)
from bulino.exits import CommandError

app = typer.Typer(
    help="A public catalogue for prints, posters, drawings and photographs described in SBN.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    serve.demo,
    load.index,
    load.update,
    serve.serve,
    show.show,
    duplicates.duplicates,
    pictures.pictures,
    status.status,
    doctor.doctor,
    searches.searches,
    load.rollback,
    load.reindex,
    export.export,
    harvest.harvest,
):
    app.command(short_help=(command.__doc__ or "").partition(".")[0] + ".")(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"bulino {version('bulino')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    # The workers of a load or a server must not import from the working folder.
    os.environ["PYTHONSAFEPATH"] = "1"
    # As Ctrl-C does, so that locks are released and the local engine is stopped.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="bulino")
    except CommandError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(error.status)
