"""The duplicate check's page: the forms on the left, and whatever was found on the right."""

from typing import Any

from fastapi import Response
from markupsafe import Markup, escape

from analyzers.words import chunks
from api.exchange.bodies import LIST_BYTES, LIST_ROWS
from api.exchange.site import Site
from api.models.duplicates import FIELD_CHARACTERS
from api.pages.frame.rendering import language_of, render
from catalog import codes
from discovery.duplicates.wording.rules import field_label, wording


def _marked(text: str, tokens: frozenset[str]) -> Markup:
    marked, at = Markup(), 0
    for word in (word for chunk in chunks(text) for word in chunk if word.token in tokens):
        marked += text[at : word.start] + Markup("<mark>%s</mark>") % text[word.start : word.end]
        at = word.end
    return marked + escape(text[at:])


def desk(site: Site, status: int = 200, **context: Any) -> Response:
    language = language_of(site.request)
    usual = {
        "typed": {},
        "marked": _marked,
        "field_label": lambda field: field_label(field, language),
        "wording": lambda rule: wording(rule, language),
        "choices": lambda table: [
            codes.label(table, code, language)
            for code, row in codes.table(table).items()
            if row.words
        ],
        "limits": {"megabytes": LIST_BYTES >> 20, "rows": LIST_ROWS, "text": FIELD_CHARACTERS},
    }
    return render(site.request, "duplicates/check.html", status, **usual | context)
