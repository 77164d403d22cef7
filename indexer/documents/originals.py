"""The stored originals, read back from a build of any schema version."""

from collections.abc import Iterator

from catalog.original import Flavour, Original
from indexer.engine.connection import Json
from indexer.engine.store import Part, Store

ORIGINAL_FIELDS = ("id", "flavour", "original", "whole")


def stored_original(source: Json) -> Original:
    """Its public view."""
    return Original(Flavour(source["flavour"]), source["original"])


def whole_original(source: Json) -> Original:
    """With all that is private: for loads and the command line only."""
    return Original(Flavour(source["flavour"]), source.get("whole") or source["original"])


def all_originals(build: Store) -> Iterator[Original]:
    """Whole: authorities, records, then what is suppressed, each by identifier."""
    parts: list[Part] = ["authorities", "records"]
    if build.has("withheld"):
        parts.append("withheld")
    for part in parts:
        yield from map(whole_original, build.scan(part, ORIGINAL_FIELDS))
