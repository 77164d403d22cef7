"""Commands that serve the catalogue."""

from typing import Annotated

import typer

from bulino.commands.arguments import Port

_LOOPBACK = "127.0.0.1"


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = _LOOPBACK,
    port: Port = 8000,
    workers: Annotated[int, typer.Option(min=1, help="How many processes answer requests.")] = 1,
    z3950: Annotated[
        int | None,
        typer.Option(min=1, max=65535, metavar="PORT", help="Also serve Z39.50, on this port."),
    ] = None,
) -> None:
    """Serve the pages and the API."""
    from bulino.server import serve_catalogue
    from bulino.settings import read_settings

    serve_catalogue(read_settings(), host, port, workers, z3950)


def demo(port: Port = 8000) -> None:
    """Load the sample catalogue, under a name of its own, and serve it."""
    from bulino.server import serve_sample
    from bulino.settings import read_settings

    serve_sample(read_settings(), _LOOPBACK, port)
