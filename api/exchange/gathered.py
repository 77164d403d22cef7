"""The files of a gathered picture, for the routes that serve them."""

import logging
from threading import BoundedSemaphore

from fastapi import HTTPException

from api.exchange.site import Site
from catalog.messages import Message
from discovery.pictures.lookup import public_picture
from pictures.errors import PictureError
from pictures.shelf import Cut, Derived, fit

TILE = 512
# Not for good, though the address never changes its meaning: a picture can be withdrawn.
CACHING = {"Cache-Control": "public, max-age=3600"}

_log = logging.getLogger("bulino")
_large_cuts = BoundedSemaphore(2)
_WAIT_SECONDS = 5


def gathered_picture(site: Site, key: str) -> tuple[tuple[int, int], Derived]:
    """Its size as the public may have it, and its files."""
    found = public_picture(site.store, key)
    if found is None:
        raise HTTPException(404, "No such picture.")
    picture, derived = found
    return fit(picture.width, picture.height, site.options.picture_max_side), derived


def missing_files(derived: Derived) -> HTTPException:
    _log.warning("Cannot read %s. Check picture_store, or run `bulino pictures`.", derived.folder)
    return HTTPException(503, Message("picture_files_missing"))


def rendered(derived: Derived, cut: Cut) -> bytes:
    """Large cuts take turns, so that they cannot crowd out tiles and pages."""
    from pictures.tiles import render

    is_large = cut.width * cut.height > 4 * TILE**2
    if is_large and not _large_cuts.acquire(timeout=_WAIT_SECONDS):
        raise HTTPException(503, "Too many large images are being made. Try again shortly.")
    try:
        return render(derived.pyramid, cut)
    except PictureError:
        raise missing_files(derived) from None
    finally:
        if is_large:
            _large_cuts.release()
