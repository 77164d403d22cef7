"""The process that speaks Z39.50, through the ZOOM interface of YAZ's library.

It is run by its path and imports nothing of Bulino's, so that it starts fast. It reads a job as
JSON, and writes JSON: `batches` of `[hits, records]`, each byte as one character, or `error`.
"""

import json
import sys
from ctypes import CDLL, POINTER, byref, c_char_p, c_int, c_size_t, c_void_p, string_at
from ctypes.util import find_library
from typing import Any

NO_LIBRARY, TOO_MUCH = -1, -2  # beside ZOOM's own error codes
_MOST_MEMORY = 256 * 2**20
_TEXTS = POINTER(c_char_p)
_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "connection_create": (c_void_p, c_void_p),
    "connection_option_set": (None, c_void_p, c_char_p, c_char_p),
    "connection_connect": (None, c_void_p, c_char_p, c_int),
    "connection_error": (c_int, c_void_p, _TEXTS, _TEXTS),
    "connection_search_pqf": (c_void_p, c_void_p, c_char_p),
    "connection_destroy": (None, c_void_p),
    "resultset_size": (c_size_t, c_void_p),
    "resultset_record": (c_void_p, c_void_p, c_size_t),
    "record_error": (c_int, c_void_p, _TEXTS, _TEXTS, _TEXTS),
    "record_get": (c_void_p, c_void_p, c_char_p, POINTER(c_int)),
}


class _ZoomError(Exception):
    """Its arguments are a code and its words."""


def _library() -> CDLL:
    try:
        yaz = CDLL("libyaz.so.5")
    except OSError:
        if not (found := find_library("yaz") or find_library("yaz5")):
            raise _ZoomError(NO_LIBRARY, "") from None
        yaz = CDLL(found)
    for name, (result, *arguments) in _FUNCTIONS.items():
        function = getattr(yaz, f"ZOOM_{name}")
        function.restype, function.argtypes = result, arguments
    return yaz


def _error(function: Any, subject: int, *more: None) -> _ZoomError | None:
    message, details = c_char_p(), c_char_p()
    code = function(subject, byref(message), byref(details), *more)
    words = b": ".join(filter(None, (message.value, details.value)))
    return _ZoomError(code, words[:200].decode(errors="replace")) if code else None


def _ask(job: dict[str, Any]) -> list[tuple[int, list[str]]]:
    yaz = _library()
    connection = yaz.ZOOM_connection_create(None)

    def check() -> None:
        if error := _error(yaz.ZOOM_connection_error, connection):
            raise error

    for name, value in job["options"].items():
        yaz.ZOOM_connection_option_set(connection, name.encode(), value.encode())
    yaz.ZOOM_connection_connect(connection, job["host"].encode(), 0)
    check()
    batches, bytes_left = [], job["most_bytes"]
    for query, most in job["questions"]:
        results = yaz.ZOOM_connection_search_pqf(connection, query.encode())
        check()
        hits, records, refusal = yaz.ZOOM_resultset_size(results), [], None
        # One record in each Present, which is all that some servers allow.
        for position in range(min(hits, most)):
            record, length = yaz.ZOOM_resultset_record(results, position), c_int()
            check()
            refusal = record and _error(yaz.ZOOM_record_error, record, None)
            if not refusal and (start := yaz.ZOOM_record_get(record, b"raw", byref(length))):
                bytes_left -= length.value
                if bytes_left < 0:
                    raise _ZoomError(TOO_MUCH, "")
                records.append(string_at(start, max(length.value, 0)).decode("latin-1"))
        if refusal and not records:
            raise refusal
        batches.append((hits, records))
    yaz.ZOOM_connection_destroy(connection)
    return batches


def _main() -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    try:
        json.dump({"batches": _ask(json.load(sys.stdin))}, sys.stdout)
    except _ZoomError as error:
        json.dump({"error": error.args}, sys.stdout)


if __name__ == "__main__":
    _main()
