"""The scans in some folders."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from catalog.picture_links import SCAN_FORMATS
from indexer.gathering.account import Tally

_READ = {*SCAN_FORMATS, ".jpe", ".ptif", ".j2k", ".jpx", ".jpf", ".heic"}
# Told apart from notes and checksums, which are passed over in silence.
_NOT_READ = {".bmp", ".psd", ".pdf", ".svg", ".eps", ".dng", ".cr2", ".cr3", ".nef", ".arw", ".jxl"}


def place_of(path: Path) -> str:
    """A name that is not UTF-8 must still be fit for JSON."""
    return os.fsencode(path).decode(errors="backslashreplace")


@dataclass
class Listing:
    """`unseen` are the folders that could not be read, so nothing is known to be gone from them."""

    scans: list[Path] = field(default_factory=list)
    unseen: list[Path] = field(default_factory=list)


def list_scans(folders: Sequence[Path], but: Path, tally: Tally) -> Listing:
    listing, visited = Listing(), {but.resolve()}
    for folder in folders:
        for file in _walk(folder, visited, listing, tally):
            if (suffix := file.suffix.lower()) in _READ:
                listing.scans.append(file)
            elif suffix in _NOT_READ:
                tally.warn("format not read", "save it as TIFF, JPEG or PNG", place_of(file))
    return listing


def _walk(folder: Path, visited: set[Path], listing: Listing, tally: Tally) -> Iterator[Path]:
    """Links are followed, each folder once."""
    try:
        if (real := folder.resolve()) in visited:
            return
        visited.add(real)
        with os.scandir(folder) as found:
            entries = sorted((entry.name, entry.is_dir()) for entry in found)
    except (OSError, RuntimeError) as error:
        cause = f"{getattr(error, 'strerror', error)}; its pictures are kept"
        tally.fail("folder not read", cause, place_of(folder))
        listing.unseen.append(folder)
        return
    # What macOS and network drives leave beside the files.
    for name, is_folder in (entry for entry in entries if not entry[0].startswith((".", "@eaDir"))):
        yield from _walk(folder / name, visited, listing, tally) if is_folder else [folder / name]
