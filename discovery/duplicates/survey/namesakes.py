"""Headings that are probably one person: `Piranesi, G.B.` and `Piranesi, Giovanni Battista`."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from analyzers.words import tokens
from catalog.record import Name
from discovery.duplicates.fields.persons import QUALIFIERS, Person, read_person, same_person
from discovery.duplicates.survey.neighbourhood import neighbours
from discovery.duplicates.wording.spelling import modern

_SUREST_FIRST = ("same", "variant_name", "name_form", "typo")


class NameInUse(NamedTuple):
    name: Name
    records: int


class SameName(NamedTuple):
    """Pairs, not groups: `Rossi, G.` may be either of two people."""

    first: NameInUse
    second: NameInUse
    rule: str


def likely_same_names(names: Mapping[str, NameInUse]) -> list[SameName]:
    used = sorted(names.values(), key=lambda entry: (entry.name.sort_key, entry.name.value))
    keys = ({key for form in _forms(entry.name) for key in _keys(form)} for entry in used)
    pairs = ((used[a], used[b]) for a, b in neighbours(keys))
    found = [SameName(a, b, rule) for a, b in pairs if (rule := _rule(a.name, b.name))]
    return sorted(
        found, key=lambda pair: (_SUREST_FIRST.index(pair.rule), pair.first.name.sort_key)
    )


def _forms(name: Name) -> list[Person]:
    return [read_person(name.heading), *(read_person(form.heading) for form in name.variants)]


def _parts(person: Person) -> tuple[list[str], list[str]]:
    """Surname and forenames."""
    words = [term.token for term in person.words]
    surname = person.surname or set(words[-1:])
    return [w for w in words if w in surname], [w for w in words if w not in surname]


def _keys(person: Person) -> Iterator[str]:
    surname, forenames = _parts(person)
    if surname:
        yield f"{modern(surname[-1])},{''.join(forenames)[:1]}"
        yield " ".join(sorted(surname + forenames))
        if forenames:
            yield f"{surname[0][:2]}.{' '.join(forenames)}"


def _rule(a: Name, b: Name) -> str | None:
    if a.is_person != b.is_person:
        return None
    (ours, *our_variants), (theirs, *their_variants) = _forms(a), _forms(b)
    if rule := _likely(ours, theirs, is_person=a.is_person):
        return rule
    crossed = [(ours, form) for form in their_variants] + [(form, theirs) for form in our_variants]
    is_variant = any(_likely(x, y, is_person=a.is_person) for x, y in crossed)
    return "variant_name" if is_variant else None


def _likely(a: Person, b: Person, *, is_person: bool) -> str | None:
    """Stricter than for two descriptions, where a title and a size agree as well."""
    rule = same_person(a, b)
    if rule not in _SUREST_FIRST or _are_told_apart(a, b):
        return None
    if sorted(a.words) == sorted(b.words):
        return rule
    (_, ours), (_, theirs) = _parts(a), _parts(b)
    is_in_order = bool(ours and theirs) and all(
        x[0] == y[0] for x, y in zip(ours, theirs, strict=False)
    )
    if not is_person or not is_in_order:
        return None
    if rule == "typo":
        differing = {term.token for term in a.words} ^ {term.token for term in b.words}
        lengths = {len(word) for word in differing}
        # A letter lost or doubled. One letter for another makes another surname.
        return rule if len(differing) == len(lengths) == 2 and min(lengths) > 5 else None
    return rule


def _are_told_apart(a: Person, b: Person) -> bool:
    """Someone gave them different qualifiers: `<Milano>` and `<Parma>`."""
    if a.years and b.years:
        return abs(a.years[0] - b.years[0]) > 2
    ours, theirs = (tokens(" ".join(QUALIFIERS.findall(person.text))) for person in (a, b))
    return bool(ours and theirs) and ours != theirs
