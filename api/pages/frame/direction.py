"""Right-to-left text among the rest, with its punctuation in its place."""

import re

from markupsafe import Markup, escape

_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]")
_BETWEEN_AREAS = re.compile(r"(\.? - )")


def isolated(text: str) -> Markup:
    """Each area that has such letters runs in its own direction. `text` may be markup."""
    markup = escape(text)
    if not _RIGHT_TO_LEFT.search(markup):
        return markup
    return Markup().join(
        Markup('<bdi dir="auto">%s</bdi>') % Markup(area)
        if _RIGHT_TO_LEFT.search(area)
        else Markup(area)
        for area in _BETWEEN_AREAS.split(markup)
    )
