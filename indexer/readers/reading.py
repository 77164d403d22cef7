"""What a reader yields."""

from msgspec import Struct

from catalog.original import Original
from catalog.problems import Problem


class Reading(Struct, frozen=True, gc=False):
    """One record met in a file. With no `original` it is rejected, and `problems` says why."""

    source: str
    position: int
    original: Original | None
    problems: tuple[Problem, ...] = ()
    identifier: str = ""  # of a rejected record, where it could be made out


class UnreadableFileError(Exception):
    """The file holds no records. The message says what it is and what is expected."""
