"""Alive and ready, for orchestrators and monitors."""

from fastapi import APIRouter, Response

from api.exchange.site import SiteDep
from api.models.lists import Health
from discovery.records.readiness import searchable_records

router = APIRouter(tags=["Operations"])


@router.get("/health", summary="Ready to search")
def ready(site: SiteDep, response: Response) -> Health:
    """200 when a search can be answered; 503 while the engine is down or nothing is loaded."""
    response.headers["Cache-Control"] = "no-store"
    return Health(status="ready", records=searchable_records(site.store))


@router.get("/health/live", summary="Alive")
async def alive(response: Response) -> Health:
    """200 while the process runs, whatever the state of the engine."""
    response.headers["Cache-Control"] = "no-store"
    return Health(status="alive")
