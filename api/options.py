"""The settings that concern HTTP. `bulino.settings` reads them with the rest."""

from functools import cached_property
from ipaddress import ip_network
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from pydantic import BaseModel, DirectoryPath, Field, FilePath, field_validator

from discovery.duplicates.remote.catalogue import Remote

if TYPE_CHECKING:
    from analyzers.glossary import Glossary

_PATH = r"(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*/?"


class PictureOptions(BaseModel):
    picture_url: str = Field(
        "", description="Address of a record's picture, in which `{id}` stands for its identifier."
    )
    picture_folder: DirectoryPath | None = Field(
        None, description="Folder of pictures named by identifier, such as `CFI0893220.jpg`."
    )

    picture_max_side: int | None = Field(
        None, ge=100, description="The most pixels on a picture's longer side for the public."
    )

    @field_validator("picture_url")
    @classmethod
    def _address_with_identifier(cls, value: str) -> str:
        if value and not (urlsplit(value).scheme in ("http", "https") and "{id}" in value):
            raise ValueError("expected an address such as https://example.org/scans/{id}.jpg")
        return value


class WebOptions(PictureOptions):
    remote: tuple[Remote, ...] = Field(
        (), description="Other catalogues that the duplicate check may ask."
    )
    site_name: str = Field("Bulino", description="The library's or the catalogue's name.")
    site_logo: FilePath | None = Field(None, description="An image file, shown beside the name.")
    site_colour: str = Field(
        "#8c2f1b",
        pattern=r"^#[0-9a-fA-F]{6}$",
        description="Colour of links and buttons, as `#rrggbb`. It is adjusted to stay legible.",
    )
    site_introduction: str = Field("", description="Plain text for the home page.")
    site_introduction_en: str = Field("", description="The introduction in English, if it differs.")
    site_contact: str = Field(
        "", description="Plain text for the footer. E-mail and web addresses become links."
    )
    template_folder: DirectoryPath | None = Field(
        None, description="Folder whose templates, static files and translations replace ours."
    )
    synonyms: FilePath | None = Field(
        None, description="A text file of the library's own synonyms, one meaning a line."
    )
    sample: bool = Field(False, description="Say on every page that the records are a sample.")
    public_url: str = Field(
        "",
        pattern=rf"^(https?://[^/\s?#@]+{_PATH})?$",
        description="The address that visitors use, for permalinks. Unset: that of each request.",
    )
    path_prefix: str = Field(
        "",
        pattern=f"^{_PATH}$",
        description="The path that a proxy serves Bulino under. Unset: the path of `public_url`.",
    )
    trusted_proxies: str = Field(
        "",
        description="Addresses or networks, with commas, whose `X-Forwarded-For` and "
        "`X-Forwarded-Proto` are believed.",
    )
    rate_limit: int = Field(
        1200, ge=0, description="Searches a minute from one address, in each worker. 0: no limit."
    )
    searches_in_flight: int = Field(
        8, ge=1, le=16, description="Searches that each worker runs at once. Others wait."
    )
    search_wait: float = Field(
        5, ge=0, description="Seconds that a search waits for its turn before it gets status 503."
    )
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

    @field_validator("trusted_proxies")
    @classmethod
    def _networks(cls, value: str) -> str:
        networks = (ip_network(part.strip()) for part in value.split(",") if part.strip())
        return ",".join(map(str, networks))

    @field_validator("remote", mode="before")
    @classmethod
    def _one_or_several(cls, value: object) -> object:
        """`[remote]` for `[[remote]]`."""
        return [value] if isinstance(value, dict) else value

    @field_validator("remote")
    @classmethod
    def _distinct_names(cls, value: tuple[Remote, ...]) -> tuple[Remote, ...]:
        if len({remote.name for remote in value}) < len(value):
            raise ValueError("each catalogue needs a name of its own")
        return value

    @field_validator("synonyms")
    @classmethod
    def _readable(cls, path: Path | None) -> Path | None:
        _synonyms_in(path)
        return path

    @cached_property
    def own_synonyms(self) -> "Glossary | None":
        return _synonyms_in(self.synonyms)

    @property
    def prefix(self) -> str:
        return (self.path_prefix or urlsplit(self.public_url).path).rstrip("/")


def _synonyms_in(path: Path | None) -> "Glossary | None":
    if path is None:
        return None
    from analyzers.glossary.synonyms import SynonymsError, read_synonyms  # it loads ICU

    try:
        return read_synonyms(path.read_bytes())
    except (OSError, SynonymsError) as error:
        raise ValueError(f"{path}: {error}") from None
