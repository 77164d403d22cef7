"""A folder of scans named by identifier, of which every fifth is left out of the catalogue."""

from pathlib import Path


def split(folder: Path) -> tuple[list[Path], list[Path]]:
    """The catalogued scans, and the absent."""
    scans = sorted(path for path in folder.iterdir() if path.is_file())
    return [scan for number, scan in enumerate(scans) if number % 5], scans[::5]
