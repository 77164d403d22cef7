"""Rows of one list that describe the same print."""

from collections.abc import Sequence

from catalog.messages import Message
from discovery.duplicates.lists.reading import Entry
from discovery.duplicates.survey.groups import find_groups
from discovery.duplicates.verdicts.profile import profile_of


def find_twins(entries: Sequence[Entry]) -> dict[int, tuple[int, Message]]:
    """For the index of an entry, the row of the first one like it, and how sure that is."""
    profiles = [
        profile_of(entry.source)._replace(id=f"row {at}")
        for at, entry in enumerate(entries)
        if entry.source and entry.source.title
    ]
    twins: dict[int, tuple[int, Message]] = {}
    for group in find_groups(profiles):
        first, *later = sorted(int(key.removeprefix("row ")) for key in group.ids)
        is_sure = group.weakest.verdict == "duplicate"
        row = entries[first].position
        message = Message("same_as_row" if is_sure else "may_be_row", row=row)
        twins |= dict.fromkeys(later, (row, message))
    return twins
