"""Loopback servers that fail below HTTP."""

import socket
import threading
from contextlib import contextmanager
from socketserver import BaseRequestHandler, TCPServer


@contextmanager
def hanging_up():
    """Reads what a client first sends, and closes."""

    class Handler(BaseRequestHandler):
        def handle(self):
            self.request.recv(65_536)

    with TCPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"127.0.0.1:{server.server_address[1]}"
        finally:
            server.shutdown()


@contextmanager
def never_answering():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield f"127.0.0.1:{listener.getsockname()[1]}"
