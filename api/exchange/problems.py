"""Errors, as RFC 9457 problem documents."""

import logging
from http import HTTPStatus

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import Response
from pydantic import BaseModel, Field, PrivateAttr, ValidationError
from starlette.exceptions import HTTPException

from api.exchange.security import SECURITY_HEADERS
from catalog.messages import Message
from discovery.limits import RequestError
from indexer.engine.connection import EngineError
from indexer.engine.store import NoCatalogueError

MEDIA_TYPE = "application/problem+json"
RETRY_SECONDS = 5

_INVALID = {"string_too_long": "too_long", "too_long": "too_many", "missing": "missing"}
_log = logging.getLogger("bulino")


class Problem(BaseModel):
    type: str = "about:blank"
    title: str = Field(examples=["Bad Request"])
    status: int = Field(examples=[400])
    detail: str = Field(examples=["year_from (1900) is past year_to (1800)."])
    parameter: str | None = Field(
        None, description="The parameter at fault.", examples=["year_from"]
    )
    _italian: str = PrivateAttr("")

    @classmethod
    def of(cls, status: int, detail: str, parameter: str | None = None) -> "Problem":
        problem = cls(
            title=HTTPStatus(status).phrase, status=status, detail=detail, parameter=parameter
        )
        problem._italian = detail.italian if isinstance(detail, Message) else ""
        return problem

    @property
    def italian(self) -> str:
        """The detail for an Italian page, if it was a `Message`."""
        return self._italian


def problem_of(error: Exception) -> Problem:
    match error:
        case RequestError():
            return Problem.of(400, error.args[0], error.parameter)
        case RequestValidationError() | ValidationError():
            first = error.errors()[0]
            names = [str(part) for part in first["loc"] if isinstance(part, str)]
            name = ascii(names[-1])[1:-1][:50] if names else None
            detail = f"{name}: {first['msg']}." if name else f"{first['msg']}."
            code = _INVALID.get(first["type"], "invalid") if name else "invalid_request"
            most = first.get("ctx", {}).get("max_length")
            return Problem.of(400, Message(code, detail=detail, name=name, most=most), name)
        case HTTPException():
            return Problem.of(error.status_code, error.detail)
        case NoCatalogueError():
            return Problem.of(503, Message("nothing_loaded", detail=str(error)))
        case EngineError(status=400):
            _log.warning("The engine refused a request", extra={"fields": {"kind": error.kind}})
            return Problem.of(400, Message("engine_refuses"))
        case EngineError():
            # The engine's address and reasons are for the operator, not for the public.
            _log.warning("%s", error)
            return Problem.of(503, Message("engine_silent"))
    return Problem.of(500, "An unexpected error, which has been logged.")


def problem_response(
    request: Request, problem: Problem, headers: dict[str, str] | None = None
) -> Response:
    """JSON, unless the application has an `error_page` that takes this request."""
    headers = {"Cache-Control": "no-store", **(headers or {})}
    if problem.status == 500:  # which is answered outside all middleware
        headers |= SECURITY_HEADERS
    if problem.status == 503:
        headers.setdefault("Retry-After", str(RETRY_SECONDS))
    error_page = getattr(request.app.state, "error_page", None)
    if error_page and (page := error_page(request, problem)):
        page.headers.update(headers)
        return page  # type: ignore[no-any-return]
    return Response(problem.model_dump_json(exclude_none=True), problem.status, headers, MEDIA_TYPE)


def answer_errors_as_problems(app: FastAPI) -> None:
    async def answer(request: Request, error: Exception) -> Response:
        return problem_response(request, problem_of(error), getattr(error, "headers", None))

    for kind in (
        RequestError,
        RequestValidationError,
        ValidationError,
        HTTPException,
        EngineError,
        Exception,
    ):
        app.add_exception_handler(kind, answer)
