"""`bulino pictures`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bulino.commands.arguments import Report


class Links(StrEnum):
    NEW = "new"
    CHANGED = "changed"
    ALL = "all"


def pictures(
    folders: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[FOLDER]...",
            help="Scans named by identifier, inventory number or shelfmark. "
            "By default, the folders of earlier runs.",
        ),
    ] = None,
    links: Annotated[Links, typer.Option(help="Which links to download.")] = Links.CHANGED,
    report: Report = None,
    force: Annotated[
        bool, typer.Option("--force", help="Drop the pictures of a folder that is gone or empty.")
    ] = False,
) -> None:
    """Gather the records' pictures, for galleries, zoom and search by picture."""
    from bulino.gathering import run_gathering
    from bulino.settings import read_settings

    raise typer.Exit(
        run_gathering(read_settings(), folders or [], links.value, report, force=force)
    )
