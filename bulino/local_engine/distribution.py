"""Assemble an OpenSearch distribution from pinned jars, once per user."""

import hashlib
import re
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import platformdirs
import requests
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

from bulino.local_engine.errors import EngineStartError
from bulino.local_engine.jars import OPENSEARCH_VERSION, TRANSPORT_MODULE, Jar, pinned_jars
from bulino.local_engine.locks import Lock

ATTEMPTS = 3
RETRY_SECONDS = 1
TIMEOUT_SECONDS = 30
# The engine would make them, but it may run as a user who cannot write here.
_EXPECTED_FOLDERS = ("bin", "plugins")
TRANSPORT_DESCRIPTOR = f"""\
name=transport-netty4
description=HTTP and node-to-node transport
version={OPENSEARCH_VERSION}
opensearch.version={OPENSEARCH_VERSION}
java.version=21
classname=org.opensearch.transport.Netty4ModulePlugin
"""


def installed_distribution(mirror: str | None = None) -> Path:
    """The folder of a complete, verified distribution in the user's cache."""
    jars = pinned_jars()
    # Another set of jars gets another folder, so that two versions of Bulino can coexist.
    fingerprint = hashlib.sha256("".join(jar.sha256 for jar in jars).encode()).hexdigest()[:8]
    name = f"opensearch-{OPENSEARCH_VERSION}-{fingerprint}"
    folder = platformdirs.user_cache_path("bulino").absolute() / name
    install(jars, folder, mirror)
    return folder


def install(jars: Sequence[Jar], folder: Path, mirror: str | None) -> None:
    """Download whichever jars are missing from `folder` or damaged."""
    try:
        for part in {*_EXPECTED_FOLDERS, TRANSPORT_MODULE, *(jar.folder for jar in jars)}:
            (folder / part).mkdir(parents=True, exist_ok=True)
        with Lock(folder / "install.lock") as lock, lock.held():
            missing = [jar for jar in jars if not _is_intact(jar, folder / jar.folder / jar.name)]
            if missing:
                _download_all(missing, folder, mirror or _default_repository())
            descriptor = folder / TRANSPORT_MODULE / "plugin-descriptor.properties"
            if not descriptor.exists() or descriptor.read_text() != TRANSPORT_DESCRIPTOR:
                descriptor.write_text(TRANSPORT_DESCRIPTOR)
    except OSError as error:
        raise EngineStartError(f"Cannot install the search engine in {folder}: {error}") from error


def download(jar: Jar, cache: Path, mirror: str | None) -> Path:
    """One verified jar that is no part of the engine."""
    (folder := cache / jar.folder).mkdir(parents=True, exist_ok=True)
    with Lock(folder / "install.lock") as lock, lock.held():
        if not _is_intact(jar, folder / jar.name):
            with requests.Session() as session:
                list(_download(session, mirror or _default_repository(), jar, cache))
    return folder / jar.name


def _default_repository() -> str:
    from jgo.constants import MAVEN_CENTRAL_URL  # Slow to import, and needed once per user.

    return str(MAVEN_CENTRAL_URL)


def _is_intact(jar: Jar, path: Path) -> bool:
    if not path.exists():
        return False
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == jar.sha256


def _download_all(jars: Sequence[Jar], folder: Path, repository: str) -> None:
    columns = ("{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    progress = Progress(*columns, console=Console(stderr=True), redirect_stdout=False)
    with progress, requests.Session() as session:
        task = progress.add_task(f"Downloading OpenSearch {OPENSEARCH_VERSION}", total=len(jars))
        for done, jar in enumerate(jars):
            for fraction in _download(session, repository, jar, folder):
                progress.update(task, completed=done + fraction)


def _download(
    session: requests.Session, repository: str, jar: Jar, folder: Path
) -> Iterator[float]:
    """Yield the fraction done. Only a verified jar gets its real name, so any stop is safe."""
    partial = folder / "download.part"
    for attempt in range(ATTEMPTS):
        time.sleep(attempt * RETRY_SECONDS)
        try:
            yield from _fetch(session, f"{repository.rstrip('/')}/{jar.repository_path}", partial)
            if _is_intact(jar, partial):
                partial.replace(folder / jar.folder / jar.name)
                yield 1
                return
            cause = "its SHA-256 checksum is not the pinned one"
        except (requests.RequestException, ValueError) as error:
            cause = _explain(error)
        finally:
            partial.unlink(missing_ok=True)
    raise EngineStartError(
        f"Cannot download {jar.name} from {_without_credentials(repository)}: {cause}. "
        "Check the connection, or set BULINO_MAVEN_MIRROR to another Maven repository."
    )


def _fetch(session: requests.Session, url: str, target: Path) -> Iterator[float]:
    with session.get(url, stream=True, timeout=TIMEOUT_SECONDS) as response:
        response.raise_for_status()
        size = int(response.headers.get("Content-Length", 0))
        with target.open("wb") as file:
            for chunk in response.iter_content(1 << 16):
                file.write(chunk)
                yield min(1, file.tell() / size) if size else 0


def _explain(error: Exception) -> str:
    """Our own words, because those of requests quote the address, which may hold a password."""
    if isinstance(error, requests.HTTPError) and error.response is not None:
        return f"the server answered {error.response.status_code} {error.response.reason}"
    if isinstance(error, requests.exceptions.SSLError):
        return "TLS failed (REQUESTS_CA_BUNDLE can name a private certificate authority)"
    if isinstance(error, ValueError):
        return "that is not an http or https address"
    return f"the connection failed ({type(error).__name__})"


def _without_credentials(url: str) -> str:
    return re.sub(r"[^/]*@", "", url)
