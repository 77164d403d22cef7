"""From a template to a response, in the visitor's language."""

from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any
from urllib.parse import quote

from babel.numbers import format_decimal
from jinja2 import Environment, FileSystemLoader
from starlette.requests import Request
from starlette.responses import HTMLResponse

from api.addresses import absolute, name_path, record_path, route_path, segment, with_query
from api.pages.frame.assets import static_version, template_folders
from api.pages.frame.direction import isolated
from api.pages.frame.languages import COOKIE, language_of, translations
from catalog import codes
from catalog.codes import Language
from catalog.eras import year_label

__all__ = ["language_of", "render"]

_A_YEAR = 365 * 24 * 3600


@cache
def _environment(folders: tuple[Path, ...], prefix: str, language: Language) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(folders),
        extensions=["jinja2.ext.i18n"],
        autoescape=True,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["ext.i18n.trimmed"] = True
    install = environment.install_gettext_translations  # type: ignore[attr-defined]
    install(translations(folders, language), newstyle=True)
    version = static_version(folders)

    def url(path: str, /, **query: object) -> str:
        return with_query(prefix + path, **query)

    environment.globals.update(
        url=url,
        static=lambda name: f"{prefix}/static/{name}?v={version}",
        record_path=record_path,
        name_path=name_path,
        label=partial(codes.label, language=language),
        language=language,
    )
    environment.filters["number"] = lru_cache(5_000)(partial(format_decimal, locale=language))
    environment.filters["sentence"] = lambda text: text[:1].upper() + text[1:]
    environment.filters["year"] = partial(year_label, language=language)
    environment.tests["telling"] = lambda code, table: not codes.says_nothing(table, code)
    environment.filters["isolated"] = isolated
    return environment


def _quoted(path: str) -> str:
    """The path again as a link: one that stays on this host, and has no `..` to resolve."""
    section, slash, rest = path.lstrip("/").partition("/")
    is_identifier = section in ("records", "originals", "names")
    return f"/{quote(section)}{slash}{segment(rest) if is_identifier else quote(rest)}"


def render(request: Request, template: str, status: int = 200, **context: Any) -> HTMLResponse:
    """`canonical`, in the context, is the path of a page that search engines should index."""
    options, language = request.app.state.options, language_of(request)
    environment = _environment(template_folders(options), options.prefix, language)
    path, query = route_path(request.scope), request.query_params
    other_language = "en" if language == "it" else "it"
    kept = {name: query.getlist(name) for name in query}
    here = context.get("canonical") or _quoted(path)
    frame = {
        "site": options,
        "path": path,
        "absolute": partial(absolute, request),
        "has_pictures": request.app.state.pictured.is_so,
        "other_language": other_language,
        "switch": with_query(here, **kept | {"lang": other_language}),
    }
    headers = {"Content-Language": language, "Vary": "Accept-Language, Cookie"}
    page = environment.get_template(template).render(frame | context)
    response = HTMLResponse(page.encode(errors="replace"), status, headers)
    if query.get("lang") == language:
        response.set_cookie(COOKIE, language, _A_YEAR, path=options.prefix or "/", httponly=True)
    return response
