"""What the benchmarks share: running Bulino as a user does, and reporting."""

import argparse
import os
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
import psutil
import urllib3

from indexer.engine.connection import Engine, EngineAddress
from indexer.engine.store import Store


class Run(NamedTuple):
    seconds: float
    peak_megabytes: float  # of the command and its workers together


class Client:
    """Plain keep-alive HTTP, the same for Bulino and for the engine."""

    def __init__(self, url: str) -> None:
        self.url = url
        self._pool = urllib3.connection_from_url(url, maxsize=64, retries=False, timeout=60)

    def send(self, method: str, path: str, body: bytes | None = None) -> tuple[int, bytes]:
        headers = {"Content-Type": "application/json"}
        response = self._pool.urlopen(method, path, body, headers)
        return response.status, response.data

    def json(self, path: str) -> Any:
        status, body = self.send("GET", path)
        if status != 200:
            raise RuntimeError(f"{path} gave status {status}: {body[:300]!r}")
        return msgspec.json.decode(body)

    def milliseconds(self, method: str, path: str, body: bytes | None = None) -> float:
        started = time.perf_counter()
        status, answer = self.send(method, path, body)
        elapsed = time.perf_counter() - started
        if status not in (200, 404):
            raise RuntimeError(f"{path} gave status {status}: {answer[:300]!r}")
        return elapsed * 1000


@dataclass(frozen=True)
class Bulino:
    engine_urls: tuple[str, ...]
    catalogue: str
    folder: Path
    settings: tuple[tuple[str, str], ...] = ()

    @property
    def store(self) -> Store:
        return Store(Engine(EngineAddress(self.engine_urls)), self.catalogue)

    def start(self, *arguments: object) -> subprocess.Popen[bytes]:
        variables = {
            "BULINO_OPENSEARCH_URL": ",".join(self.engine_urls),
            "BULINO_CATALOGUE": self.catalogue,
            "BULINO_HOME": str(self.folder),
            "BULINO_RATE_LIMIT": "0",
        }
        command = [sys.executable, "-m", "bulino", *map(str, arguments)]
        with (self.folder / "bulino.log").open("ab") as log:
            return subprocess.Popen(
                command, env=os.environ | variables | dict(self.settings), stdout=log, stderr=log
            )

    def run(self, *arguments: object) -> Run:
        started, peak = time.perf_counter(), 0
        with self.start(*arguments) as command:
            watched = psutil.Process(command.pid)
            while command.poll() is None:
                with suppress(psutil.Error):
                    family = (watched, *watched.children(recursive=True))
                    peak = max(peak, sum(process.memory_info().rss for process in family))
                with suppress(subprocess.TimeoutExpired):
                    command.wait(0.5)
        self.check(command)
        return Run(time.perf_counter() - started, peak / 2**20)

    def check(self, command: subprocess.Popen[bytes]) -> None:
        if command.wait() not in (0, 3):
            raise RuntimeError(f"{command.args!r} failed:\n{self._last_output()}")

    def _last_output(self) -> str:
        return (self.folder / "bulino.log").read_text()[-2000:]

    @contextmanager
    def serving(self, workers: int = 1) -> Iterator[Client]:
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        client = Client(f"http://127.0.0.1:{port}")
        with self.start("serve", "--port", port, "--workers", workers) as server:
            try:
                deadline = time.monotonic() + 60
                while not _is_ready(client):
                    if server.poll() is not None or time.monotonic() > deadline:
                        raise RuntimeError(f"The server did not start:\n{self._last_output()}")
                    time.sleep(0.2)
                yield client
            finally:
                server.terminate()


def _is_ready(client: Client) -> bool:
    with suppress(urllib3.exceptions.HTTPError):
        return client.send("GET", "/health")[0] == 200
    return False


def add_folder_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--folder", type=Path, help="work here, and keep the files for next time")


@contextmanager
def work_folder(given: Path | None) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as temporary:
        (folder := given or Path(temporary)).mkdir(parents=True, exist_ok=True)
        yield folder


def median_and_p95(samples: Sequence[float]) -> tuple[float, float]:
    return statistics.median(samples), statistics.quantiles(samples, n=20)[-1]


def report(what: str, figure: str, target: str = "", met: bool | None = None) -> None:
    """One row of a Markdown table."""
    verdict = {None: "", True: "met", False: "MISSED"}[met]
    print(f"| {what} | {figure} | {target} | {verdict} |", flush=True)


def report_header() -> None:
    print("| what | figure | target | |\n| --- | --- | --- | --- |", flush=True)
