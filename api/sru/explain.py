"""The explain record, in ZeeRex."""

import re

from api.sru.call import Call
from api.sru.operations import DEFAULT_RECORDS, SCHEMAS
from catalog.exports.xml_text import element, parent
from discovery import limits
from discovery.query.cql.indexes import CONTEXT_SETS, INDEXES, Index

ZEEREX = "http://explain.z3950.org/dtd/2.0/"
_RELATIONS = ("=", "==", "<>", "adj", "all", "any", "<", "<=", ">", ">=", "within")
# Not urlsplit, which raises on a malformed Host header.
_ADDRESS = re.compile(r"(?:(\w+)://)?([^/]*?)(?::([0-9]+))?(?:/(.*))?", re.DOTALL)


def explain(call: Call, base_url: str, title: str) -> list[str]:
    address = _ADDRESS.fullmatch(base_url)
    scheme, host, port, database = address.groups("") if address else ("",) * 4
    server = parent(
        "serverInfo",
        element("host", host),
        element("port", port or (443 if scheme == "https" else 80)),
        element("database", database),
        protocol="SRU",
        version=call.version,
        transport=scheme,
        method="GET POST SOAP",
    )
    sets = (element("set", name=name, identifier=uri) for name, uri in CONTEXT_SETS.items())
    schemas = (
        parent("schema", element("title", s.title), identifier=s.identifier, name=s.name)
        for s in SCHEMAS
    )
    configuration = parent(
        "configInfo",
        element("default", DEFAULT_RECORDS, type="numberOfRecords"),
        element("default", SCHEMAS[0].name, type="retrieveSchema"),
        element("default", "dc", type="contextSet"),
        element("setting", limits.PAGE_SIZE, type="maximumRecords"),
        element("setting", limits.PAGE_SIZE, type="maximumTerms"),
        *(element("supports", relation, type="relation") for relation in _RELATIONS),
        element("supports", "*", type="maskingCharacter"),
    )
    record = parent(
        "explain",
        server,
        parent("databaseInfo", element("title", title, primary="true")),
        parent("indexInfo", *sets, *map(_index, INDEXES.values())),
        parent("schemaInfo", *schemas),
        configuration,
        xmlns=ZEEREX,
    )
    return [call.record(ZEEREX, record)]


def _index(index: Index) -> str:
    context_set, _, name = index.name.partition(".")
    return parent(
        "index",
        element("title", index.title, lang="en"),
        parent("map", element("name", name, set=context_set)),
        search="true",
        scan=str(bool(index.browse_list)).lower(),
        sort=str(bool(index.sorts)).lower(),
    )
