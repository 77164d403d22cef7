"""Stage one version of each record: the newest by field 005, or else the last read."""

from collections.abc import Iterable

from catalog.problems import Problem
from catalog.unimarc.identity import Identity
from indexer.loads.account import Account, Finding
from indexer.loads.intake import usable
from indexer.loads.staging import Row, Staging
from indexer.loads.viewing import viewed
from indexer.readers import Reading


def stage(
    readings: Iterable[Reading],
    staging: Staging,
    account: Account,
    hide: tuple[str, ...],
    *,
    graphics_only: bool = False,
) -> None:
    for identity, original, outline, place in usable(
        readings, account, graphics_only=graphics_only
    ):
        view = viewed(identity, original, outline, hide)
        if staging.add(view, place):
            continue
        rival = staging.find(identity.kind, identity.id)
        if rival and _replaces(identity, rival):
            staging.remove(rival)
            staging.add(view, place)
            place = (rival.source, rival.position)
        account.note(superseded(*place, identity.id))
    staging.commit()


def is_older(version: str, than: str) -> bool:
    """By field 005. A record without one is never older: the later arrival wins."""
    return bool(version and than and version < than)


def _replaces(new: Identity, old: Row) -> bool:
    if is_older(new.version, old.version):
        return False
    # SBN's deletions are often undated, and must hold whichever file is read first.
    return not old.deleted or is_older(old.version, new.version)


def superseded(source: str, position: int, identifier: str) -> Finding:
    problem = Problem("superseded", "a later version or a deletion of it takes its place")
    return Finding("superseded", problem, source, position, identifier)
