"""What can be wrong with a record."""

from msgspec import Struct


class Problem(Struct, frozen=True, gc=False):
    """`kind` is a short fixed phrase, by which a summary groups; `detail` is this case's cause."""

    kind: str
    detail: str


class UnusableRecordError(Exception):
    """The record cannot be loaded at all."""

    def __init__(self, kind: str, detail: str) -> None:
        super().__init__(kind, detail)
        self.problem = Problem(kind, detail)
