"""What a route gets from the application."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request

from api.options import WebOptions
from api.pictures import thumbnail
from catalog.record import Record
from indexer.store import Store


@dataclass(frozen=True)
class Site:
    store: Store
    options: WebOptions
    thumbnail: Callable[[Record], str | None]


async def site_of(request: Request) -> Site:
    state = request.app.state
    return Site(state.store, state.options, thumbnail)


SiteDep = Annotated[Site, Depends(site_of)]
