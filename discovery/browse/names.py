"""A name's entry: what the authority file and the records say of it."""

from dataclasses import dataclass

from msgspec.structs import replace

from catalog import codes
from catalog.codes import Language
from catalog.record import Authority, NameForm
from catalog.unimarc.authority import dates_in
from discovery.query.parser import clean
from discovery.search.facet_counts import FacetCount
from discovery.search.headings import accepted_lines
from discovery.search.request import SearchRequest
from discovery.search.run import search
from indexer.documents.facets import FACETS
from indexer.documents.flatten import stored_authority
from indexer.documents.heading_lines import forms_of
from indexer.engine.store import Store


@dataclass(frozen=True)
class SeeAlso:
    """`value` is None when the catalogue has no entry for that name."""

    heading: str
    value: str | None


@dataclass(frozen=True)
class NameEntry:
    authority: Authority
    total: int
    roles: list[FacetCount]
    see_also: list[SeeAlso]


def name_entry(store: Store, value: str, language: Language = "it") -> NameEntry | None:
    """`value` is an identifier in either form, or the sort key of a name that has none."""
    key = FACETS["name"].key(clean(value))
    authority = _authorities(store, [key]).get(key)
    forms = forms_of(store, "name", key)
    if authority is None and not forms:
        return None
    if authority is None:
        heading = forms[0].heading
        authority = Authority(key, "name", heading, forms[0].filing, dates=dates_in(heading))
    variants = {form.heading: form for form in authority.variants}
    for variant in (variant for form in forms for variant in form.variants):
        variants.setdefault(variant[0], NameForm(*variant))
    request = SearchRequest(filters={"name": (key,)}, size=0, facets=("role",), language=language)
    result = search(store, request, advice=False)
    completed = replace(authority, variants=tuple(variants.values()))
    return NameEntry(completed, result.total, result.facets["role"], _see_also(store, authority))


def _authorities(store: Store, ids: list[str]) -> dict[str, Authority]:
    found = map(stored_authority, store.get("authorities", ids, ["authority"]).values())
    return {authority.id: authority for authority in found if authority.kind == "name"}


def _see_also(store: Store, authority: Authority) -> list[SeeAlso]:
    values = [form.id or form.sort_key for form in authority.see_also]
    in_use = accepted_lines(store, (("name", value) for value in values))
    known = {key for _, key in in_use} | _authorities(store, values).keys()
    pairs = zip(authority.see_also, values, strict=True)
    return [SeeAlso(form.heading, value if value in known else None) for form, value in pairs]


def kind_of_variant(form: NameForm, language: Language) -> str:
    coded = form.relation and codes.label("name_relation", form.relation, language)
    return coded if form.note.casefold() in ("", coded) else form.note
