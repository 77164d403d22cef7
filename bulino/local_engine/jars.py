"""The pinned list of jars that make up a node."""

from dataclasses import dataclass
from pathlib import Path

OPENSEARCH_VERSION = "3.9.0"
LOCK_FILE = Path(__file__).with_name("jars.lock")
LIB = "lib"
TRANSPORT_MODULE = "modules/transport-netty4"


@dataclass(frozen=True)
class Jar:
    folder: str
    coordinates: str
    sha256: str

    @property
    def name(self) -> str:
        return "-".join(self.coordinates.split(":")[1:]) + ".jar"

    @property
    def repository_path(self) -> str:
        group, artifact, version = self.coordinates.split(":")
        return "/".join([*group.split("."), artifact, version, self.name])


def pinned_jars() -> list[Jar]:
    lines = LOCK_FILE.read_text(encoding="utf-8").splitlines()
    return [Jar(*line.split()) for line in lines if not line.startswith("#")]
