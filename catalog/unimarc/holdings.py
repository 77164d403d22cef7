"""Who holds a record: its copies, each with its own notes and digital copies."""

import re
from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from analyzers.index_text import code_key
from analyzers.marks import strip_marks
from catalog.marc import Field
from catalog.record import DigitalCopy, Holding, Note
from catalog.unimarc.copy_fields import COPY_TAGS, read_copy
from catalog.unimarc.digital import linked_copies
from catalog.unimarc.names import read_heading
from catalog.unimarc.notes import COPY_NOTE_TAGS, read_note
from catalog.unimarc.polo_copies import polo_copies
from catalog.unimarc.text import Fields

_LONGEST_CODE = 200
_ISIL = r"[A-Z]{2}-[\w/-]{1,11}|[A-Z]{2}\d{4}"
# $5 names a library and, after a colon or a space, one of its copies.
_OWNER = re.compile(rf"\s*(?:({_ISIL})(?![\w/-])|([^:]*))[\s:]*(.*)", re.DOTALL)
_FORMER_OWNER_TAGS = ("702", "712")
_TAGS = COPY_TAGS | {"850", "950", "956", "960", *COPY_NOTE_TAGS}


class Copies(NamedTuple):
    """`notes` are on some copy, but do not say which."""

    holdings: tuple[Holding, ...] = ()
    notes: tuple[Note, ...] = ()
    digital: tuple[DigitalCopy, ...] = ()


def read_copies(fields: Fields) -> Copies:
    if _TAGS.isdisjoint(fields):
        return Copies()
    copies = _Copies()
    for copy in polo_copies(fields) if "950" in fields or "960" in fields else ():
        copies.add(copy, "950")
    for tag in sorted(COPY_TAGS.intersection(fields), reverse=True):  # items before their shelves
        for field in fields[tag]:
            if found := read_copy(field):
                copies.add(found, tag)
    if "977" in fields or not copies.held:
        for field in fields.get("850", ()):
            for isil in field.values("a"):
                copies.add(Holding(isil), "850")
    notes = [
        note
        for tag in COPY_NOTE_TAGS
        for field in fields.get(tag, ())
        if (note := read_note(field)) and not copies.annotate(field, note)
    ]
    for field in (f for tag in _FORMER_OWNER_TAGS for f in fields.get(tag, ()) if f.first("5")):
        if owner := read_heading(field, is_body=field.tag == "712"):
            copies.annotate(field, Note(owner.heading, "provenance"))
    digital = [found for copy in copies.held for found in copy.digital_copies]
    for field in fields.get("956", ()):
        digital += copies.link(field)
    digital += [found for field in fields.get("899", ()) for found in linked_copies(field)]
    held = (copy for copy in copies.held if copy.library or copy.shelfmark or copy.inventory)
    return Copies(tuple(dict.fromkeys(held)), tuple(notes), tuple(digital))


@lru_cache(maxsize=10_000)
def _library(code: str) -> str:
    return strip_marks(code).removeprefix("IT-")[:_LONGEST_CODE]


class _Copies:
    def __init__(self) -> None:
        self.held: list[Holding] = []
        self._tags: list[str] = []
        self._items: dict[str, int] = {}

    def add(self, copy: Holding, tag: str) -> None:
        """What another kind of field has told of already is merged with that."""
        library, _, item = copy.library.partition(":") if tag == "930" else (copy.library, "", "")
        copy = replace(copy, library=_library(library))
        others = range(len(self.held)) if self._tags[:1] != [tag] else ()
        same = [at for at in others if self._tags[at] != tag and self._is_told(copy, at)]
        for at in same:
            self.held[at] = _merged(self.held[at], copy, is_first=at == same[0])
        if not same:
            self._items[item] = len(self.held)
            self.held.append(copy)
            self._tags.append(tag)

    def _is_told(self, copy: Holding, at: int) -> bool:
        known = self.held[at]
        if not copy.shelfmark:
            return not copy.inventory and copy.library == known.library
        # FOLIO and Alma name the library one way in 852, and another in their own fields.
        is_same_library = copy.library == known.library or self._tags[at] in ("952", "AVA")
        return is_same_library and code_key(copy.shelfmark) == code_key(known.shelfmark)

    def annotate(self, field: Field, note: Note) -> bool:
        """False when the field does not say which copy the note is about."""
        at = self._named(field)
        if at is not None and all(note.text not in known.text for known in self.held[at].notes):
            self.held[at] = replace(self.held[at], notes=(*self.held[at].notes, note))
        return at is not None

    def _named(self, field: Field) -> int | None:
        found = _OWNER.fullmatch(field.first("5"))
        isil, other, mark = (strip_marks(part) for part in found.groups("")) if found else [""] * 3
        library, inventory = _library(isil or other), strip_marks(field.first("9"))
        if mark and mark in self._items:
            return self._items[mark]
        own = [at for at, c in enumerate(self.held) if library in (c.library, c.name) and library]
        if exact := self._with_marks(
            own or range(len(self.held) if not isil else 0), inventory, mark
        ):
            return exact[0]
        if len(own) == 1 and not (mark and self.held[own[0]].shelfmark):
            copy = self.held[own[0]]
            self.held[own[0]] = replace(copy, shelfmark=copy.shelfmark or mark)
            return own[0]
        if not own and not isil:
            return 0 if len(self.held) == 1 else None
        if not mark and (whole := [at for at in own if not self.held[at].shelfmark]):
            return whole[0]
        known = self.held[own[0]] if own else Holding(library)
        self.held.append(Holding(known.library, known.name, mark, town=known.town))
        self._tags.append(field.tag)
        return len(self.held) - 1

    def _with_marks(self, among: range | list[int], inventory: str, shelfmark: str) -> list[int]:
        """The copies with that inventory number, or failing that with that shelfmark."""
        for mark, attribute in (
            (inventory, "inventory"), (shelfmark, "shelfmark"), (shelfmark, "inventory")
        ):  # fmt: skip
            key = _mark_key(mark)
            if key and (
                same := [at for at in among if _mark_key(getattr(self.held[at], attribute)) == key]
            ):
                return same
        return []

    def link(self, field: Field) -> tuple[DigitalCopy, ...]:
        """956: a digital copy, and the inventory number or shelfmark of what it reproduces."""
        found, inventory = linked_copies(field), field.first("e")
        everyone = range(len(self.held))
        # The inventory number may be led by the library's code.
        named = self._with_marks(everyone, inventory, "") or self._with_marks(
            everyone, inventory[3:], field.first("z")
        )
        for at in named[:1]:
            copy = self.held[at]
            self.held[at] = replace(copy, digital_copies=(*copy.digital_copies, *found))
        return found


def _mark_key(mark: str) -> str:
    return code_key(re.sub(r"(?<!\d)0+(?=\d)", "", mark))


def _merged(known: Holding, more: Holding, *, is_first: bool) -> Holding:
    """A library's digital copy goes to the first of its items, not to each."""
    is_isil = re.fullmatch(_ISIL, more.library)
    return replace(
        known,
        library=more.library if is_isil else known.library,
        name=known.name or more.name,
        town=known.town or more.town,
        place=known.place or more.place,
        former_shelfmark=known.former_shelfmark or more.former_shelfmark,
        incomplete=known.incomplete or (more.incomplete and is_first),
        notes=tuple(dict.fromkeys(known.notes + more.notes * is_first)),
        digital_copies=tuple(dict.fromkeys(known.digital_copies + more.digital_copies * is_first)),
    )
