"""Z39.50, as a gateway in front of /sru. The protocol itself is YAZ's."""

import shutil
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from bulino.exits import CommandError

_SCRIPT = Path(__file__).with_name("gateway.pl")
_PACKAGES = "libnet-z3950-simpleserver-perl libnet-z3950-zoom-perl libxml-libxml-perl"
_START_SECONDS, _IDLE_MINUTES = 15, "10"
_ALL_ADDRESSES = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def require_gateway() -> None:
    perl = shutil.which("perl")
    if not perl or subprocess.run([perl, "-c", _SCRIPT], capture_output=True).returncode:
        raise CommandError(
            f"--z3950 needs YAZ's Perl modules. On Debian or Ubuntu: apt install {_PACKAGES}"
        )


@contextmanager
def gateway(host: str, port: int, web_port: int) -> Iterator[None]:
    near = _ALL_ADDRESSES.get(host, host)
    sru, listener = f"http://{in_address(near)}:{web_port}/sru", f"tcp:{in_address(host)}:{port}"
    command = ["perl", str(_SCRIPT), sru, "-v", "none,fatal", "-t", _IDLE_MINUTES, listener]
    # It ends, with all its connections, when its standard input closes.
    with subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True) as process:
        deadline = time.monotonic() + _START_SECONDS
        while not _is_listening(near, port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise CommandError(f"The Z39.50 gateway did not start on {host}, port {port}.")
            time.sleep(0.05)
        print(f"Z39.50 is on {in_address(host)}:{port}, under any database name.")
        yield


def in_address(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def _is_listening(host: str, port: int) -> bool:
    with suppress(OSError), socket.create_connection((host, port), timeout=1):
        return True
    return False
