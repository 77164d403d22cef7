"""Names, A to Z lists, suggestions and code tables."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Path, Query
from pydantic import Field

from api.exchange.parameters import BrowseParameters, Parameters, one_of
from api.exchange.site import SiteDep
from api.models.lists import BrowseLines, Code, NameEntry, Suggestion, Suggestions
from catalog import codes
from discovery import limits
from discovery.browse.lists import LISTS, browse
from discovery.browse.names import kind_of_variant, name_entry
from discovery.browse.suggest import suggest
from discovery.query.parser import clean
from discovery.search.request import SearchRequest
from indexer.documents.facets import FACETS

router = APIRouter(prefix="/api/v1", tags=["Headings"])

_TABLES = (*(facet.name for facet in FACETS.values() if facet.closed), "nature", "link", "number")


class SuggestParameters(Parameters):
    q: str = Field(
        "",
        max_length=limits.QUERY_CHARACTERS,
        description="What has been typed so far.",
        examples=["canal"],
    )
    size: int = Field(10, ge=1, le=20, description="The most suggestions to give.")


@router.get("/names/{id:path}", summary="Get a name")
def one_name(
    site: SiteDep,
    value: Annotated[
        str,
        Path(
            alias="id",
            max_length=limits.FILTER_CHARACTERS,
            description="As the `name` facet gives it.",
            examples=["XXXV000024"],
        ),
    ],
    parameters: Annotated[Parameters, Query()],
) -> NameEntry:
    """What the authority file and the records say of it. Its works are at /search?name=."""
    entry = name_entry(site.store, value, parameters.lang)
    if entry is None:
        raise HTTPException(404, f"No name has the identifier '{clean(value)[:100]}'.")
    authority = entry.authority
    fields = {
        "id": authority.id,
        "heading": authority.heading,
        "sort_key": authority.sort_key,
        "variants": [form.heading for form in authority.variants],
        "dates": authority.dates or None,
        "note": authority.note or None,
        "isni": authority.isni or None,
        "variant_names": [
            {"heading": form.heading, "kind": kind_of_variant(form, parameters.lang) or None}
            for form in authority.variants
        ],
        "sources": authority.sources,
        "country": authority.country or None,
        "see_also": [{"heading": other.heading, "id": other.value} for other in entry.see_also],
        "total": entry.total,
        "roles": entry.roles,
    }
    return NameEntry.model_validate(fields, from_attributes=True)


@router.get("/browse/{list}", summary="Browse from A to Z")
def browse_list(
    site: SiteDep,
    name: Annotated[
        str, Path(alias="list", description="Which list.", json_schema_extra=one_of(LISTS))
    ],
    parameters: Annotated[BrowseParameters, Query()],
) -> BrowseLines:
    """In SBN's order, with "see" lines from variants."""
    if name not in LISTS:
        raise HTTPException(404, f"No such list. The lists are: {', '.join(LISTS)}.")
    page = browse(
        site.store, name, parameters.start, cursor=parameters.cursor, size=parameters.size
    )
    return BrowseLines.model_validate(vars(page) | {"items": page.lines}, from_attributes=True)


@router.get("/suggest", summary="Suggest as one types")
def suggestions(site: SiteDep, parameters: Annotated[SuggestParameters, Query()]) -> Suggestions:
    """Titles by their beginning, with or without the article; names and subjects by any word;
    and from the third letter, searches that Bulino understands."""
    request = SearchRequest(
        parameters.q, size=parameters.size, language=parameters.lang, synonyms=site.synonyms
    )
    return Suggestions(
        items=[
            Suggestion(
                text=found.line.heading,
                kind=found.kind,
                see=found.line.see,
                means=found.means,
                parameter=found.line.parameter,
                value=found.line.value,
            )
            for found in suggest(site.store, request)
        ]
    )


@router.get("/codes", summary="List the code tables")
def code_tables(parameters: Annotated[Parameters, Query()]) -> dict[str, list[Code]]:
    """Each table under the name of the facet or field that uses it."""
    return {
        name: [
            Code(
                value=code, label=codes.label(name, code, parameters.lang), it=entry.it, en=entry.en
            )
            for code, entry in codes.table(name).items()
        ]
        for name in _TABLES
    }
