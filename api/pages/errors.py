"""Errors as pages, for all but the addresses that programs call."""

from starlette.requests import Request
from starlette.responses import Response

from api.pages.addresses import route_path
from api.pages.rendering import render
from api.problems import Problem
from discovery import limits

_FOR_PROGRAMS = ("api", "health", "sru", "oai", "metrics", "openapi.json", "unapi")


def error_page(request: Request, problem: Problem) -> Response | None:
    if route_path(request.scope).split("/")[1:2] in ([name] for name in _FOR_PROGRAMS):
        return None
    return render(request, "error.html", problem.status, problem=problem, limits=limits)
