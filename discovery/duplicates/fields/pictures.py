"""What a photograph of the draft's sheet says of a record."""

from collections.abc import Mapping
from typing import NamedTuple

from discovery.duplicates.wording.rules import NOT_IN_RECORD, Finding


class Sighting(NamedTuple):
    """`matches` are the records that show the same image, each with whether it is in reverse."""

    matches: Mapping[str, bool]


def compare_pictures(seen: Sighting, identifier: str, *, has_picture: bool) -> Finding:
    if identifier in seen.matches:
        return Finding("mirrored_image" if seen.matches[identifier] else "same_image")
    return Finding("other_image") if has_picture else NOT_IN_RECORD
