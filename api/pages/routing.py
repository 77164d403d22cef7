"""Routers for pages, which answer HEAD too and are no part of the OpenAPI document."""

from typing import Any

from fastapi import APIRouter


class _PageRouter(APIRouter):
    def add_api_route(self, *arguments: Any, **options: Any) -> None:
        super().add_api_route(*arguments, **options | {"methods": ["GET", "HEAD"]})


def page_router() -> APIRouter:
    return _PageRouter(include_in_schema=False)
