"""Routers for pages, which are no part of the OpenAPI document."""

from fastapi import APIRouter


def page_router() -> APIRouter:
    return APIRouter(include_in_schema=False)
