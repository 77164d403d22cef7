"""Settings: `BULINO_*` variables, over `bulino.toml` in the working folder, over the defaults."""

import json
import os
import re
from pathlib import Path
from typing import Annotated, Literal
from urllib.parse import urlsplit

import platformdirs
from pydantic import Field, FilePath, SecretStr, ValidationError, field_validator
from pydantic_settings import (
    BaseSettings,
    InitSettingsSource,
    NoDecode,
    PydanticBaseSettingsSource,
    SettingsConfigDict,
    SettingsError,
)

from api.options import WebOptions
from bulino.exits import UsageError
from bulino.settings_file import cause_of, parse_settings
from catalog.privacy.hiding import read_rules

FILE_VARIABLE = "BULINO_CONFIG"
_HOST = re.compile(r"((\*\.)?[\w-]+(\.[\w-]+)*|\[[0-9a-f:]+\])(:\d+)?")


def _listed(value: object) -> tuple[str, ...]:
    """A list; in a variable, JSON or values with commas."""
    if isinstance(value, str):
        value = json.loads(value) if re.match(r'\s*\[\s*["\]]', value) else value.split(",")
    given = value if isinstance(value, list | tuple) else [value]
    return tuple(dict.fromkeys(filter(None, (str(each).strip() for each in given))))


class Settings(BaseSettings, WebOptions):
    model_config = SettingsConfigDict(env_prefix="BULINO_", env_ignore_empty=True, extra="forbid")

    home: Path = Field(
        default_factory=lambda: platformdirs.user_data_path("bulino"),
        description="Folder for the local engine's data and a load's working files.",
    )
    catalogue: str = Field(
        "main",
        pattern=r"^[a-z0-9][a-z0-9_-]{0,99}$",
        description="The catalogue's name, so that several can share an engine.",
    )
    opensearch_url: SecretStr = Field(
        SecretStr(""), description="A cluster's addresses, with commas. Unset: the local engine."
    )
    opensearch_username: str = Field("", description="User name for the cluster.")
    opensearch_password: SecretStr = Field(SecretStr(""), description="Password for the cluster.")
    opensearch_ca_file: FilePath | None = Field(None, description="Certificates to trust for TLS.")
    shards: int = Field(1, ge=1, le=1024, description="Shards of the records, from the next build.")
    replicas: int | None = Field(
        None, ge=0, description="Replicas. Unset: one if there is a second node."
    )
    search_timeout: float = Field(5, gt=0, description="Seconds that the engine has for a search.")
    load_patience: float = Field(
        30, ge=0, description="Seconds that a load waits for a busy or lost engine."
    )
    load_workers: int | None = Field(
        None, ge=1, description="Processes of a load. Unset: one a core, up to 4."
    )
    hide: Annotated[tuple[str, ...], NoDecode] = Field(
        (),
        description="Kept private: `959` a field, `852$x` a subfield, `950$a=true` a record.",
    )
    columns: dict[str, str] = Field(
        default_factory=dict, description="The field that each column of a spreadsheet holds."
    )
    unit: Literal["", "mm", "cm", "in"] = Field(
        "", description="The unit of a spreadsheet's measures that give none."
    )
    picture_hosts: Annotated[tuple[str, ...], NoDecode] = Field(
        (), description="The hosts that `bulino pictures` may download the records' links from."
    )
    picture_store: Path | None = Field(None, description="Folder for the gathered pictures.")
    picture_workers: int | None = Field(None, ge=1, description="Processes that gather pictures.")
    search_log: bool = Field(False, description="Count each day's queries, for `bulino searches`.")
    engine_heap_mb: int | None = Field(None, ge=128, description="The local engine's heap.")
    maven_mirror: str | None = Field(None, description="Where to download the local engine from.")

    @property
    def searches_file(self) -> Path:
        return self.home.expanduser() / "searches" / f"{self.catalogue}.db"

    @field_validator("hide", mode="before")
    @classmethod
    def _rules(cls, value: object) -> tuple[str, ...]:
        rules = _listed(value)
        read_rules(rules)
        return rules

    @field_validator("picture_hosts", mode="before")
    @classmethod
    def _hosts(cls, value: object) -> tuple[str, ...]:
        hosts = [re.sub(r"^https?://|/$", "", host.lower()) for host in _listed(value)]
        if wrong := [host for host in hosts if not _HOST.fullmatch(host)]:
            raise ValueError(f"'{wrong[0]}' is no host, such as example.org or *.example.org:8080")
        return tuple(hosts)

    @field_validator("opensearch_url")
    @classmethod
    def _web_addresses(cls, value: SecretStr) -> SecretStr:
        for url in filter(None, value.get_secret_value().split(",")):
            try:
                parts = urlsplit(url.strip())
                is_valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
            except ValueError:  # its message could quote a password
                is_valid = False
            if not is_valid:
                raise ValueError("expected an address such as https://search.example.org:9200")
        return value

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        return init_settings, env_settings, InitSettingsSource(settings_cls, _from_file())


def _settings_file() -> Path:
    return Path(os.environ.get(FILE_VARIABLE) or "bulino.toml")


def _from_file() -> dict[str, object]:
    path = _settings_file()
    if not path.exists() and not os.environ.get(FILE_VARIABLE):
        return {}
    try:
        # Notepad writes a byte-order mark, which TOML does not allow for.
        data = path.read_bytes()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        return parse_settings(text, path)
    except UnicodeDecodeError:
        raise UsageError(f"{path} is not in UTF-8. Save it in that encoding.") from None
    except OSError as error:
        raise UsageError(f"Cannot read {path}: {error}") from None


def _within(place: tuple[int | str, ...]) -> str:
    """Where in a setting that is a list of tables: `, number 2, url`."""
    return "".join(f", number {p + 1}" if isinstance(p, int) else f", {p}" for p in place[1:])


def read_settings() -> Settings:
    try:
        return Settings()
    except SettingsError as error:
        raise UsageError(str(error)) from None
    except ValidationError as error:
        # Without the values, one of which may be a password.
        faults = [(str(fault["loc"][0]), fault) for fault in error.errors(include_input=False)]
        lines = [
            f"{_settings_file()} has an unknown setting '{name}'. "
            f"The settings are: {', '.join(sorted(Settings.model_fields))}."
            if fault["type"] == "extra_forbidden" and len(fault["loc"]) == 1
            else f"Setting {name} (BULINO_{name.upper()}){_within(fault['loc'])}: "
            f"{cause_of(name, fault)}."
            for name, fault in faults
        ]
        raise UsageError("\n".join(lines)) from None
