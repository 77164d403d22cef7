"""The OpenAPI document, made to say what really happens."""

from typing import Any

from fastapi import FastAPI

from api.exchange.problems import MEDIA_TYPE, Problem
from discovery import limits

Json = dict[str, Any]

_DESCRIPTION = f"""\
A catalogue of prints, posters, drawings and photographs described under SBN's rules. \
The API only reads, needs no key, and can be called from any site.

Errors are RFC 9457 problem documents, which name the `parameter` at fault. An unknown parameter \
is an error; a blank one is ignored. Page numbers stop at result {limits.PAGE_DEPTH:,}; \
`next_cursor` has no such limit.

Library systems can use SRU at `/sru` and OAI-PMH at `/oai`. \
The examples work on the sample catalogue of `bulino demo`."""

_TAGS = {
    "Search": "Find records, and count them by facet.",
    "Records": "Records by identifier, and what has changed.",
    "Headings": "Names, A to Z lists, suggestions and code tables.",
    "Duplicates": "Learn whether a print is in the catalogue already.",
    "Exports": "Records as files.",
    "Operations": "For orchestrators and monitors.",
}
_PROBLEMS = {
    "400": "The request is wrong, or past a limit.",
    "404": "There is no such thing.",
    "413": "The body is too large.",
    "429": "Too many requests from this address. Wait for `Retry-After` seconds.",
    "503": "The engine is down or busy, or nothing is loaded. Wait for `Retry-After` seconds.",
}


def describe_api(app: FastAPI) -> None:
    app.description = _DESCRIPTION
    app.openapi_tags = [{"name": name, "description": text} for name, text in _TAGS.items()]
    generate = app.openapi

    def document() -> Json:
        return app.openapi_schema or _with_problems(generate())

    app.openapi = document  # type: ignore[method-assign]


def _with_problems(document: Json) -> Json:
    """FastAPI declares a 422 of its own making, which `api.exchange.problems` never lets out."""
    schemas = document["components"]["schemas"]
    for name in ("HTTPValidationError", "ValidationError"):
        schemas.pop(name, None)
    schemas["Problem"] = Problem.model_json_schema()
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            operation["responses"].pop("422", None)
            for status in _statuses(path, operation):
                operation["responses"][status] = _problem(status)
            if method == "get" and path.startswith("/api/"):
                operation["responses"]["304"] = {
                    "description": "Unchanged since the `If-None-Match` tag."
                }
    return document


def _statuses(path: str, operation: Json) -> list[str]:
    if not path.startswith("/api/"):
        return ["503"] if path == "/health" else []
    applies = {"404": "{" in path or "requestBody" in operation, "413": "requestBody" in operation}
    return [status for status in _PROBLEMS if applies.get(status, True)]


def _problem(status: str) -> Json:
    response: Json = {
        "description": _PROBLEMS[status],
        "content": {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}},
    }
    if status in ("429", "503"):
        response["headers"] = {"Retry-After": {"schema": {"type": "integer"}}}
    return response
