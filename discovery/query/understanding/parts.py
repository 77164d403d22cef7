"""A query as it was understood: its parts, and the other words that each may be found by."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from analyzers.query_text import TypedWord
from catalog.codes import Language
from discovery.query.tree import Query
from discovery.query.understanding.periods import Period
from discovery.query.understanding.vocabulary import Kind


class Closeness(IntEnum):
    SAME_WORD = 0
    SPELLING = 1
    TRANSLATION = 2
    SYNONYM = 3
    NARROWER = 4


class OtherWord(NamedTuple):
    """`forms` are tokens. Those in `false_friends` mean something else in language `foreign`.

    It is looked for among the common words, and in the field of proper names `also_in`.
    """

    text: str
    forms: tuple[str, ...]
    closeness: Closeness
    false_friends: frozenset[str] = frozenset()
    foreign: str = ""
    also_in: str = ""


class Maker(IntEnum):
    """How readily words are taken for the name of who made the work."""

    NO = 0
    AS_SURNAME = 1
    AS_ANY_NAME = 2
    ASKED_FOR = 3


@dataclass(frozen=True)
class Part:
    """`start` and `end` are offsets in what was typed; `lead` is where its small words begin.

    A part that is not `required` only ranks. A `frame`, as `view` in `view of Rome`, need not be
    in a record whose title or subjects have the next part. With `only_with`, a record that lacks
    those words must have this part as a name.
    """

    text: str
    lead: int
    start: int
    end: int
    words: tuple[TypedWord, ...]
    others: tuple[OtherWord, ...] = ()
    kind: Kind | None = None
    period: Period | None = None
    maker: Maker = Maker.NO
    is_known: bool = False
    is_plural: bool = False
    required: bool = True
    frame: bool = False
    only_with: tuple[TypedWord, ...] = ()

    @property
    def is_coded(self) -> bool:
        return bool(self.kind or self.period)

    def close(self, *closeness: Closeness) -> list[OtherWord]:
        return [other for other in self.others if other.closeness in closeness]

    @property
    def key(self) -> str:
        return " ".join(word.token for word in self.words)


@dataclass(frozen=True)
class Reading:
    """`words` are all the plain words, the small ones too; `rest` are the phrases and fields."""

    typed: str
    start: int
    end: int
    words: tuple[TypedWord, ...]
    parts: tuple[Part, ...]
    rest: tuple[Query, ...]
    language: Language

    @property
    def small_words(self) -> list[TypedWord]:
        in_parts = {word for part in self.parts for word in part.words}
        return [word for word in self.words if not word.optional and word not in in_parts]

    @property
    def runs(self) -> list[list[Part]]:
        """Neighbouring plain parts, which together may be one name."""
        runs: list[list[Part]] = []
        for before, part in zip((None, *self.parts), self.parts, strict=False):
            if part.is_coded or not part.required:
                continue
            if runs and runs[-1][-1] is before and part.lead == part.start:
                runs[-1].append(part)
            else:
                runs.append([part])
        return runs

    def without(self, *dropped: Part) -> str:
        """What was typed, less these parts and the small words that led to them."""
        pieces, done = [], self.start
        for part in self.parts:
            if part in dropped:
                pieces.append(self.typed[done : part.lead])
                done = part.end
            elif done > self.start and not "".join(pieces).strip():
                pieces, done = [], part.start
        kept = " ".join([*pieces, self.typed[done : self.end]]).strip(" ,;-'’")
        if all(part in dropped for part in self.parts):
            kept = ""
        return " ".join(f"{self.typed[: self.start]} {kept} {self.typed[self.end :]}".split())
