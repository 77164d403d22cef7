"""Names: fields 700 to 712, and their variant forms in 790 and 791."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import cast

from msgspec.structs import replace

from analyzers.marks import strip_name_marks
from analyzers.sort_keys import join_name_prefix, name_key, text_key
from catalog import codes
from catalog.identifiers import short_id
from catalog.marc import Field
from catalog.record import Name, NameForm, NameType
from catalog.unimarc.text import Fields

# Each with its kind of responsibility.
NAME_TAGS = {
    "700": 1, "710": 1, "720": 1, "701": 2, "711": 2, "721": 2,
    "702": 3, "712": 3, "716": 3, "722": 3,
}  # fmt: skip
MATERIAL_PRODUCTION = frozenset(["610", "620", "650", "750"])
_BLANK_YEAR = re.compile(r"-\s+(?=>|$)")
_LONGEST_HEADING = 500


def read_names(fields: Fields) -> tuple[Name, ...]:
    """One entry for each name, with all its roles and variant forms."""
    names: dict[str, Name] = {}
    for tag in NAME_TAGS:
        for field in fields.get(tag, ()):
            if name := _linked_name(tag, field.content):
                names[name.value] = _merged(names.get(name.value), name)
    for field in (*fields.get("790", ()), *fields.get("791", ())):
        variant = read_heading(field, is_body=field.tag == "791")
        accepted = _accepted_name(field, list(names.values()))
        if variant and accepted:
            names[accepted.value] = with_variants(accepted, (as_form(variant),))
    return tuple(names.values())


def with_inherited(own: tuple[Name, ...], of_set: tuple[Name, ...]) -> tuple[Name, ...]:
    """A volume with no title of its own is by its set's authors, unless it names its own."""
    if any(name.responsibility in (1, 2) for name in own):
        return own
    authors = (name for name in of_set if name.responsibility in (1, 2))
    return distinct_names((*authors, *own))


def distinct_names(names: Iterable[Name]) -> tuple[Name, ...]:
    distinct: dict[str, Name] = {}
    for name in names:
        distinct[name.value] = _merged(distinct.get(name.value), name)
    return tuple(distinct.values())


def as_form(name: Name) -> NameForm:
    return NameForm(name.heading, name.sort_key, name.id)


def with_variants(name: Name, variants: tuple[NameForm, ...]) -> Name:
    forms = {form.heading: form for form in (*name.variants, *variants)}
    forms.pop(name.heading, None)
    return replace(name, variants=tuple(forms.values()))


def _merged(known: Name | None, name: Name) -> Name:
    if known is None:
        return name
    return replace(known, roles=tuple(dict.fromkeys(known.roles + name.roles)))


def _accepted_name(variant: Field, names: list[Name]) -> Name | None:
    """The heading in $z is a variant's only tie to its name. With $y it is a see-also link."""
    if variant.first("y"):
        return None
    accepted = text_key(strip_name_marks(variant.first("z"))).replace(" ", "")
    keyed = [(text_key(name.heading).replace(" ", ""), name) for name in names]
    matches = [name for key, name in keyed if key == accepted] or [
        name for key, name in keyed if key.startswith(accepted) or accepted.startswith(key)
    ]
    return matches[0] if matches and (accepted or len(names) == 1) else None


@lru_cache(maxsize=10_000)
def _linked_name(tag: str, content: str) -> Name | None:
    field = Field(tag, content)
    name = read_heading(field, is_body=tag[1] == "1")
    if name is None:
        return None
    relators = (code.strip() for code in field.values("4"))
    roles = tuple(dict.fromkeys(code for code in relators if code in codes.table("role")))
    responsibility = NAME_TAGS[tag]
    if responsibility == 3 and roles and MATERIAL_PRODUCTION.issuperset(roles):
        responsibility = 4
    stated = local_values(field, "responsibility")
    if stated and stated[0] in ("0", "1", "2", "3", "4"):
        responsibility = int(stated[0])
    uncertain = "uncertain" in field.values("9")
    return replace(name, roles=roles, responsibility=responsibility, uncertain=uncertain)


def local_values(field: Field, name: str) -> list[str]:
    """What SBNMARC says and UNIMARC has no place for travels as `$9name=value`."""
    prefix = f"{name}="
    return [value[len(prefix) :] for value in field.values("9") if value.startswith(prefix)]


def read_heading(field: Field, *, is_body: bool) -> Name | None:
    marked = _BLANK_YEAR.sub("-", _marked_heading(field, is_body))[:_LONGEST_HEADING]
    heading = strip_name_marks(marked)
    stated = [kind for kind in local_values(field, "type") if kind in tuple("ABCDEGR")]
    if not stated and not is_body:
        marked = join_name_prefix(marked)
    name_type = cast(NameType, stated[0]) if stated else _name_type(field, marked, is_body)
    sort_key = name_key(marked, name_type)
    if not sort_key:
        return None
    return Name(heading, sort_key, name_type, short_id(field.first("3"))[:_LONGEST_HEADING])


def _marked_heading(field: Field, is_body: bool) -> str:
    parts = [
        (code, value) for code, value in field.subfields if code in "abcdefg" and value.strip()
    ]
    if not any(code == "a" for code, _ in parts):
        return ""
    # SBN leaves its punctuation in the subfields; other agencies leave it out.
    if any(value.lstrip()[0] in "<,:" for _, value in parts[1:]):
        return "".join(_spaced(value) for _, value in parts).strip()
    heading, qualifiers = "", []
    for code, value in parts:
        value = value.strip(" ,")
        if code == "a" or (code == "d" and not is_body):
            heading = f"{heading} {value}"
        elif code == "b":
            heading += f" : {value}" if is_body else f", {value}"
        else:
            qualifiers.append(value.strip("()"))
    return heading.strip() + (f" <{' ; '.join(qualifiers)}>" if qualifiers else "")


def _spaced(value: str) -> str:
    value = value.strip()
    return value if value[0] == "," else f" {value}"


def _name_type(field: Field, marked: str, is_body: bool) -> NameType:
    if is_body:
        if field.indicators[:1] == "1":
            return "R"
        return "G" if " : " in marked.partition(" <")[0] else "E"
    entry, comma, _ = re.split(" <| : ", marked)[0].partition(",")
    is_compound = " " in entry.strip() or "-" in entry.rpartition("*")[2]
    if comma or field.indicators[1:] == "1":
        return "D" if is_compound else "C"
    return "B" if is_compound else "A"
