"""Fetch from an OAI-PMH server, waiting out its bad moments."""

from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from time import sleep
from urllib.parse import quote, urlencode, urlsplit

import requests

from indexer.engine.connection import is_cut_off
from indexer.loads.account import LoadError

_PASSING_STATUSES = (429, 500, 502, 503, 504)
_TIMEOUTS = (15, 120)  # to connect, and between bytes
_LARGEST_RESPONSE = 256 << 20
_LONGEST_PAUSE = 60.0
# A server that has never answered is more likely a wrong address than a bad moment.
_FIRST_CONTACT_SECONDS = 3.0


class _PassingFault(Exception):
    def __init__(self, reason: str, pause: float | None = None) -> None:
        super().__init__(reason)
        self.pause = pause


def without_credentials(url: str) -> str:
    parts = urlsplit(url)
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()


class Transport:
    """`patience` is how many seconds it will wait, in all, for any one response."""

    def __init__(self, patience: float, on_wait: Callable[[str], None]) -> None:
        self._patience, self._on_wait = patience, on_wait
        self._has_answered = False
        self._session = requests.Session()
        self._session.headers["User-Agent"] = f"Bulino/{version('bulino')} (OAI-PMH harvester)"

    def close(self) -> None:
        self._session.close()

    def get(self, url: str, arguments: dict[str, str]) -> bytes:
        waited, backoff = 0.0, 1.0
        while True:
            try:
                return self._attempt(url, arguments)
            except _PassingFault as fault:
                pause = backoff if fault.pause is None else max(fault.pause, 0.5)
                backoff = min(backoff * 2, _LONGEST_PAUSE)
                limit = self._patience if self._has_answered else _FIRST_CONTACT_SECONDS
                trouble = f"{without_credentials(url)} {fault}"
                if waited + pause > min(limit, self._patience):
                    asked = "" if fault.pause is None else f", and asks for {pause:,.0f} s more"
                    raise LoadError(f"{trouble} after {waited:,.0f} s of waiting{asked}.") from None
                self._on_wait(f"{trouble}; trying again in {pause:,.0f} s.")
                sleep(pause)
                waited += pause

    def _attempt(self, url: str, arguments: dict[str, str]) -> bytes:
        shown = without_credentials(url)
        query = urlencode(arguments, quote_via=quote)  # the protocol's space is %20, never +
        try:
            with self._session.get(url, params=query, timeout=_TIMEOUTS, stream=True) as answer:
                self._has_answered = True
                status = answer.status_code
                if status in _PASSING_STATUSES:
                    pause = retry_after(answer.headers.get("Retry-After", ""))
                    raise _PassingFault(f"answers with status {status}", pause)
                body = bytearray()
                for chunk in answer.iter_content(1 << 16):
                    body += chunk
                    if len(body) > _LARGEST_RESPONSE:
                        raise LoadError(f"{shown} sends over {_LARGEST_RESPONSE >> 20} MB at once.")
        except requests.exceptions.SSLError as error:
            if is_cut_off(error):
                raise _PassingFault("does not answer") from None
            raise LoadError(f"TLS failed with {shown}: check its certificate.") from None
        except (requests.TooManyRedirects, ValueError):
            raise LoadError(f"{shown} is no valid address, or redirects to none.") from None
        except requests.RequestException:
            raise _PassingFault("does not answer") from None
        # Some servers send the protocol's own errors with status 400 or 422.
        if status != 200 and b"OAI-PMH" not in body[:2000]:
            raise LoadError(f"{shown} answers with status {status}. Is it an OAI-PMH base URL?")
        return bytes(body)


def retry_after(header: str) -> float | None:
    """Seconds, or a date."""
    with suppress(ValueError, OverflowError):
        return float(int(header))
    with suppress(ValueError, OverflowError):
        moment = parsedate_to_datetime(header)
        moment = moment.replace(tzinfo=moment.tzinfo or UTC)
        return (moment - datetime.now(UTC)).total_seconds()
    return None
