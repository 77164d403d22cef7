"""Errors as pages, for all but the addresses that programs call."""

from starlette.requests import Request
from starlette.responses import Response

from api.addresses import route_path
from api.exchange.problems import Problem
from api.middleware.audience import is_for_programs
from api.pages.frame.rendering import render
from discovery import limits


def error_page(request: Request, problem: Problem) -> Response | None:
    if is_for_programs(request.scope) or route_path(request.scope).startswith(("/api", "/unapi")):
        return None
    return render(request, "error.html", problem.status, problem=problem, limits=limits)
