"""Records by identifier, and what has changed."""

from datetime import UTC, datetime
from email.utils import formatdate
from typing import Annotated

from fastapi import APIRouter, Path, Query, Response
from pydantic import Field

from api.addresses import absolute, image_path, manifest_path, record_address
from api.exchange.parameters import Cursor, Parameters, PartsParameters, seconds
from api.exchange.pictures import Picture
from api.exchange.routing import IdentifierRoute
from api.exchange.site import Site, SiteDep, existing_record
from api.models.lists import Change, Changes, Descriptions, Items
from api.models.records import Description, Item, Link, Record
from catalog import record as model
from catalog.exports.citation import citation
from discovery import limits
from discovery.records import lookup
from discovery.records.changes import ChangeQuery, changes, complete_until

router = APIRouter(prefix="/api/v1", tags=["Records"], route_class=IdentifierRoute)

RecordId = Annotated[
    str,
    Path(
        alias="id",
        description="An identifier; SBN's may be short or long.",
        examples=["XXX0000057"],
    ),
]
SetId = Annotated[
    str, Path(alias="id", description="The identifier of a set.", examples=["XXX0000053"])
]


class ManyParameters(Parameters):
    id: list[str] = Field(
        min_length=1,
        max_length=limits.PAGE_SIZE,
        description="Identifiers, repeated.",
        examples=[["XXX0000001", "XXX0000070"]],
    )


class ChangeParameters(Parameters):
    changed_since: datetime | None = Field(
        None, description="A date or a time, in UTC unless it says otherwise. Inclusive."
    )
    cursor: Cursor = Field("", description="The `next_cursor` of the previous answer.")
    size: int = Field(limits.PAGE_SIZE, ge=1, le=limits.PAGE_SIZE, description="Changes on a page.")


def _item(site: Site, record: model.Record) -> Item:
    return Item.of(record, site.thumbnail(record))


def _picture(site: Site, picture: Picture) -> dict[str, object]:
    service = picture.key and absolute(site.request, image_path(picture.key))
    return {name: value or None for name, value in (vars(picture) | {"iiif": service}).items()}


@router.get("/records", summary="Get many records")
def many_records(site: SiteDep, parameters: Annotated[ManyParameters, Query()]) -> Descriptions:
    """In the order asked."""
    found = lookup.get_records(site.store, parameters.id)
    items = [
        Description.describing(s.record, parameters.lang, site.thumbnail(s.record))
        for s in {s.record.id: s for s in found.values()}.values()
    ]
    return Descriptions(items=items, missing=[i for i in parameters.id if i not in found])


@router.get("/records/{id:path}/parts", summary="List a set's parts")
def record_parts(
    site: SiteDep, identifier: SetId, parameters: Annotated[PartsParameters, Query()]
) -> Items:
    """In sequence, the unnumbered last. A series gives its members. It also answers for a set
    that only its parts name."""
    total, parts = lookup.parts(site.store, identifier, parameters.offset, parameters.size)
    if not total:
        existing_record(site, identifier)
    return Items(total=total, items=[_item(site, part) for part in parts])


@router.get("/records/{id:path}/similar", summary="List similar records")
def similar_records(
    site: SiteDep, identifier: RecordId, _: Annotated[Parameters, Query()]
) -> Items:
    """Records outside its set that share its rarer subjects, names and title words."""
    found = lookup.similar(site.store, existing_record(site, identifier).record)
    return Items(total=len(found), items=[_item(site, record) for record in found])


@router.get("/records/{id:path}", summary="Get a record")
def one_record(
    site: SiteDep,
    identifier: RecordId,
    parameters: Annotated[Parameters, Query()],
    response: Response,
) -> Record:
    """With its sets, its neighbouring plates, and its other states in both directions."""
    stored = existing_record(site, identifier)
    record = stored.record
    around = lookup.surroundings(site.store, record)
    links = [Link.of(link) for link in (*record.sets, *record.series)]
    url = record_address(site.request, record.id)
    response.headers["Last-Modified"] = formatdate(stored.changed, usegmt=True)
    return Record.describing(
        record,
        parameters.lang,
        site.thumbnail(record),
        url=url,
        citation=citation(record, url),
        pictures=[_picture(site, picture) for picture in site.public_pictures(record)],
        manifest=absolute(site.request, manifest_path(record.id)) if record.pictures else None,
        links=links + [Link.of(related.link, related.record) for related in around.related],
        part_count=around.part_count,
        previous=around.previous and _item(site, around.previous),
        next=around.next and _item(site, around.next),
    )


@router.get("/changes", summary="List changes and deletions")
def list_changes(site: SiteDep, parameters: Annotated[ChangeParameters, Query()]) -> Changes:
    """Oldest first. A record changes when its content does, not because of a rebuild."""
    complete = complete_until(site.store)
    query = ChangeQuery(since=seconds(parameters.changed_since))
    page = changes(site.store, query, cursor=parameters.cursor, size=parameters.size)
    items = [
        Change(
            id=change.id,
            changed=datetime.fromtimestamp(change.changed, UTC),
            deleted=change.record is None,
            record=change.record
            and Description.describing(
                change.record, parameters.lang, site.thumbnail(change.record)
            ),
        )
        for change in page.changes
    ]
    since = datetime.fromtimestamp(complete, UTC)
    return Changes(
        total=page.total, items=items, next_cursor=page.next_cursor, next_changed_since=since
    )
