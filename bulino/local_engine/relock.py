"""Regenerate jars.lock from the POMs: `python -m bulino.local_engine.relock`."""

import hashlib
from typing import Any

from jgo.maven import MavenContext

from bulino.local_engine.jars import LIB, LOCK_FILE, OPENSEARCH_VERSION, TRANSPORT_MODULE

SERVER = f"org.opensearch:opensearch:{OPENSEARCH_VERSION}"
TRANSPORT = f"org.opensearch.plugin:transport-netty4-client:{OPENSEARCH_VERSION}"
MISSING_FROM_SERVER_POM = [
    f"org.opensearch:opensearch-plugin-classloader:{OPENSEARCH_VERSION}",
    f"org.opensearch:opensearch-agent-bootstrap:{OPENSEARCH_VERSION}",
    "org.apache.logging.log4j:log4j-core:2.25.5",
]


def _with_dependencies(maven: MavenContext, coordinates: str) -> list[Any]:
    root = maven.create_dependency(coordinates)
    _, dependencies = maven.resolver.resolve([root])
    needed = [found for found in dependencies if found.scope in ("compile", "runtime")]
    # The only jars with a classifier are native code for HTTP/3, which the node does not speak.
    return [found.artifact for found in [root, *needed] if not found.artifact.classifier]


def _line(folder: str, artifact: Any) -> str:
    sha256 = hashlib.sha256(artifact.resolve().read_bytes()).hexdigest()
    return f"{folder} {artifact.groupId}:{artifact.artifactId}:{artifact.version} {sha256}\n"


def main() -> None:
    maven = MavenContext()
    lib = _with_dependencies(maven, SERVER)
    lib += [maven.create_dependency(extra).artifact for extra in MISSING_FROM_SERVER_POM]
    # A library that is both in lib/ and in a module stops the node.
    in_lib = {(artifact.groupId, artifact.artifactId) for artifact in lib}
    lines = {_line(LIB, artifact) for artifact in lib} | {
        _line(TRANSPORT_MODULE, artifact)
        for artifact in _with_dependencies(maven, TRANSPORT)
        if (artifact.groupId, artifact.artifactId) not in in_lib
    }
    header = "# Folder, coordinates, SHA-256. Written by `python -m bulino.local_engine.relock`.\n"
    LOCK_FILE.write_text(header + "".join(sorted(lines)), encoding="utf-8")


if __name__ == "__main__":
    main()
