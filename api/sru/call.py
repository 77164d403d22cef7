"""One request, in whichever version, and the way that version writes its response."""

import re
from dataclasses import dataclass

from api.sru.diagnostics import SruError, diagnostic
from catalog.exports.xml_text import element, parent
from discovery.query.cql.indexes import CqlError

LATEST = "2.0"
_VERSIONS = ("1.1", "1.2", LATEST)
_OLD_NAMESPACE = "http://www.loc.gov/zing/srw/"
_OASIS = "http://docs.oasis-open.org/ns/search-ws/"

_COMMON = {"operation", "version", "httpAccept", "extraRequestData"}
_PACKING = {"recordPacking", "recordXMLEscaping"}
_PARAMETERS = {
    "explain": _PACKING,
    "scan": {"scanClause", "responsePosition", "maximumTerms"},
    "searchRetrieve": _PACKING | {
        "query", "queryType", "startRecord", "maximumRecords", "recordSchema", "sortKeys",
        "resultSetTTL", "renderedBy", "responseType",
    },
}  # fmt: skip
_REFUSED = {"stylesheet": 110, "recordXPath": 72}


@dataclass(frozen=True)
class Call:
    """A blank argument, as a form sends it, is no argument."""

    given: list[tuple[str, str]]

    def get(self, name: str, default: str = "") -> str:
        return next((value for key, value in self.given if key == name and value), default)

    @property
    def version(self) -> str:
        """SRU 2.0 has neither `version` nor `operation`."""
        asked = self.get("version", "1.2" if self.get("operation") else LATEST)
        return asked if asked in _VERSIONS else "1.2" if asked < LATEST else LATEST

    @property
    def operation(self) -> str:
        if (named := self.get("operation")) in _PARAMETERS:
            return named
        names = {name for name, _ in self.given}
        if "scanClause" in names:
            return "scan"
        return "searchRetrieve" if names & {"query", "queryType"} else "explain"

    def check(self) -> None:
        if self.get("version", LATEST) not in _VERSIONS:
            raise SruError(5, LATEST)
        if self.get("operation", self.operation) != self.operation:
            raise SruError(4, self.get("operation"))
        known = _COMMON | _PARAMETERS[self.operation]
        for name, value in self.given:
            if not value or name.startswith("x-"):
                continue
            if name not in known:
                raise SruError(_REFUSED.get(name, 8), name)
            if value != self.get(name):
                raise SruError(6, name)
        if self.get("queryType", "cql") not in ("cql", "searchTerms"):
            raise SruError(6, "queryType")
        if self._packing not in ("xml", "string"):
            raise SruError(71, self._packing)

    def required(self, name: str) -> str:
        if not self.get(name).strip():
            raise SruError(7, name)
        return self.get(name)

    def number(self, name: str, default: int, least: int) -> int:
        text = self.get(name, str(default))
        if not re.fullmatch("-?[0-9]{1,18}", text) or int(text) < least:
            raise SruError(6, name)
        return int(text)

    @property
    def _packing(self) -> str:
        # In 2.0, `recordPacking` has other values, and means something that changes nothing here.
        older = self.get("recordPacking", "xml").lower()
        is_new_meaning = self.version == LATEST and older in ("packed", "unpacked")
        return self.get("recordXMLEscaping", "xml" if is_new_meaning else older).lower()

    def record(self, schema: str, xml: str, position: int = 0) -> str:
        is_string = self._packing == "string"
        packing = "recordXMLEscaping" if self.version == LATEST else "recordPacking"
        return parent(
            "sru:record",
            element("sru:recordSchema", schema),
            element(f"sru:{packing}", "string" if is_string else "xml"),
            (element if is_string else parent)("sru:recordData", xml),
            element("sru:recordPosition", position) if position else "",
        )

    def diagnostics(self, error: CqlError) -> str:
        is_latest = self.version == LATEST
        namespace = f"{_OASIS}diagnostic" if is_latest else f"{_OLD_NAMESPACE}diagnostic/"
        return parent("sru:diagnostics", diagnostic(error, namespace))

    def response(self, children: list[str]) -> str:
        namespace = _OLD_NAMESPACE
        version = element("sru:version", self.version)
        if self.version == LATEST:
            namespace = f"{_OASIS}sruResponse"
            if self.operation == "scan":  # which has a schema of its own, with no version
                namespace, version = f"{_OASIS}scan", ""
        return parent(
            f"sru:{self.operation}Response",
            version,
            *children,
            **{"xmlns:sru": namespace},
        )
