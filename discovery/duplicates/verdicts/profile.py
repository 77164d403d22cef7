"""A draft or a record, read once into the form in which each field is compared."""

from typing import Any, NamedTuple

from msgspec.structs import astuple

from analyzers.marks import strip_marks
from catalog.dates import parse_date
from catalog.draft import Draft, draft_of
from catalog.record import Date, Record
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


class Profile(NamedTuple):
    """`id` is set only for a record of the catalogue."""

    id: str
    titles: Titles
    responsibility: Responsibility
    date: Date
    places: tuple[str, ...]
    publishers: tuple[str, ...]
    making: Making
    sizes: Sizes
    state: State
    belonging: Belonging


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
        state = state._replace(label=_state_elsewhere(titles, record).label)
    places = statements(draft.place)
    if record:
        places += tuple([name for term in record.places for name in (term.text, *term.variants)])
    return Profile(
        id=record.id if record and catalogued else "",
        titles=titles,
        responsibility=read_responsibility(draft, record),
        date=record.date if record else parse_date(draft.date),
        places=places,
        publishers=statements(draft.publisher),
        making=_making(draft, record),
        sizes=read_sizes(draft.dimensions),
        state=state,
        belonging=read_belonging(draft, record),
    )


def _bounded(draft: Draft) -> Draft:
    title, other_title, *rest = astuple(draft)
    return type(draft)(title[:_LONGEST_TITLE], other_title[:_LONGEST_TITLE], *map(_cut, rest))


def _cut(field: Any) -> Any:
    if isinstance(field, str):
        return field[:_LONGEST_FIELD]
    return tuple([text[:_LONGEST_FIELD] for text in field[:_MOST_NAMES]])


def _state_elsewhere(titles: Titles, record: Record | None) -> State:
    """In the title, or at the very start of a note: further on, a note speaks of other states."""
    notes = (
        [note.text for note in record.notes if "stat" in note.text[:20].lower()] if record else []
    )
    texts = [titles.whole, *(terms_of(note[:30])[:2] for note in notes)]
    return next((state for state in map(state_named_in, texts) if state.label), State())


def _making(draft: Draft, record: Record | None) -> Making:
    if record is None:
        return typed_making(draft.material, draft.technique, draft.support, draft.colour)
    details, extent = record.physical_details[:_LONGEST_FIELD], record.extent[:_LONGEST_FIELD]
    making = coded_making(record.graphic, details, extent)
    is_book = record.record_type == "a" and not record.is_graphic and not making.techniques
    return making._replace(material=NOT_GRAPHIC, kind=NOT_GRAPHIC) if is_book else making
