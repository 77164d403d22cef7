"""SBN's identifiers, which come long (`IT\\ICCU\\CFI\\0893220`) or short (`CFI0893220`)."""

import re

_LONG_FORM = re.compile(r"IT[\\/]+ICCU[\\/]+(\w{3,4})[\\/]*(\w{6,7})", re.IGNORECASE)
_SHORT_FORM = re.compile(r"[A-Z][A-Z0-9]{2}[0-9EV]\d{6}")
# No polo has this code; the sample catalogue uses it.
_FICTITIOUS_POLO = "XXX"


def short_id(identifier: str) -> str:
    """Any other identifier stays as it is."""
    identifier = identifier.strip()
    long_form = _LONG_FORM.fullmatch(identifier)
    return (long_form[1] + long_form[2]).upper() if long_form else identifier


def sbn_permalink(identifier: str) -> str | None:
    if _SHORT_FORM.fullmatch(identifier) and not identifier.startswith(_FICTITIOUS_POLO):
        return f"http://id.sbn.it/bid/{identifier}"
    return None
