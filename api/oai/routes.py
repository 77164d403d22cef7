"""/oai for the records, and /oai/authorities for names, places and subjects."""

import re

from fastapi import APIRouter, Request, Response

from api.exchange.protocols import Sent, SentDep, xml_response
from api.exchange.site import Site, SiteDep
from api.oai.arguments import OaiError, checked, datestamp
from api.oai.items import ORIGINALS_SCHEMA, ORIGINALS_SCHEMA_PATH
from api.oai.verbs import NAMESPACE, PATHS, Repository
from catalog.exports.xml_text import element, parent, schema_location
from catalog.unimarc.identity import Kind
from discovery.records.changes import complete_until

router = APIRouter(include_in_schema=False)

# The schema lets the response echo an identifier only if it is one.
_URI = re.compile(r"[a-z][a-z0-9+.-]*:(?!//)(?:[\w.~:/?@!$&'()*+,;=-]|%[0-9a-f]{2})+", re.A | re.I)


@router.api_route(PATHS["record"], methods=["GET", "POST"])
def records(request: Request, site: SiteDep, sent: SentDep) -> Response:
    return _respond(request, site, sent, "record")


@router.api_route(PATHS["authority"], methods=["GET", "POST"])
def authorities(request: Request, site: SiteDep, sent: SentDep) -> Response:
    return _respond(request, site, sent, "authority")


@router.get(ORIGINALS_SCHEMA_PATH)
async def originals_schema() -> Response:
    return xml_response(ORIGINALS_SCHEMA)


def _respond(request: Request, site: Site, sent: Sent, kind: Kind) -> Response:
    # Harvesters use this date as their next `from`, so it waits for a load that is under way.
    repository = Repository(request, site, kind, complete_until(site.store))
    arguments: dict[str, str] = {}
    try:
        arguments = checked(sent.arguments)
        answer = parent(arguments["verb"], *repository.answer(arguments))
    except OaiError as error:
        answer = element("error", error, code=error.code)
        if error.code in ("badVerb", "badArgument"):
            arguments = {}
        elif not _URI.fullmatch(arguments.get("identifier", "")):
            arguments.pop("identifier", None)
    document = parent(
        "OAI-PMH",
        element("responseDate", datestamp(repository.response_date)),
        element("request", repository.base_url, **arguments),
        answer,
        xmlns=NAMESPACE,
        **schema_location(NAMESPACE, f"{NAMESPACE}OAI-PMH.xsd"),
    )
    return xml_response(document)
