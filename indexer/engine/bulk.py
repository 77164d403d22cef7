"""Writing documents in bulk.

opensearch-py's helpers serialise with the standard library and retry only status 429; a load
needs the speed of msgspec, and must also outlast the loss of a node.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import msgspec

from indexer.engine.connection import (
    BUSY_STATUSES,
    EngineError,
    EngineUnavailableError,
    Json,
    Pauses,
    cure_for,
)
from indexer.engine.store import Part, Store

_REQUEST_BYTES = 2_000_000
_encode_lines = msgspec.json.Encoder().encode_lines


class Action(NamedTuple):
    id: str
    lines: bytes


def put(identifier: str, document: Json) -> Action:
    return _action(identifier, {"index": {"_id": identifier}}, document)


def patch(identifier: str, fields: Json) -> Action:
    return _action(identifier, {"update": {"_id": identifier}}, {"doc": fields})


def delete(identifier: str) -> Action:
    return _action(identifier, {"delete": {"_id": identifier}})


def _action(identifier: str, *lines: Json) -> Action:
    return Action(identifier, _encode_lines(lines))


def write(store: Store, part: Part, actions: Iterable[Action]) -> None:
    """Write all, or fail."""
    for identifier, reason in write_each(store, part, actions).items():
        raise EngineError(f"The search engine refused '{identifier}' in {part}: {reason}")


def write_each(store: Store, part: Part, actions: Iterable[Action]) -> dict[str, str]:
    """Write what the engine accepts, and return why it refused the rest, by identifier."""
    refused: dict[str, str] = {}
    for pending in _requests(actions):
        pauses = Pauses(store.engine.patience)
        while failures := _send(store, part, pending):
            pending, reason = [], ""
            for action, status, reason in failures:
                if status == 400:
                    refused[action.id] = reason
                elif (cure := cure_for(status, reason)) or status not in (*BUSY_STATUSES, 500):
                    told = f"The search engine refused to write: {reason}. {cure}"
                    raise EngineError(told.rstrip(), status)
                else:
                    pending.append(action)
            if not pending:
                break
            if not pauses.wait():
                raise EngineUnavailableError(f"The search engine keeps failing to write: {reason}")
    return refused


def _requests(actions: Iterable[Action]) -> Iterator[list[Action]]:
    request: list[Action] = []
    size = 0
    for action in actions:
        request.append(action)
        size += len(action.lines)
        if size >= _REQUEST_BYTES:
            yield request
            request, size = [], 0
    if request:
        yield request


def _send(store: Store, part: Part, actions: list[Action]) -> list[tuple[Action, int, str]]:
    body = b"".join([action.lines for action in actions])
    wanted = "errors,items.*.status,items.*.error"
    try:
        answer = store.engine.request(
            "POST", f"/{store.index(part)}/_bulk", body, filter_path=wanted
        )
    except EngineError as error:
        if error.status != 413:
            raise
        if len(actions) == 1:
            return [(actions[0], 400, str(error))]
        half = len(actions) // 2
        return _send(store, part, actions[:half]) + _send(store, part, actions[half:])
    if not answer["errors"]:
        return []
    outcomes = (next(iter(item.values())) for item in answer["items"])
    # Deleting what is absent has status 404 but no error.
    return [
        (action, outcome["status"], str(outcome["error"].get("reason")))
        for action, outcome in zip(actions, outcomes, strict=True)
        if "error" in outcome
    ]
