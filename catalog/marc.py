"""A MARC record as fields and subfields, whatever its flavour or container.

pymarc's objects cost several times a whole load's budget for each record, so this is our own.
"""

from collections.abc import Iterable

from msgspec import Struct

FIELD_END = "\x1e"
SUBFIELD_START = "\x1f"
LEADER_LENGTH = 24


class Field(Struct, frozen=True, gc=False):
    """`content` is as in ISO 2709: a control field's text, or indicators and subfields."""

    tag: str
    content: str

    @classmethod
    def of(cls, tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> "Field":
        parts = (f"{SUBFIELD_START}{code}{value}" for code, value in subfields)
        return cls(tag, indicators + "".join(parts))

    @property
    def is_control(self) -> bool:
        return self.tag < "010"

    @property
    def indicators(self) -> str:
        return self.content[:2]

    @property
    def subfields(self) -> list[tuple[str, str]]:
        """Codes and values in order. Values are not trimmed: some have fixed widths."""
        return [(part[0], part[1:]) for part in self.content.split(SUBFIELD_START)[1:] if part]

    def values(self, codes: str) -> list[str]:
        parts = self.content.split(SUBFIELD_START)[1:]
        return [part[1:] for part in parts if part and part[0] in codes]

    def first(self, code: str) -> str:
        return self.content.partition(SUBFIELD_START + code)[2].partition(SUBFIELD_START)[0]


class MarcRecord(Struct, frozen=True, gc=False):
    leader: str
    fields: list[Field]

    @classmethod
    def from_text(cls, text: str) -> "MarcRecord":
        leader, *fields = text.split(FIELD_END)
        return cls(leader, [Field(field[:3], field[3:]) for field in fields])

    def to_text(self) -> str:
        """The stored form: the leader, then each tag and content, joined by field ends."""
        return FIELD_END.join([self.leader, *(field.tag + field.content for field in self.fields)])

    def all(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]

    def field(self, tag: str) -> Field | None:
        for field in self.fields:  # twice as quick as next() on a generator, and called often
            if field.tag == tag:
                return field
        return None

    def control(self, tag: str) -> str:
        field = self.field(tag)
        return field.content if field else ""

    def first(self, tag: str, code: str) -> str:
        field = self.field(tag)
        return field.first(code) if field else ""
