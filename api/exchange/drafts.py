"""From a request to its candidates, for the API and the page alike."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from api.addresses import absolute, record_address, remote_record_path
from api.exchange.site import Site, existing_record
from api.models.duplicates import Candidate, DraftBody
from catalog.codes import Language
from catalog.draft import Draft
from catalog.messages import Message
from catalog.record import Record
from discovery.duplicates.lists.reading import DraftError, read_pasted
from discovery.duplicates.remote.asking import OtherCatalogues
from discovery.duplicates.remote.everywhere import Findings, Found, check_everywhere
from discovery.limits import RequestError

if TYPE_CHECKING:
    from pictures.decoding import Pixels


def source_of(site: Site, body: DraftBody) -> Draft | Record:
    draft, pasted = body.draft, body.record.strip()
    if (draft != Draft("")) + bool(pasted) + bool(body.id) > 1:
        raise RequestError("record", Message("one_source"))
    if body.id:
        return existing_record(site, body.id).record
    try:
        source = read_pasted(body.record) if pasted else draft
    except DraftError as error:
        raise RequestError("record", error.message) from None
    if not source.title:
        raise RequestError("title", Message("title_needed"))
    return source


def other_catalogues(site: Site, remote: bool) -> OtherCatalogues | None:
    """Only those of the settings: a request can say whether to ask, never whom."""
    others: OtherCatalogues = site.request.app.state.other_catalogues
    if remote and not others.names:
        raise RequestError("remote", Message("remote_none"))
    return others if remote else None


def findings_for(
    site: Site, body: DraftBody, photograph: "Pixels | None" = None
) -> tuple[Draft | Record, Findings]:
    """With a photograph, the draft needs no title."""
    is_untitled = photograph is not None and not (body.record or body.id)
    source = body.draft if is_untitled else source_of(site, body)
    others, is_ours = other_catalogues(site, body.remote), bool(body.id)
    found = check_everywhere(site.store, source, others, catalogued=is_ours, photograph=photograph)
    return source, found


def address_of(site: Site, found: Found) -> str:
    """Our record's page, or the download of another catalogue's."""
    identifier, origin = found.candidate.record.id, found.origin
    if origin is None:
        return record_address(site.request, identifier)
    return absolute(site.request, remote_record_path(origin.catalogue, identifier, *origin.clues))


def as_candidate(
    site: Site, found: Found, language: Language, picture_of: Callable[[Record], str | None]
) -> Candidate:
    if found.origin is None:
        return Candidate.of(found.candidate, language, picture_of(found.candidate.record))
    catalogue, download = found.origin.catalogue, address_of(site, found)
    return Candidate.of(found.candidate, language, None, catalogue=catalogue, download=download)
