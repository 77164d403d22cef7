"""Search by picture."""

from typing import Annotated

from fastapi import APIRouter, File, Query, Response, UploadFile

from api.exchange.parameters import Parameters
from api.exchange.photographs import PhotographRoute, search_by_upload
from api.exchange.site import SiteDep
from api.models.pictures import PictureItem, PictureResults

router = APIRouter(prefix="/api/v1", tags=["Search"], route_class=PhotographRoute)


@router.post("/search/picture", summary="Search by picture")
def search_by_picture(
    site: SiteDep,
    file: Annotated[UploadFile, File(description="JPEG, PNG, TIFF, WebP, GIF or AVIF.")],
    _: Annotated[Parameters, Query()],
    response: Response,
) -> PictureResults:
    """The records whose gathered pictures show the image in a photograph, whole or in part. The
    upload may have 20 MB and 64 million pixels, and is neither stored nor logged.
    """
    response.headers["Cache-Control"] = "no-store"
    items = [
        PictureItem.of(
            found.record,
            site.thumbnail(found.record),
            mirrored=found.match.mirrored,
            score=found.match.score,
            covered=round(found.match.covered, 2),
            picture=found.record.pictures.index(found.picture),
        )
        for found in search_by_upload(site.store, file.file.read())[1]
    ]
    return PictureResults(items=items)
