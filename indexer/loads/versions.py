"""Which of two versions of a record holds."""

from catalog.problems import Problem
from indexer.loads.account import Finding
from indexer.loads.staging import Row


def is_older(version: str, than: str) -> bool:
    """By field 005. A record without one is never older: the later arrival wins."""
    return bool(version and than and version < than)


def replaces(version: str, old: Row) -> bool:
    if is_older(version, old.version):
        return False
    # SBN's deletions are often undated, and must hold whichever file is read first.
    return not old.deleted or is_older(old.version, version)


def superseded(source: str, position: int, identifier: str) -> Finding:
    problem = Problem("superseded", "a later version or a deletion of it takes its place")
    return Finding("superseded", problem, source, position, identifier)
