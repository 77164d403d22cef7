"""`bulino show`."""

from typing import Annotated

import typer

from bulino.commands.arguments import Column, Encoding, Paths, Unit


def show(
    paths: Paths,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print one JSON object a line, as the API gives it.")
    ] = False,
    encoding: Encoding = None,
    column: Column = None,
    unit: Unit = "",
) -> None:
    """Print records in ISBD. This needs no engine."""
    from bulino.columns import with_settings
    from bulino.showing import show_files

    raise typer.Exit(show_files(paths, encoding, with_settings(column, unit), as_json=as_json))
