"""A record's public address, as citations and metadata give it."""

from fastapi import Request

from api.pages.addresses import absolute, record_path


def record_address(request: Request, identifier: str) -> str:
    return absolute(request, record_path(identifier))
