"""The arguments of a request, checked; and the resumption token, which stands for them."""

import re
from contextlib import suppress
from datetime import UTC, datetime
from typing import NamedTuple

import msgspec

from discovery.cursor import Values, read_cursor, write_cursor
from discovery.limits import RequestError

TOKEN = "resumptionToken"
_ABSENT = " "  # a cursor has no null
_LISTING = ({"metadataPrefix"}, {"from", "until", "set"})
# The required and the optional arguments.
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), set()),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
_RESUMABLE = ("ListSets", "ListIdentifiers", "ListRecords")
_NAME = r"[A-Za-z0-9_.!~*'()-]+"
# These are echoed in the response, whose schema allows nothing else.
_SYNTAX = {"metadataPrefix": _NAME, "set": f"{_NAME}(:{_NAME})*"}
_DAY = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_SECOND = re.compile(_DAY.pattern + r"T[0-9]{2}:[0-9]{2}:[0-9]{2}Z")


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


def checked(given: list[tuple[str, str]]) -> dict[str, str]:
    verbs = [value for name, value in given if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb of: {', '.join(_VERBS)}.")
    arguments, verb = dict(given), verbs[0]
    if len(arguments) < len(given):
        raise OaiError("badArgument", "An argument is repeated.")
    required, optional = _VERBS[verb]
    if TOKEN in arguments and verb in _RESUMABLE:
        verb, required, optional = f"{verb} with a {TOKEN}", {TOKEN}, set()
    if illegal := arguments.keys() - required - optional - {"verb"}:
        raise OaiError("badArgument", f"{verb} does not take '{min(illegal)[:50]}'.")
    if missing := required - arguments.keys():
        raise OaiError("badArgument", f"{verb} needs {' and '.join(sorted(missing))}.")
    for name, value in arguments.items():
        if not re.fullmatch(_SYNTAX.get(name, "(?s).+"), value):
            raise OaiError("badArgument", f"The value of {name} is empty or malformed.")
    return arguments


def datestamp(seconds: int) -> str:
    return f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%dT%H:%M:%SZ}"


class Listing(NamedTuple):
    """A list, and how far it has been read. No state is kept, so a token outlives a rebuild."""

    prefix: str
    set: str
    since: int | None
    until: int | None
    response_date: int
    cursor: str = ""
    passed: int = 0

    @classmethod
    def of(cls, arguments: dict[str, str], response_date: int) -> "Listing":
        if TOKEN in arguments:
            return cls._resumed(arguments[TOKEN])
        first, last = arguments.get("from"), arguments.get("until")
        since, until = _seconds("from", first, "00:00:00"), _seconds("until", last, "23:59:59")
        if first and last and len(first) != len(last):
            raise OaiError("badArgument", "from and until must have the same granularity.")
        if first and last and first > last:
            raise OaiError("badArgument", "from is later than until.")
        prefix, spec = arguments["metadataPrefix"], arguments.get("set", "")
        return cls(prefix, spec, since, until, response_date)

    @classmethod
    def _resumed(cls, token: str) -> "Listing":
        try:
            values = read_cursor(TOKEN, token, Values)
            return msgspec.convert([None if value == _ABSENT else value for value in values], cls)
        except (RequestError, msgspec.ValidationError):
            raise bad_token() from None

    @property
    def token(self) -> str:
        return write_cursor(TOKEN, [_ABSENT if value is None else value for value in self])


def bad_token() -> OaiError:
    message = "The token is damaged, or has expired with an upgrade. Start the list again."
    return OaiError("badResumptionToken", message)


def _seconds(name: str, text: str | None, time_of_day: str) -> int | None:
    if text is None:
        return None
    moment = f"{text}T{time_of_day}Z" if _DAY.fullmatch(text) else text
    if _SECOND.fullmatch(moment):
        with suppress(ValueError):
            return int(datetime.fromisoformat(moment).timestamp())
    raise OaiError("badArgument", f"{name} must be YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.")
