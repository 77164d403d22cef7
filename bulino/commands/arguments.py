"""Arguments that several commands take."""

from pathlib import Path
from typing import Annotated

import typer


def _known_encoding(name: str | None) -> str | None:
    if name is not None:
        from indexer.readers import check_encoding

        try:
            check_encoding(name)
        except ValueError as error:
            raise typer.BadParameter(str(error)) from None
    return name


Paths = Annotated[
    list[Path],
    typer.Argument(metavar="PATH...", help="Files or folders, in any format that Bulino reads."),
]
Encoding = Annotated[
    str | None,
    typer.Option(
        help="Read the files in this encoding, whatever they seem.", callback=_known_encoding
    ),
]
Report = Annotated[
    Path | None, typer.Option(metavar="FILE", help="List every problem in this CSV file.")
]
GraphicsOnly = Annotated[
    bool, typer.Option("--graphics-only", help="Leave out books, serials and other non-graphics.")
]
Port = Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")]
Column = Annotated[
    list[str] | None,
    typer.Option(
        metavar="HEADER=FIELD",
        help="What a column holds, such as Anno=date, '#3=title' or Stato=ignore. Repeatable.",
    ),
]
Unit = Annotated[str, typer.Option(metavar="mm|cm|in", help="The unit of measures that give none.")]
