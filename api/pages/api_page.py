"""The API's own page, drawn from the OpenAPI document. Swagger UI would need a looser CSP."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse
from markupsafe import Markup, escape

from api.addresses import local
from api.pages.frame.rendering import render

Json = dict[str, Any]

router = APIRouter(include_in_schema=False)


@dataclass(frozen=True)
class Member:
    """A parameter, or a field of a model. `model` is the one that its type names, if any."""

    name: str
    type: str
    model: str
    description: Markup
    example: str
    default: str
    choices: list[str]
    required: bool = False
    in_path: bool = False


@dataclass(frozen=True)
class Operation:
    anchor: str
    method: str
    path: str
    example_path: str
    summary: str
    description: Markup
    parameters: list[Member]
    body: Member | None
    uploads: list[Member]
    responses: list[Member]


@router.get("/docs")
@router.get("/api")
async def usual_addresses(request: Request) -> Response:
    return RedirectResponse(local(request, "/api/docs"), 308)


@router.get("/api/docs")
def api_page(request: Request) -> Response:
    document = request.app.openapi()
    schemas = document["components"]["schemas"]
    groups: dict[str, list[Operation]] = {tag["name"]: [] for tag in document["tags"]}
    for path, operations in document["paths"].items():
        for method, described in operations.items():
            group = groups.setdefault(described.get("tags", ["Other"])[0], [])
            group.append(_operation(method, path, described, schemas))
    return render(
        request,
        "api/docs.html",
        introduction=[_prose(text) for text in document["info"]["description"].split("\n\n")],
        groups=dict(sorted(groups.items(), key=lambda group: group[0] == "Operations")),
        models={
            name: (_prose(schema.get("description", "")), list(_fields(schema)))
            for name, schema in sorted(schemas.items())
        },
    )


def _operation(method: str, path: str, described: Json, schemas: Json) -> Operation:
    parameters = [
        _member(p["name"], p["schema"], required=p["required"], in_path=p["in"] == "path")
        for p in described.get("parameters", ())
    ]
    examples = {p.name: quote(p.example, safe="") for p in parameters if p.in_path}
    bodies = described.get("requestBody", {}).get("content", {})
    body, form = bodies.get("application/json"), bodies.get("multipart/form-data")
    return Operation(
        described["operationId"],
        method.upper(),
        path,
        path.format_map(examples),
        described["summary"],
        _prose(described.get("description", "")),
        parameters,
        body and _body(body, schemas),
        list(_fields(schemas[_model(form["schema"])])) if form else [],
        [_response(*pair) for pair in sorted(described["responses"].items())],
    )


def _body(content: Json, schemas: Json) -> Member:
    schema = content["schema"]
    named = [example["value"] for example in content.get("examples", {}).values()]
    model = schemas.get(_model(schema), {})
    fields = model.get("properties", {}).items()
    composed = {name: field["examples"][0] for name, field in fields if field.get("examples")}
    examples = named or schema.get("examples") or model.get("examples") or [composed]
    return _member("body", schema | {"examples": examples})


def _response(status: str, response: Json) -> Member:
    schemas = [content.get("schema", {}) for content in response.get("content", {}).values()]
    schemas.sort(key=lambda schema: not _model(schema))
    return _member(status, {**(schemas or [{}])[0], "description": response["description"]})


def _fields(schema: Json) -> Iterator[Member]:
    return (_member(name, field) for name, field in schema.get("properties", {}).items())


def _member(name: str, schema: Json, **flags: bool) -> Member:
    choices = [str(choice) for choice in schema.get("enum", ())]
    example = schema.get("examples", choices if flags.get("in_path") else None) or [""]
    default = schema.get("default")
    return Member(
        name,
        _type(schema),
        _model(schema),
        _prose(schema.get("description", "")),
        _as_typed(example[0]),
        "" if default in (None, []) else _as_typed(default),
        choices,
        **flags,
    )


def _as_typed(value: object) -> str:
    if isinstance(value, list):
        return "\n".join(map(_as_typed, value))
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, indent=2)


def _type(schema: Json) -> str:
    if "$ref" in schema:
        return _model(schema)
    if "anyOf" in schema:
        return " | ".join(map(_type, schema["anyOf"]))
    if "items" in schema:
        return f"{_type(schema['items'])}[]"
    if isinstance(values := schema.get("additionalProperties"), dict):
        return f"{{name: {_type(values)}}}"
    return str(schema.get("format") or schema.get("type", ""))


def _model(schema: Json) -> str:
    inner = [*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")]
    names = (_model(part) for part in inner if isinstance(part, dict))
    return str(schema.get("$ref", "").rpartition("/")[2] or next(filter(None, names), ""))


def _prose(markdown: str) -> Markup:
    """The descriptions use no Markdown but `code`."""
    parts = enumerate(markdown.split("`"))
    return Markup().join(Markup("<code>%s</code>") % t if at % 2 else escape(t) for at, t in parts)
