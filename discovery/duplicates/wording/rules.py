"""What a comparison of one field finds. The rules and their wording are in `tables/rules.tsv`."""

from typing import Literal, NamedTuple, cast

from catalog.codes import Language
from discovery.duplicates.wording.lexicon import rows

Outcome = Literal["agrees", "minor", "major", "unknown"]

_TABLE = rows("rules")
_KINDS = {code: kind for code, kind, *_ in _TABLE}
_WORDING = {code: {"it": italian, "en": english} for code, _, italian, english in _TABLE}
_FIELDS = {field: {"it": italian, "en": english} for field, italian, english in rows("fields")}


def field_label(field: str, language: Language) -> str:
    return _FIELDS[field][language]


def wording(rule: str, language: Language) -> str:
    return _WORDING[rule][language]


class Finding(NamedTuple):
    rule: str
    also: tuple[str, ...] = ()  # lesser rules that apply too
    words: frozenset[str] = frozenset()  # the tokens in which the two sides differ
    distance: int = 0  # between two sizes in millimetres, or two dates in years
    variant: str = ""  # the record's variant title that matched

    @property
    def outcome(self) -> Outcome:
        """A doubt is neither for nor against, but someone has to look."""
        return "unknown" if self.is_doubt else cast(Outcome, _KINDS[self.rule])

    @property
    def is_doubt(self) -> bool:
        return _KINDS[self.rule] == "doubt"

    @property
    def is_major(self) -> bool:
        return _KINDS[self.rule] == "major"

    @property
    def matches(self) -> bool:
        return _KINDS[self.rule] in ("agrees", "minor")

    def explained(self, language: Language) -> str:
        return " ".join(wording(rule, language) for rule in (self.rule, *self.also))


SAME = Finding("same")
NOT_GIVEN = Finding("not_given")
NOT_IN_DRAFT = Finding("not_in_draft")
NOT_IN_RECORD = Finding("not_in_record")


def missing(ours: object, theirs: object) -> Finding:
    """For a field that one side or both leave empty."""
    return NOT_IN_RECORD if ours else NOT_IN_DRAFT if theirs else NOT_GIVEN
