"""`bulino duplicates`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bulino.commands.arguments import Encoding


class Wording(StrEnum):
    EN = "en"
    IT = "it"


def duplicates(
    path: Annotated[
        Path | None,
        typer.Argument(metavar="[PATH]", help="A spreadsheet (CSV, Excel), or a file of records."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write the result as .xlsx, .csv or .json."
        ),
    ] = None,
    lang: Annotated[Wording, typer.Option(help="The language of the reasons.")] = Wording.EN,
    encoding: Encoding = None,
) -> None:
    """Check a list for duplicates, or with no path the whole catalogue. Nothing is changed."""
    from bulino import checking

    checking.require_writable(output, path)
    if path is None:
        raise typer.Exit(checking.check_catalogue(output, lang.value))
    raise typer.Exit(checking.check_file(path, encoding, output, lang.value))
