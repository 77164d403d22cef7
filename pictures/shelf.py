"""Where a picture's derived files are kept, and how large they are.

A picture's key is a digest of its master, so its folder never changes once it is there.
"""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

# Raise it when the derived files would differ, or the vocabulary does. All are then made again.
RECIPE = 1
KEY = re.compile(r"[0-9a-f]{24}")

Copy = Literal["small", "medium"]
SIDES: dict[Copy, int] = {"small": 400, "medium": 1400}


class Made(NamedTuple):
    key: str
    width: int
    height: int
    words: str


class Box(NamedTuple):
    """In shares of the picture's width and height."""

    left: float = 0
    top: float = 0
    right: float = 1
    bottom: float = 1


class Cut(NamedTuple):
    """Applied in this order."""

    box: Box
    width: int
    height: int
    mirrored: bool = False
    quarter_turns: int = 0
    quality: Literal["color", "gray", "bitonal"] = "color"
    format: Literal["jpg", "png", "webp"] = "jpg"


def key_of(master: Path) -> str:
    digest = hashlib.sha256(f"recipe {RECIPE}\n".encode())
    with master.open("rb") as file:
        return hashlib.file_digest(file, lambda: digest).hexdigest()[:24]


def fit(width: int, height: int, side: int | None) -> tuple[int, int]:
    """The size within a square, never enlarged."""
    scale = min(1, side / max(width, height)) if side else 1
    return max(1, round(width * scale)), max(1, round(height * scale))


@dataclass(frozen=True)
class Derived:
    """One picture's files."""

    folder: Path

    def copy(self, name: Copy) -> Path:
        return self.folder / f"{name}.jpg"

    @property
    def pyramid(self) -> Path:
        return self.folder / "pyramid.tif"

    @property
    def signature(self) -> Path:
        return self.folder / "signature"

    @property
    def is_whole(self) -> bool:
        files = (*map(self.copy, SIDES), self.pyramid, self.signature)
        try:
            return all(file.stat().st_size for file in files)
        except OSError:
            return False


@dataclass(frozen=True)
class Shelf:
    folder: Path

    def __getitem__(self, key: str) -> Derived:
        return Derived(self.folder / key[:2] / key)

    @property
    def viewer(self) -> Path:
        return self.folder / "openseadragon.js"

    @property
    def bench(self) -> Path:
        """For work in progress. It is on the same disk, so finished work moves in at once."""
        return self.folder / "unfinished"
