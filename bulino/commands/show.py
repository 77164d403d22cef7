"""`bulino show`."""

from typing import Annotated

import typer

from bulino.commands.arguments import Encoding, Paths


def show(
    paths: Paths,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print one JSON object a line, as the API gives it.")
    ] = False,
    encoding: Encoding = None,
) -> None:
    """Print records in ISBD. This needs no engine."""
    from bulino.showing import show_files

    raise typer.Exit(show_files(paths, encoding, as_json=as_json))
