"""A draft or a record, read once into the form in which each field is compared."""

import re
from typing import Any, NamedTuple

from msgspec.structs import astuple

from analyzers.marks import strip_marks
from catalog.dates import parse_date
from catalog.draft import Draft, Transcription, draft_of
from catalog.record import Citation, Date, Record
from catalog.repertories import read_citations
from discovery.duplicates.fields.books import collation_of, fingerprint_key
from discovery.duplicates.fields.dating import Dating, read_dating
from discovery.duplicates.fields.making import NOT_GRAPHIC, Making, coded_making, typed_making
from discovery.duplicates.fields.publication import statements
from discovery.duplicates.fields.responsibility import Responsibility, read_responsibility
from discovery.duplicates.fields.sets import Belonging, read_belonging
from discovery.duplicates.fields.sizes import Sizes, read_sizes
from discovery.duplicates.fields.states import State, read_state, state_named_in
from discovery.duplicates.fields.titles import Titles, read_titles
from discovery.duplicates.wording.terms import terms_of

_MOST_VARIANTS = 10
# A pasted record or a cell may be of any length; what is compared is not.
_LONGEST_TITLE, _LONGEST_FIELD, _MOST_NAMES = 5_000, 500, 20
_SUPPLIED = re.compile(r"\[[^\]]*\]?")


class Profile(NamedTuple):
    """`id` is set only for a record of the catalogue. `lettering` names the fields that were
    copied from the sheet."""

    id: str
    is_whole: bool
    lettering: frozenset[str]
    titles: Titles
    responsibility: Responsibility
    dating: Dating
    places: tuple[str, ...]
    publishers: tuple[str, ...]
    making: Making
    sizes: Sizes
    state: State
    belonging: Belonging
    citations: tuple[Citation, ...]
    collation: tuple[int, ...]
    fingerprints: tuple[str, ...]

    @property
    def date(self) -> Date:
        return self.dating.issue


def profile_of(source: Draft | Record, *, catalogued: bool = False) -> Profile:
    draft, record = (source, None) if isinstance(source, Draft) else (draft_of(source), source)
    draft = _bounded(draft)
    variants = (
        [v.title[:_LONGEST_TITLE] for v in record.variant_titles if v.nature in "PD"]
        if record
        else []
    )
    titles = read_titles(
        strip_marks(draft.title), strip_marks(draft.other_title), tuple(variants[:_MOST_VARIANTS])
    )
    state = read_state(draft.state)
    if not state.label:
        state = state._replace(label=_state_elsewhere(titles, draft, record).label)
    places = statements(draft.place)
    if record:
        places += tuple([name for term in record.places for name in (term.text, *term.variants)])
    cited = tuple([c for text in draft.repertories for c in read_citations(text)])
    printed = record.fingerprints[:_MOST_NAMES] if record else [draft.fingerprint]
    return Profile(
        id=record.id if record and catalogued else "",
        is_whole=isinstance(source, Record | Transcription),
        lettering=_lettering(draft, record),
        titles=titles,
        responsibility=read_responsibility(draft, record),
        dating=read_dating(record.date if record else parse_date(draft.date)),
        places=places,
        publishers=statements(draft.publisher),
        making=_making(draft, record),
        sizes=read_sizes(draft.dimensions),
        state=state,
        belonging=read_belonging(draft, record),
        citations=record.repertories[:_MOST_NAMES] if record else cited,
        collation=collation_of(record.extent[:_LONGEST_FIELD] if record else draft.material),
        fingerprints=tuple(filter(None, map(fingerprint_key, printed))),
    )


def _lettering(draft: Draft, record: Record | None) -> frozenset[str]:
    """Square brackets mark what the cataloguer supplied. Someone who types may supply anything,
    but hardly a publisher."""
    imprint = f"{draft.place} : {draft.publisher}, {draft.date}"
    copied = _SUPPLIED.sub("", record.areas.publication[:_LONGEST_TITLE] if record else imprint)
    stated = {"place": draft.place, "publisher": draft.publisher, "date": draft.date}
    fields = {f for f, text in stated.items() if any(p in copied for p in statements(text))}
    if record is None and not isinstance(draft, Transcription):
        return frozenset(fields & {"publisher"})
    # A set is a link between records; only a series is named on the sheet.
    in_series = record is None or (record.areas.series and not record.sets)
    others = {"other_title": draft.other_title, "names": draft.responsibility}
    others |= {"series": draft.series, "number": draft.number} if in_series else {}
    return frozenset(fields | {f for f, text in others.items() if _SUPPLIED.sub("", text).strip()})


def _bounded(draft: Draft) -> Draft:
    title, other_title, *rest = astuple(draft)
    return type(draft)(title[:_LONGEST_TITLE], other_title[:_LONGEST_TITLE], *map(_cut, rest))


def _cut(field: Any) -> Any:
    if isinstance(field, str):
        return field[:_LONGEST_FIELD]
    return tuple([text[:_LONGEST_FIELD] for text in field[:_MOST_NAMES]])


def _state_elsewhere(titles: Titles, draft: Draft, record: Record | None) -> State:
    """In the title, after the technique, or at the very start of a note: further on, a note speaks
    of other states."""
    notes = (
        [note.text for note in record.notes if "stat" in note.text[:20].lower()] if record else []
    )
    texts = [titles.whole, terms_of(draft.technique), *(terms_of(note[:30])[:2] for note in notes)]
    return next((state for state in map(state_named_in, texts) if state.label), State())


def _making(draft: Draft, record: Record | None) -> Making:
    if record is None:
        return typed_making(draft.material, draft.technique, draft.support, draft.colour)
    details, extent = record.physical_details[:_LONGEST_FIELD], record.extent[:_LONGEST_FIELD]
    making = coded_making(record.graphic, details, extent)
    is_book = record.record_type == "a" and not record.is_graphic and not making.techniques
    return making._replace(material=NOT_GRAPHIC, kind=NOT_GRAPHIC) if is_book else making
