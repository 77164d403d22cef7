"""`bulino duplicates`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bulino.commands.arguments import Column, Encoding, Unit
from bulino.exits import UsageError


class Wording(StrEnum):
    EN = "en"
    IT = "it"


def duplicates(
    path: Annotated[
        Path | None,
        typer.Argument(
            metavar="[PATH]",
            help="A spreadsheet, a file of records, a photograph or a folder of photographs.",
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write the result as .xlsx, .csv or .json."
        ),
    ] = None,
    lang: Annotated[Wording, typer.Option(help="The language of the reasons.")] = Wording.EN,
    encoding: Encoding = None,
    column: Column = None,
    unit: Unit = "",
    remote: Annotated[
        bool, typer.Option("--remote", help="Also ask the other catalogues named in the settings.")
    ] = False,
    records: Annotated[
        Path | None,
        typer.Option(metavar="FILE.mrc", help="With --remote, save their matches in UNIMARC."),
    ] = None,
) -> None:
    """Check a list for duplicates, or with no path the whole catalogue. Nothing is changed."""
    from bulino import checking
    from bulino.columns import choices_of

    checking.require_writable(output, path)
    checking.require_writable(records, path, (".mrc", ".iso"))
    if records and not remote:
        raise UsageError("--records saves the records of other catalogues, so it needs --remote.")
    choices = choices_of(column or (), unit)
    if path is None:
        if column or unit or remote:
            raise UsageError("--column, --unit and --remote are for a list. Give its path.")
        raise typer.Exit(checking.check_catalogue(output, lang.value))
    options = checking.ListOptions(encoding, choices, remote, records)
    raise typer.Exit(checking.check_file(path, options, output, lang.value))
