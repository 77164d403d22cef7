"""`bulino export`."""

import gzip
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Annotated, cast

import typer

from bulino.exits import CommandError


def export(
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="The same as --output.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write here, gzipped if the name ends in .gz. By default to standard output.",
        ),
    ] = None,
) -> None:
    """Write out all the stored originals, as XML that `index` reads back."""
    from bulino.connection import open_store
    from bulino.settings import read_settings
    from catalog.writers.xml import original_xml
    from indexer.documents.originals import all_originals
    from indexer.loads import builds

    with open_store(read_settings()) as store:
        live = store.at(builds.require_live(store).build)
        count = 0
        with destination(output or file) as stream:
            stream.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<collection>\n')
            for original in all_originals(live):
                stream.write(f"{original_xml(original)}\n".encode())
                count += 1
            stream.write(b"</collection>\n")
    print(f"Exported {count:,} originals.", file=sys.stderr)


@contextmanager
def destination(path: Path | None) -> Iterator[IO[bytes]]:
    """A file gets its name only when it is whole, so a failure spares an earlier export."""
    if path is None or str(path) in ("-", "/dev/stdout"):
        yield sys.stdout.buffer
        return
    is_special = path.exists() and not path.is_file()
    partial = path if is_special else path.with_name(f".{path.name}.partial")
    try:
        with gzip.open(partial, "wb", 4) if path.suffix == ".gz" else partial.open("wb") as stream:
            yield cast(IO[bytes], stream)
        if not is_special:
            partial.replace(path)
    except OSError as error:
        raise CommandError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        if not is_special and partial.exists():
            partial.unlink()
