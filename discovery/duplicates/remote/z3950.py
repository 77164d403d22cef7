"""Ask a catalogue by Z39.50, which YAZ speaks for us.

YAZ runs in a process of its own. Its time limit starts again with every byte, so only ending
the process bounds a slow server; and a fault in it must not be the web server's.
"""

import json
import math
import subprocess
import sys
import time
from collections.abc import Sequence
from urllib.parse import unquote, urlsplit

from discovery.duplicates.remote import zoom_process
from discovery.duplicates.remote.catalogue import LARGEST_REPLY, Batch, Remote, RemoteError
from discovery.duplicates.remote.questions import Index, Question, as_pqf

_FAULTS = {
    zoom_process.NO_LIBRARY: "remote_no_yaz",
    zoom_process.TOO_MUCH: "remote_too_much",
    10_000: "remote_unreachable",
    10_003: "remote_no_protocol",
    10_004: "remote_unreachable",
    10_005: "remote_login",
    10_007: "remote_slow",
}


def ask_z3950(remote: Remote, questions: Sequence[Question], deadline: float) -> list[Batch]:
    address = urlsplit(remote.url)
    indexes: dict[Index, str] = {
        "title": remote.title_index or "4",
        "name": remote.name_index or "1003",
    }
    options = {
        "databaseName": unquote(address.path.strip("/")),
        "preferredRecordSyntax": remote.syntax or "unimarc",
        "elementSetName": "F",
        "implementationName": "Bulino",
        "charset": "UTF-8",
        "timeout": str(math.ceil(remote.timeout)),
        "maximumRecordSize": str(LARGEST_REPLY),
        "user": remote.username,
        "password": remote.password.get_secret_value(),
    }
    job = {
        "host": f"tcp:{address.netloc}",
        "options": {name: value for name, value in options.items() if value},
        "questions": [(as_pqf(query, indexes), most) for query, most in questions],
        "most_bytes": LARGEST_REPLY,
    }
    limits = {"seconds": f"{remote.timeout:g}", "megabytes": LARGEST_REPLY >> 20}
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-S", zoom_process.__file__],
            input=json.dumps(job).encode(),
            capture_output=True,
            timeout=deadline - time.monotonic(),
        )
    except subprocess.TimeoutExpired:
        raise RemoteError("remote_slow", **limits) from None
    if done.returncode:
        raise RemoteError("remote_no_protocol", protocol="Z39.50")
    reply = json.loads(done.stdout)
    if "error" in reply:
        code, words = reply["error"]
        fault = _FAULTS.get(code, "remote_refuses")
        raise RemoteError(fault, words=" ".join(words.split()), protocol="Z39.50", **limits)
    return [Batch(hits, [r.encode("latin-1") for r in found]) for hits, found in reply["batches"]]
