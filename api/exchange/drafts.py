"""From a request to its candidates, for the API and the page alike."""

from api.exchange.site import Site, existing_record
from api.models.duplicates import DraftBody
from catalog.draft import Draft
from catalog.messages import Message
from catalog.record import Record
from discovery.duplicates.lists.reading import DraftError, read_pasted
from discovery.duplicates.verdicts.check import check
from discovery.duplicates.verdicts.ranking import Candidate
from discovery.limits import RequestError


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


def candidates_for(
    site: Site, body: DraftBody, most: int
) -> tuple[Draft | Record, list[Candidate]]:
    source = source_of(site, body)
    return source, check(site.store, source, catalogued=bool(body.id))[:most]
