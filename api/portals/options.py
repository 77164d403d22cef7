"""The settings for portals and operators."""

from pydantic import BaseModel, Field


class PortalOptions(BaseModel):
    cors_origins: str = Field(
        "*", description="Sites whose scripts may read the API, with commas; `*` for all."
    )
    cache_seconds: int = Field(
        60, ge=0, description="How long a client may reuse an answer of the API without asking."
    )
    oai_repository: str = Field(
        "bulino.local",
        pattern=r"^[A-Za-z][A-Za-z0-9-]*(\.[A-Za-z][A-Za-z0-9-]*)+$",
        description="A domain of yours, for OAI-PMH identifiers. Set it once, before any harvest.",
    )
    oai_admin_email: str = Field(
        "nobody@bulino.local",
        pattern=r"^\S+@(\S+\.)+\S+$",
        description="The address that OAI-PMH gives harvesters to write to.",
    )
    oai_page_size: int = Field(250, ge=1, le=2_000, description="Records in one OAI-PMH response.")
    metrics: bool = Field(False, description="Serve Prometheus metrics at /metrics.")
    log_requests: bool = Field(True, description="Log one line of JSON for each request.")
    log_addresses: bool = Field(False, description="Add the visitor's address to that line.")
