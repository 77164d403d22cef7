"""A photograph, or a folder of them, as a list to check."""

from pathlib import Path

from catalog.draft import Draft
from catalog.picture_links import SCAN_FORMATS
from discovery.duplicates.lists.reading import DraftList, Entry
from discovery.duplicates.remote.everywhere import Findings, check_everywhere
from indexer.engine.store import Store
from pictures.errors import PictureError

_SUFFIXES = (*SCAN_FORMATS, ".heic")


def photographs_in(path: Path) -> DraftList | None:
    """None unless the path is a picture or a folder."""
    if not path.is_dir() and path.suffix.lower() not in _SUFFIXES:
        return None
    files = sorted(path.rglob("[!.]*")) if path.is_dir() else [path]
    found = (file for file in files if file.suffix.lower() in _SUFFIXES)
    entries = [Entry(n, [str(file)], Draft(""), photograph=file) for n, file in enumerate(found, 1)]
    return DraftList(["file"], entries)


def check_photograph(store: Store, entry: Entry, file: Path) -> tuple[Entry, Findings]:
    """The entry loses its draft if the file cannot be read."""
    from pictures.decoding import read_photograph

    try:
        pixels = read_photograph(file.read_bytes())
    except (PictureError, OSError) as error:
        cause = getattr(error, "strerror", None) or str(error).rstrip(".")
        return entry._replace(source=None, problem=cause), Findings([], [])
    return entry, check_everywhere(store, Draft(""), None, photograph=pixels)
