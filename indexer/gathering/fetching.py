"""Download a picture, from the listed hosts only, and politely."""

import json
import time
from collections import Counter
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urljoin

import requests
from urllib3.util import parse_url

from catalog import iiif
from indexer.harvest.transport import retry_after

PAUSE_SECONDS = 0.25
_TIMEOUTS = (10, 60)  # to connect, and between bytes
_LONGEST_DOWNLOAD_SECONDS = 1_800
_LONGEST_WAIT = 120
_LARGEST, _LARGEST_INFO = 2 << 30, 1 << 20
_REDIRECTS, _ATTEMPTS, _FAILURES = 5, 3, 5
_CONDITIONS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}


class FetchError(Exception):
    """`status` is that of a refusal, where there was one."""

    def __init__(self, message: str, status: int = 0) -> None:
        super().__init__(message)
        self.status = status


def host_of(url: str) -> tuple[str, int] | None:
    """As the library that will connect reads it: two parsers can be made to disagree."""
    try:
        parts = parse_url(requests.Request("GET", url).prepare().url or "")
    except (ValueError, requests.RequestException):
        return None
    usual = {"http": 80, "https": 443}.get(parts.scheme or "")
    return (parts.host.lower(), parts.port or usual) if parts.host and usual else None


def is_listed(url: str, hosts: Sequence[str]) -> bool:
    if (found := host_of(url)) is None:
        return False
    names = (found[0], "{}:{}".format(*found))
    return any(
        name.endswith(listed[1:]) if listed.startswith("*.") else name == listed
        for listed in hosts
        for name in names
    )


class Fetcher:
    """One request at a time. A host that keeps failing, or asks for a long rest, is left alone."""

    def __init__(self, hosts: Sequence[str]) -> None:
        self._hosts = hosts
        self._session = requests.Session()
        self._session.headers["User-Agent"] = f"Bulino/{version('bulino')} (gathering pictures)"
        self._free_at: dict[object, float] = {}
        self._failures = Counter[object]()

    def close(self) -> None:
        self._session.close()

    def fetch(self, link: str, target: Path, stamp: str = "") -> str | None:
        """The download's stamp, or None if the picture is still that of the stamp given."""
        url, conditions = json.loads(stamp) if stamp else ("", {})
        if conditions:
            try:
                return self._download(url, target, conditions)
            except FetchError as error:
                if url == link or not error.status:
                    raise
        *others, last = self._addresses(link, target)
        for url in others:
            try:
                return self._download(url, target, {})
            except FetchError as error:
                if not error.status:
                    raise
        return self._download(last, target, {})

    def _addresses(self, link: str, scratch: Path) -> list[str]:
        """The largest first. A IIIF server says in `info.json` what it can give."""
        image = iiif.image_at(link)
        if image is None:
            return [link]
        if not image.is_info:
            return list(dict.fromkeys([image.at("max"), image.at("full"), link]))
        self._download(link, scratch, {}, _LARGEST_INFO)
        try:
            return [image.at(size) for size in iiif.offered_sizes(json.loads(scratch.read_bytes()))]
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
            raise FetchError("it is not a IIIF image's description") from None

    def _download(
        self, url: str, target: Path, conditions: dict[str, str], most: int = _LARGEST
    ) -> str | None:
        at = url
        for _ in range(_REDIRECTS + 1):
            if not is_listed(at, self._hosts):
                host = (host_of(at) or ("no web address",))[0]
                raise FetchError(f"it redirects to {host}, which is not in picture_hosts")
            try:
                with self._get(at, conditions) as answer:
                    if answer.is_redirect:
                        at = urljoin(at, answer.headers["Location"])
                        continue
                    if answer.status_code == 304 and conditions:
                        return None
                    if (status := answer.status_code) != 200:
                        raise FetchError(f"the server answers with status {status}", status)
                    _save(answer, target, most)
            except (requests.RequestException, ValueError) as error:
                self._failures[host_of(at)] += 1
                raise FetchError(f"the connection failed ({type(error).__name__})") from None
            finally:
                self._rest(at, PAUSE_SECONDS)
            given = {
                ask: answer.headers[h] for h, ask in _CONDITIONS.items() if h in answer.headers
            }
            return json.dumps([url, given])
        raise FetchError(f"it redirects more than {_REDIRECTS} times")

    def _get(self, url: str, conditions: dict[str, str]) -> requests.Response:
        host = host_of(url)
        for attempt in range(_ATTEMPTS):
            wait = self._free_at.get(host, 0) - time.monotonic()
            if wait > _LONGEST_WAIT or self._failures[host] >= _FAILURES:
                raise FetchError("its host is down or busy, and was left alone")
            time.sleep(max(0, wait))
            answer = self._session.get(
                url, headers=conditions, timeout=_TIMEOUTS, stream=True, allow_redirects=False
            )
            if answer.status_code not in (429, 502, 503, 504):
                self._failures[host] = 0
                return answer
            answer.close()
            self._rest(url, retry_after(answer.headers.get("Retry-After", "")) or 2**attempt)
        self._failures[host] += 1
        raise FetchError(f"the server stays busy (status {answer.status_code})")

    def _rest(self, url: str, seconds: float) -> None:
        host = host_of(url)
        self._free_at[host] = max(self._free_at.get(host, 0), time.monotonic() + seconds)


def can_tell_change(stamp: str) -> bool:
    """The server gave a tag or a date with the download."""
    return bool(json.loads(stamp)[1])


def _save(answer: requests.Response, target: Path, most: int) -> None:
    deadline = time.monotonic() + _LONGEST_DOWNLOAD_SECONDS
    with target.open("wb") as file:
        for chunk in answer.iter_content(1 << 16):
            file.write(chunk)
            if file.tell() > most:
                raise FetchError(f"it is larger than {most >> 20:,} MB")
            if time.monotonic() > deadline:
                raise FetchError("the download does not end")
