"""Another catalogue as the settings describe it, and what asking it may give."""

import re
from typing import NamedTuple, Self
from urllib.parse import urlsplit

from pydantic import BaseModel, ConfigDict, Field, SecretStr, field_validator, model_validator

from catalog.messages import Message

LARGEST_REPLY = 4 * 2**20  # of all the questions for one draft
Z3950 = "z3950"
_EXPECTED = "expected https://host/sru for SRU, or z3950://host:210/database for Z39.50"


class Remote(BaseModel):
    """One `[[remote]]` of the settings."""

    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True)

    name: str = Field(min_length=1, max_length=60)
    url: str
    syntax: str = Field("", pattern=r"^[!-~]*$")
    encoding: str = ""
    title_index: str = Field("", pattern=r"^[\w.-]*$")
    name_index: str = Field("", pattern=r"^[\w.-]*$")
    username: str = ""
    password: SecretStr = SecretStr("")
    timeout: float = Field(10, gt=0, le=60)
    rate: int = Field(30, ge=1)

    @field_validator("url")
    @classmethod
    def _address(cls, value: str) -> str:
        try:
            parts = urlsplit(value)
            is_valid = parts.hostname and parts.port != 0 and not re.search(r"\s", value)
        except ValueError:  # its message could quote a password
            raise ValueError(_EXPECTED) from None
        has_database = parts.scheme == Z3950 and parts.path.strip("/")
        if not is_valid or not (parts.scheme in ("http", "https") or has_database):
            raise ValueError(_EXPECTED)
        if "@" in parts.netloc:
            raise ValueError("give `username` and `password` apart from the address")
        return value

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, value: str) -> str:
        from indexer.readers import check_encoding

        return value and check_encoding(value)

    @model_validator(mode="after")
    def _indexes_of_its_protocol(self) -> Self:
        indexes = filter(None, (self.title_index, self.name_index))
        if self.is_z3950 and not all(index.isdecimal() for index in indexes):
            raise ValueError("an index of Z39.50 is a Bib-1 use attribute, such as 4 or 1003")
        return self

    @property
    def is_z3950(self) -> bool:
        return urlsplit(self.url).scheme == Z3950


class Batch(NamedTuple):
    """The reply to one question: how many records fit, and the first of them, one by one."""

    hits: int
    records: list[bytes]


class RemoteError(Exception):
    """The catalogue gave no answer. The message is for the public, so it has no address."""

    def __init__(self, code: str, /, **values: object) -> None:
        self.message = Message(code, **values)
        super().__init__(self.message)
