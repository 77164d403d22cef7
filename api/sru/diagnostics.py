"""SRU's standard diagnostics, of the list `info:srw/diagnostic/1`."""

from catalog.exports.xml_text import element, parent
from discovery.query.cql.indexes import CqlError

_MESSAGES = {
    1: "General system error",
    2: "System temporarily unavailable",
    4: "Unsupported operation",
    5: "Unsupported version",
    6: "Unsupported parameter value",
    7: "Mandatory parameter not supplied",
    8: "Unsupported parameter",
    10: "Query syntax error",
    12: "Too many characters in query",
    13: "Invalid or unsupported use of parentheses",
    15: "Unsupported context set",
    16: "Unsupported index",
    19: "Unsupported relation",
    20: "Unsupported relation modifier",
    22: "Unsupported combination of relation and index",
    27: "Empty term unsupported",
    28: "Masking character not supported",
    29: "Masked words too short",
    31: "Anchoring character not supported",
    36: "Term in invalid format for index or relation",
    38: "Too many boolean operators in query",
    39: "Proximity not supported",
    46: "Unsupported boolean modifier",
    47: "Cannot process query",
    49: "Masking character in unsupported position",
    61: "First record position out of range",
    66: "Unknown schema for retrieval",
    71: "Unsupported record packing",
    72: "XPath retrieval unsupported",
    82: "Unsupported sort sequence",
    84: "Too many sort keys to sort",
    88: "Unsupported path for sort",
    90: "Unsupported direction",
    110: "Stylesheets not supported",
    120: "Response position out of range",
    121: "Too many terms requested",
}


class SruError(CqlError):
    """A diagnostic about anything but the query."""


def diagnostic(error: CqlError, namespace: str) -> str:
    return parent(
        "diag:diagnostic",
        element("diag:uri", f"info:srw/diagnostic/1/{error.number}"),
        element("diag:details", error.details[:1000]),
        element("diag:message", _MESSAGES[error.number]),
        **{"xmlns:diag": namespace},
    )
