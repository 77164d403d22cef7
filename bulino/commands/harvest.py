"""`bulino harvest`."""

import sys
from typing import Annotated
from urllib.parse import urlsplit

import typer

from bulino.commands.arguments import GraphicsOnly, Report


def _web_address(url: str) -> str:
    try:
        parts = urlsplit(url)
        is_valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_valid = False
    if not is_valid:
        raise typer.BadParameter("expected an address such as https://example.org/oai")
    return url


def harvest(
    url: Annotated[
        str, typer.Argument(metavar="URL", help="The server's base URL.", callback=_web_address)
    ],
    set_spec: Annotated[str, typer.Option("--set", metavar="SPEC", help="Only this set.")] = "",
    prefix: Annotated[
        str,
        typer.Option(
            "--format", metavar="PREFIX", help="A metadata prefix. By default the best on offer."
        ),
    ] = "",
    full: Annotated[
        bool, typer.Option("--full", help="Fetch everything, not just what has changed.")
    ] = False,
    patience: Annotated[
        int, typer.Option(min=0, metavar="SECONDS", help="How long to wait for a busy server.")
    ] = 600,
    report: Report = None,
    graphics_only: GraphicsOnly = False,
) -> None:
    """Load what has changed at an OAI-PMH server. If stopped, it goes on when run again."""
    from bulino.loading import run_load
    from bulino.settings import read_settings
    from bulino.terminal import printable
    from indexer.harvest import run

    def tell(news: str) -> None:
        print(printable(news), file=sys.stderr)

    wanted = run.HarvestOptions(url, prefix, set_spec, full, patience, tell)
    status = run_load(
        read_settings(),
        lambda store, options, account: run.harvest(store, wanted, options, account),
        report=report,
        graphics_only=graphics_only,
    )
    raise typer.Exit(status)
