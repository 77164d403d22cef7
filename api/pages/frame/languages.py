"""Which language a visitor reads, and the gettext catalogues."""

import re
from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from starlette.requests import Request

from catalog.codes import LANGUAGES, Language

COOKIE = "lang"
_RANGE = re.compile(r"\s*([a-z]+)[\w-]*\s*(?:;\s*q=([01](?:\.\d*)?))?\s*")


def language_of(request: Request) -> Language:
    """The switch, then what it last chose, then the browser's preference, then Italian."""
    wishes = [request.query_params.get("lang"), request.cookies.get(COOKIE)]
    wishes += _accepted(request.headers.get("accept-language", ""))
    return next((known for wish in wishes for known in LANGUAGES if wish == known), LANGUAGES[0])


def _accepted(header: str) -> list[str]:
    ranges = filter(None, map(_RANGE.fullmatch, header.lower()[:500].split(",")))
    weighed = [(float(found[2] or 1), found[1]) for found in ranges]
    return [name for weight, name in sorted(weighed, key=lambda pair: -pair[0]) if weight]


@cache
def translations(folders: tuple[Path, ...], language: Language) -> NullTranslations:
    """Every `locales/LANGUAGE/*.po`, compiled in memory. The first folder has the last word."""
    chain = NullTranslations()
    for folder in folders:
        for path in sorted(folder.glob(f"locales/{language}/*.po")):
            compiled = BytesIO()
            write_mo(compiled, read_po(BytesIO(path.read_bytes())))
            chain.add_fallback(GNUTranslations(BytesIO(compiled.getvalue())))
    return chain
