"""The metadata formats that can be loaded, and what one Bulino offers another."""

import re
from collections.abc import Mapping

from indexer.loads.account import LoadError

ORIGINALS_PREFIX = "original"
ORIGINALS_NAMESPACE = "urn:bulino:original:1"
# After the address of a Bulino's repository of records.
AUTHORITIES_PATH = "/authorities"

# Best first, by what is lost on the way to UNIMARC. Servers name their formats freely.
_PREFERENCES = tuple(
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        re.escape(ORIGINALS_NAMESPACE),
        "unimarc",
        "sbnmarc",
        "marcxchange",
        r"MARC21/slim|marc_?21|marc_?xml|^marc ",
    )
)


def choose_format(url: str, offered: Mapping[str, str], wanted: str = "") -> str:
    """`offered` maps the server's prefixes to their namespaces."""
    if wanted in offered:
        return wanted
    for preference in () if wanted else _PREFERENCES:
        for prefix, namespace in offered.items():
            if preference.search(f"{prefix} {namespace}"):
                return prefix
    lacking = f"the format '{wanted}'" if wanted else "UNIMARC, SBNMARC or MARC 21"
    raise LoadError(
        f"{url} does not offer {lacking}. It offers: {', '.join(offered) or 'nothing'}."
    )
