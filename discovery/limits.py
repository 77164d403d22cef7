"""All work is bounded. A request past a limit is refused before the engine is called."""

from catalog.messages import Message

QUERY_CHARACTERS = 2_000  # SBN's ISBD string has at most 1,200
QUERY_WORDS = 300
WILDCARDS = 5
SHORTEST_PREFIX = 2
FILTERS = 20
FILTER_CHARACTERS = 600
PAGE_SIZE = 100
PAGE_DEPTH = 10_000
FACET_VALUES = 10_000
# Under Lucene's default of 1,024.
ENGINE_CLAUSES = 1_000
# A query whose meanings would take more is read literally, which leaves room to rank it.
UNDERSTOOD_CLAUSES = 300


class RequestError(Exception):
    """The request is wrong, or past a limit. `parameter` is the one at fault."""

    def __init__(self, parameter: str, message: str) -> None:
        super().__init__(message)
        self.parameter = parameter


def query_too_long() -> RequestError:
    detail = f"A query may have at most {QUERY_CHARACTERS} characters."
    return RequestError("q", Message("query_characters", most=QUERY_CHARACTERS, detail=detail))
