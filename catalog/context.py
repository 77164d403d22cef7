"""Complete a record from the authority file and from the sets that it belongs to."""

from collections.abc import Callable
from typing import Protocol

from msgspec.structs import replace

from analyzers.sort_keys import TITLE_KEY_LENGTH
from catalog.record import Authority, Link, Name, Record, Term
from catalog.unimarc.antiquarian import is_designation
from catalog.unimarc.names import distinct_names, with_inherited, with_variants

# SBN has three levels. The limit also ends a chain of links that runs in a circle.
DEEPEST_HIERARCHY = 5


class Context(Protocol):
    """The rest of the catalogue, as far as one record needs it."""

    @property
    def authority(self) -> Callable[[str], Authority | None]: ...

    @property
    def record(self) -> Callable[[str], Record | None]: ...

    def listing_set(self, identifier: str) -> Link | None:
        """The set that lists this record among its parts."""

    def identifier_of(self, name: Name) -> str:
        """For a name that has none: the identifier of the one name that can be meant."""


class Alone:
    """The context of a record that is read on its own."""

    def authority(self, identifier: str) -> None:
        return None

    def record(self, identifier: str) -> None:
        return None

    def listing_set(self, identifier: str) -> None:
        return None

    def identifier_of(self, name: Name) -> str:
        return ""


def in_context(record: Record, context: Context) -> Record:
    record = replace(record, sets=_sets(record, context))
    if record.nature == "W":
        record = _as_volume(record, context)
    return replace(
        record,
        names=distinct_names([_accepted_name(name, context) for name in record.names]),
        subjects=tuple([_accepted_term(t, context) if t.id else t for t in record.subjects]),
        places=tuple([_accepted_term(t, context) if t.id else t for t in record.places]),
        series=tuple([_retitled(link, context) for link in record.series]),
    )


def _as_volume(record: Record, context: Context) -> Record:
    """A volume with no title of its own takes title and authors from the sets above it."""
    title, filing, area, names = record.title, record.filing, record.areas.title, record.names
    key, is_titled = record.sort_key, False
    for link in reversed(record.sets):
        above = context.record(link.id) if link.id else None
        names = with_inherited(names, above.names) if above else names
        if link.filing and not is_titled:
            start = link.title if link.title.endswith(".") else f"{link.title}."
            title, area, filing = f"{start} {title}", f"{start} {area}", f"{link.filing} {filing}"
            key = link.filing[:TITLE_KEY_LENGTH].rstrip()
            is_titled = above.nature != "W" if above else not is_designation(link.title)
    areas = replace(record.areas, title=area)
    return replace(record, title=title, sort_key=key, filing=filing, areas=areas, names=names)


def dependencies(record: Record) -> list[str]:
    """The records and authorities whose change would change this record."""
    entries = (record.names, record.subjects, record.places, record.series, record.sets)
    return [entry.id for group in entries for entry in group if entry.id]


def _accepted_name(name: Name, context: Context) -> Name:
    if not name.id and (identifier := context.identifier_of(name)):
        name = replace(name, id=identifier)
    authority = context.authority(name.id) if name.id else None
    if authority is None or authority.kind != "name":
        return name
    name = replace(
        name, heading=authority.heading, sort_key=authority.sort_key, type=authority.type
    )
    return with_variants(name, authority.variants) if authority.variants else name


def _accepted_term(term: Term, context: Context) -> Term:
    authority = context.authority(term.id)
    if authority is None or authority.kind not in ("place", "subject"):
        return term
    variants = (*term.variants, *(form.heading for form in authority.variants))
    return Term(authority.heading, term.id, tuple(dict.fromkeys(variants)))


def _retitled(link: Link, context: Context) -> Link:
    target = context.record(link.id) if link.id else None
    if target is None:
        return link
    return replace(link, title=target.title, filing=target.filing, loaded=True)


def _own_sets(record: Record, context: Context) -> tuple[Link, ...]:
    listing = context.listing_set(record.id)
    if listing is None:
        return record.sets
    if all(link.id != listing.id for link in record.sets):
        return (*record.sets, listing)
    return tuple(
        replace(s, sequence=s.sequence or listing.sequence) if s.id == listing.id else s
        for s in record.sets
    )


def _sets(record: Record, context: Context) -> tuple[Link, ...]:
    """Climb from the nearest set, trusting each set's own record over what its parts say."""
    chain: list[Link] = []
    above = list(_own_sets(record, context))
    seen = {record.id}
    while above and len(chain) < DEEPEST_HIERARCHY:
        link = above.pop()
        if link.value in seen:
            continue
        seen.add(link.value)
        target = context.record(link.id) if link.id else None
        if target is not None:
            further = _own_sets(target, context)
            # A 462 whose target names this record as its set was pointing down.
            if further and further[-1].id == record.id and above:
                continue
            above = list(further) or above
        chain.append(_retitled(link, context) if target else link)
    return tuple(reversed(chain))
