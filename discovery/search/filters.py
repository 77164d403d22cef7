"""A request's filters. Values of one facet combine with OR, and facets with AND."""

from collections.abc import Iterable

from discovery.query.clauses import MATCH_ALL, all_of, any_of, between, overlapping, terms
from discovery.search.request import SearchRequest
from indexer.documents.facets import name_in_role
from indexer.documents.flatten import Exact
from indexer.documents.lines import BY_PARAMETER, SEPARATOR
from indexer.engine.connection import Json

YEARS = "years"
PARTNER = {"name": "role", "role": "name"}


def filter_clauses(request: SearchRequest) -> dict[str, Json]:
    """Each filter in force, by its name."""
    clauses = {name: value_clause(request, name, keys) for name, keys in request.chosen.items()}
    clauses[YEARS] = overlapping(*request.years)
    clauses["height"] = between("height", *request.height)
    clauses["width"] = between("width", *request.width)
    clauses["changed_since"] = between("changed", request.changed_since, None)
    if request.title_key:
        clauses["title_key"] = {"prefix": {"title_lines": request.title_key + SEPARATOR}}
    for parameter, value in request.lines.items():
        listed = BY_PARAMETER[parameter]
        clauses[parameter] = any_of({"prefix": {listed.field: s}} for s in listed.starts(value))
    return {name: clause for name, clause in clauses.items() if clause != MATCH_ALL}


def value_clause(request: SearchRequest, facet: str, keys: Iterable[str]) -> Json:
    """With a role chosen, a name means that name in that role, and the other way round."""
    if facet == "name" and "role" in request.chosen:
        return _names_in_roles(keys, request.chosen["role"])
    if facet == "role" and "name" in request.chosen:
        return _names_in_roles(request.chosen["name"], keys)
    if facet == "publisher":
        keys = list(keys)
        transcribed = terms("exact", [Exact.TRANSCRIBED_PUBLISHER + key for key in keys])
        return any_of([terms(facet, keys), transcribed])
    return terms(facet, keys)


def _names_in_roles(names: Iterable[str], roles: Iterable[str]) -> Json:
    roles = list(roles)
    return terms("name_role", [name_in_role(name, role) for name in names for role in roles])


def filters_without(request: SearchRequest, ignored: str = "") -> Json:
    clauses = filter_clauses(request)
    partner = PARTNER.get(ignored, "")
    if clauses.pop(ignored, None) and partner in clauses:
        clauses[partner] = terms(partner, request.chosen[partner])
    return all_of(clauses.values())
