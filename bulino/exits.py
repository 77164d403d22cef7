"""How a command ends."""

from enum import IntEnum


class Status(IntEnum):
    DONE = 0
    FAILED = 1
    WRONG_USAGE = 2
    SOME_REJECTED = 3


class CommandError(Exception):
    """Shown as one message, without a traceback."""

    status = Status.FAILED


class UsageError(CommandError):
    status = Status.WRONG_USAGE
