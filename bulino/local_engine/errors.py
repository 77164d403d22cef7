"""The one error that this package raises."""


class EngineStartError(Exception):
    """The local engine could not start. The message gives the cause, and the log if one exists."""
