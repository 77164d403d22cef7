"""A name with no identifier takes that of its namesake, when nothing else could be meant."""

from collections.abc import Iterable
from functools import lru_cache
from hashlib import blake2b

from analyzers.sort_keys import text_key
from catalog.marc import Field, MarcRecord
from catalog.record import Name
from catalog.unimarc.identity import Identity
from catalog.unimarc.names import NAME_TAGS, read_heading

STEM_LENGTH = 10
_AUTHORITY_TAGS = ("200", "210", "216", "220")


def _digest(text: str) -> str:
    return blake2b(text.encode(), digest_size=STEM_LENGTH // 2).hexdigest()


@lru_cache(maxsize=15_000)
def stem_of(heading: str) -> str:
    """The same for all who bear a name, whatever their dates and qualifiers."""
    return _digest(text_key(heading.partition(" <")[0]).replace(" ", ""))


def identified_names(marc: MarcRecord, identity: Identity) -> list[str]:
    """A term for each name that it ties to an identifier: stem, digest of the key, identifier."""
    if identity.kind == "authority":
        terms = [_term(field, identity.id) for field in marc.all(*_AUTHORITY_TAGS)[:1]]
    else:
        terms = [_term(f, "") for f in marc.fields if f.tag in NAME_TAGS and "\x1f3" in f.content]
    return sorted(set(filter(None, terms)))


@lru_cache(maxsize=15_000)
def _term(field: Field, identifier: str) -> str:
    name = read_heading(field, is_body=field.tag[1] == "1")
    if name is None or not (identifier or name.id).isprintable() or not (identifier or name.id):
        return ""
    return stem_of(name.heading) + _digest(name.sort_key) + (identifier or name.id)


def identifier_among(terms: Iterable[str], name: Name) -> str:
    """`terms` are all that have its stem. Undated, it might be any namesake, so it needs none."""
    namesakes = [(term[STEM_LENGTH : 2 * STEM_LENGTH], term[2 * STEM_LENGTH :]) for term in terms]
    alike = {identifier for key, identifier in namesakes if key == _digest(name.sort_key)}
    possible = alike if " <" in name.heading else {identifier for _, identifier in namesakes}
    return alike.pop() if len(alike) == len(possible) == 1 else ""
