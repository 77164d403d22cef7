"""`bulino duplicates`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bulino.commands.arguments import Encoding
from bulino.exits import UsageError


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
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="HEADER=FIELD",
            help="What a column holds, such as Anno=date, '#3=title' or Stato=ignore. Repeatable.",
        ),
    ] = None,
    unit: Annotated[
        str, typer.Option(metavar="mm|cm|in", help="The unit of measures that give none.")
    ] = "",
) -> None:
    """Check a list for duplicates, or with no path the whole catalogue. Nothing is changed."""
    from bulino import checking

    checking.require_writable(output, path)
    choices = checking.choices_of(column or (), unit)
    if path is None:
        if column or unit:
            raise UsageError("--column and --unit are for a list. Give its path.")
        raise typer.Exit(checking.check_catalogue(output, lang.value))
    raise typer.Exit(checking.check_file(path, encoding, choices, output, lang.value))
