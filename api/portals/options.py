"""The settings for portals and operators."""

from pydantic import BaseModel


class PortalOptions(BaseModel):
    pass
