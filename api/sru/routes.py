"""/sru, by GET, by POST, and by SOAP, which is what YAZ's clients send unless told otherwise."""

from fastapi import APIRouter, HTTPException, Request, Response
from lxml import etree

from api.addresses import absolute
from api.exchange.problems import RETRY_SECONDS, problem_of
from api.exchange.protocols import SentDep, xml_response
from api.exchange.site import Site, SiteDep
from api.sru.call import Call
from api.sru.diagnostics import SruError
from api.sru.explain import explain
from api.sru.operations import scan, search_retrieve
from catalog.exports.xml_text import element, parent
from discovery.limits import RequestError
from discovery.query.cql.indexes import CqlError
from indexer.engine.connection import EngineError

router = APIRouter(include_in_schema=False)

_SOAP = "http://schemas.xmlsoap.org/soap/envelope/"


@router.api_route("/sru", methods=["GET", "POST"])
def sru(request: Request, site: SiteDep, sent: SentDep) -> Response:
    call = Call(_from_envelope(sent.xml) if sent.xml else sent.arguments)
    status, headers = 200, {}
    try:
        call.check()
        children = _perform(request, site, call)
    except CqlError as error:
        children = _refusal(request, site, call, error)
    except (RequestError, EngineError) as error:
        problem = problem_of(error)
        if problem.status == 503:
            status, headers = 503, {"Retry-After": str(RETRY_SECONDS), "Cache-Control": "no-store"}
        children = _refusal(request, site, call, SruError(2 if headers else 47, problem.detail))
    document = call.response(children)
    if sent.xml:
        document = parent("soap:Envelope", parent("soap:Body", document), **{"xmlns:soap": _SOAP})
    is_asked = "application/sru+xml" in call.get("httpAccept", request.headers.get("accept", ""))
    return xml_response(
        document, status, "application/sru+xml" if is_asked else "text/xml", **headers
    )


def _perform(request: Request, site: Site, call: Call) -> list[str]:
    match call.operation:
        case "searchRetrieve":
            return search_retrieve(request, site.store, call)
        case "scan":
            return scan(site.store, call)
    return explain(call, absolute(request, "/sru"), site.options.site_name)


def _refusal(request: Request, site: Site, call: Call, error: CqlError) -> list[str]:
    """The schemas require a count, or the explain record, even beside a diagnostic."""
    required = {"searchRetrieve": [element("sru:numberOfRecords", 0)], "scan": []}
    before = (
        required[call.operation] if call.operation in required else _perform(request, site, call)
    )
    return [*before, call.diagnostics(error)]


def _from_envelope(xml: bytes) -> list[tuple[str, str]]:
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    try:
        sent = etree.fromstring(xml, parser).find("{*}Body/*")
    except etree.XMLSyntaxError:
        sent = None
    if sent is None:
        raise HTTPException(400, "The body is neither a form nor a SOAP envelope.")
    arguments = [(_local_name(child.tag), child.text or "") for child in sent.findall("*")]
    return [("operation", _local_name(sent.tag).removesuffix("Request")), *arguments]


def _local_name(tag: str) -> str:
    return tag.rpartition("}")[2]
