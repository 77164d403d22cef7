"""What a route gets from the application."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, HTTPException, Request

from analyzers.glossary import Glossary
from api.addresses import absolute, local, same_route_for
from api.exchange.pictures import Picture, pictures
from api.options import WebOptions
from catalog.record import Record
from discovery.query.parser import clean
from discovery.records import lookup
from discovery.search.request import SearchRequest
from discovery.search.run import SearchResult, search
from indexer.engine.store import Store


@dataclass(frozen=True)
class Site:
    store: Store
    options: WebOptions
    request: Request

    @property
    def synonyms(self) -> Glossary | None:
        return self.options.own_synonyms

    def search(self, request: SearchRequest) -> SearchResult:
        """A visitor's own search, which the library may be counting."""
        result = search(self.store, request)
        if log := self.request.app.state.search_log:
            log.count(request, result.total)
        return result

    def thumbnail(self, record: Record) -> str | None:
        return next((picture.small for picture in self.public_pictures(record)), None)

    def public_pictures(self, record: Record) -> list[Picture]:
        """With absolute addresses, for use on other sites."""
        is_ours = record.gathered or self.options.picture_folder
        return pictures(record, self.options, absolute(self.request, "") if is_ours else "")

    def pictures(self, record: Record) -> list[Picture]:
        """For our own pages."""
        return pictures(record, self.options, local(self.request, ""))


async def site_of(request: Request) -> Site:
    state = request.app.state
    return Site(state.store, state.options, request)


SiteDep = Annotated[Site, Depends(site_of)]


def existing_record(site: Site, identifier: str) -> lookup.StoredRecord:
    """An identifier that was merged into another leads to that one."""
    if stored := lookup.get_record(site.store, identifier):
        return stored
    successor = lookup.successor(site.store, identifier)
    if successor and (location := same_route_for(site.request, successor)):
        raise HTTPException(301, f"The record is now '{successor}'.", {"Location": location})
    if successor and (stored := lookup.get_record(site.store, successor)):
        return stored
    raise HTTPException(404, f"No record has the identifier '{clean(identifier)[:100]}'.")
