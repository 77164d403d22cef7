"""The lists whose lines are nearly as many as the records, and so are terms of the records.

From each entry follow its mapping, its terms, its A to Z list and its search parameter.
"""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from analyzers.sort_keys import list_order, shelf_order, text_key
from catalog.record import Citation, Record
from catalog.repertories import read_citation

# Sorts before a space, so `ROMA` and all that breaks its ties come before `ROMA ANTICA`.
SEPARATOR = "\t"
LONGEST_LINE = 400
LONGEST_ORDER = 200
# Sorts before any word, so a repertory's numbers come before a repertory with a longer name.
_WITHIN = " !"


class LineList(NamedTuple):
    """`lines` gives a record's pairs of key and heading; `key` the key of what someone typed."""

    parameter: str
    description: str
    lines: Callable[[Record], Iterable[tuple[str, str]]]
    key: Callable[[str], str]

    @property
    def field(self) -> str:
        return f"{self.parameter}_lines"

    def terms(self, record: Record) -> list[str]:
        lines = dict(reversed(list(self.lines(record))))
        return [
            f"{key}{SEPARATOR}{heading[:LONGEST_LINE]}" for key, heading in lines.items() if key
        ]

    def starts(self, value: str) -> list[str]:
        """How the terms begin that a heading, or a line's key, selects."""
        key = self.key(value)
        return [value + SEPARATOR, key if key.endswith(_WITHIN) else key + SEPARATOR]


@lru_cache(maxsize=100)  # a record needs it twice
def shelf_key(shelfmark: str) -> str:
    return shelf_order(shelfmark[:LONGEST_ORDER])


def _citation_key(citation: Citation) -> str:
    place = shelf_key(citation.number) or (citation.page and f"~{shelf_key(citation.page)}")
    within = (shelf_key(citation.volume), place) if citation.volume or place else ("",)
    return _WITHIN.join((list_order(citation.key), *within)).replace(
        f"{_WITHIN}{_WITHIN}", f"{_WITHIN}0{_WITHIN}"
    )


def _typed_citation_key(text: str) -> str:
    citation = read_citation(text)
    return _citation_key(citation) if citation else list_order(text_key(text)[:LONGEST_ORDER])


def _device_key(heading: str) -> str:
    return list_order(text_key(heading[:LONGEST_LINE])[:LONGEST_ORDER].rstrip())


LINE_LISTS = {
    "shelfmarks": LineList(
        "shelfmark",
        "A whole shelfmark, however it is punctuated.",
        lambda r: [(shelf_key(h.shelfmark), h.shelfmark) for h in r.holdings if h.shelfmark],
        shelf_key,
    ),
    "repertories": LineList(
        "repertory",
        "A repertory, such as `Bartsch`, or a place in it, such as `Bartsch XIV, 23`.",
        lambda r: [(_citation_key(citation), citation.text) for citation in r.repertories],
        _typed_citation_key,
    ),
    "devices": LineList(
        "device",
        "The `value` of a line in the list of printers' devices.",
        lambda r: [(_device_key(device.heading), device.heading) for device in r.devices],
        _device_key,
    ),
}
BY_PARAMETER = {listed.parameter: listed for listed in LINE_LISTS.values()}
