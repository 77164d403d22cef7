"""Real servers on loopback, for clients that we did not write."""

import os
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress

import requests
import uvicorn


def wait_until(is_up):
    for _ in range(1200):
        if is_up():
            return
        time.sleep(0.05)
    raise AssertionError("the server did not start")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def serving(app):
    """The address of an application that runs in a thread."""
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, log_level="critical"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            wait_until(lambda: server.started)
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()


@contextmanager
def serve_command(catalogue, log, *arguments, **variables):
    """The address of `bulino serve`, whose standard error goes to the file `log`."""
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("BULINO_")}
    command = [sys.executable, "-m", "bulino", "serve", "--port", str(port), *arguments]

    def is_up():
        assert process.poll() is None, log.read_text()
        with suppress(requests.ConnectionError):
            return requests.get(f"{url}/health/live", timeout=60).ok

    with log.open("w") as errors:
        process = subprocess.Popen(
            command,
            env=inherited | catalogue.variables | variables,
            cwd=log.parent,
            stdout=subprocess.DEVNULL,
            stderr=errors,
        )
        try:
            wait_until(is_up)
            yield url
        finally:
            process.terminate()
            process.wait(60)


class Relay:
    """A TCP relay to the test engine. Its `state` is "up", "down" (it hangs up) or "hung"."""

    def __init__(self, host, port):
        self.state = "up"
        self.requests = []  # the first line of each, whatever the state
        self._target = (host, port)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._sockets = [self._listener]
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}"
        threading.Thread(target=self._accept, daemon=True).start()

    def close(self):
        for each in self._sockets:
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
            each.close()

    def _accept(self):
        with suppress(OSError):
            while True:
                pair = (self._listener.accept()[0], socket.create_connection(self._target))
                self._sockets += pair
                for ends in (pair, pair[::-1]):
                    threading.Thread(target=self._pump, args=ends, daemon=True).start()

    def _pump(self, source, sink):
        with suppress(OSError):
            while (data := source.recv(65536)) and self.state != "down":
                if data.startswith((b"GET ", b"POST ")):
                    self.requests.append(data.split(b"\r\n")[0].decode())
                if self.state == "up":
                    sink.sendall(data)
        for end in (source, sink):
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
