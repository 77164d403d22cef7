"""Assemble an OpenSearch distribution from pinned jars, once per user."""

import hashlib
import re
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event

import platformdirs
import requests
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

from bulino.local_engine.errors import EngineStartError
from bulino.local_engine.jars import OPENSEARCH_VERSION, TRANSPORT_MODULE, Jar, pinned_jars
from bulino.local_engine.locks import Lock

ATTEMPTS = 3
PARALLEL_DOWNLOADS = 4
TIMEOUT_SECONDS = 30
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
        for part in {"plugins", TRANSPORT_MODULE, *(jar.folder for jar in jars)}:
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


def _default_repository() -> str:
    from jgo.constants import MAVEN_CENTRAL_URL  # Slow to import, and needed once per user.

    return str(MAVEN_CENTRAL_URL)


def _is_intact(jar: Jar, path: Path) -> bool:
    if not path.exists():
        return False
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == jar.sha256


def _download_all(jars: Sequence[Jar], folder: Path, repository: str) -> None:
    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    abandoned = Event()
    with (
        Progress(*columns, console=Console(stderr=True), redirect_stdout=False) as progress,
        ThreadPoolExecutor(PARALLEL_DOWNLOADS) as pool,
    ):
        task = progress.add_task(f"Downloading OpenSearch {OPENSEARCH_VERSION}", total=len(jars))
        try:
            for _ in pool.map(lambda jar: _download(jar, folder, repository, abandoned), jars):
                progress.advance(task)
        finally:
            abandoned.set()


def _download(jar: Jar, folder: Path, repository: str, abandoned: Event) -> None:
    """A jar gets its real name only once verified, so an interruption leaves nothing usable."""
    partial = folder / f"{jar.name}.part"
    try:
        for attempt in range(ATTEMPTS):
            time.sleep(attempt / 2)
            if abandoned.is_set():
                return
            cause = _fetch(f"{repository.rstrip('/')}/{jar.repository_path}", partial, abandoned)
            if cause is None and _is_intact(jar, partial):
                partial.replace(folder / jar.folder / jar.name)
                return
    finally:
        partial.unlink(missing_ok=True)
    raise EngineStartError(
        f"Cannot download {jar.name} from {_without_credentials(repository)}: "
        f"{cause or 'its SHA-256 checksum is not the pinned one'}. "
        "Check the connection, or set BULINO_MAVEN_MIRROR to another Maven repository."
    )


def _fetch(url: str, target: Path, abandoned: Event) -> str | None:
    """Save `url` as `target`, or say what went wrong without quoting the address."""
    try:
        with requests.get(url, stream=True, timeout=TIMEOUT_SECONDS) as response:
            if not response.ok:
                return f"the server answered {response.status_code} {response.reason}"
            with target.open("wb") as file:
                for chunk in response.iter_content(1 << 16):
                    if abandoned.is_set():
                        break
                    file.write(chunk)
    except requests.exceptions.SSLError:
        return "TLS failed (REQUESTS_CA_BUNDLE can name a private certificate authority)"
    except ValueError:
        return "that is not an http or https address"
    except requests.RequestException as error:
        return f"the connection failed ({type(error).__name__})"
    return None


def _without_credentials(url: str) -> str:
    return re.sub(r"[^/]*@", "", url)
