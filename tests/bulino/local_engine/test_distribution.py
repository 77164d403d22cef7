import hashlib
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from bulino.local_engine import EngineStartError, distribution
from bulino.local_engine.distribution import install
from bulino.local_engine.jars import OPENSEARCH_VERSION, Jar, pinned_jars

CONTENT = bytes(range(256)) * 1000
JAR = Jar("lib", "org.example:burin:1.0", hashlib.sha256(CONTENT).hexdigest())
OTHER = Jar("lib", "org.example:plate:2.0", JAR.sha256)


class Repository(BaseHTTPRequestHandler):
    """Answers with the server's `faults` in turn, and properly after those."""

    def do_GET(self):
        self.server.requested.append(self.path)
        fault = self.server.faults.pop(0) if self.server.faults else None
        body = CONTENT[::-1] if fault == "altered" else CONTENT
        self.send_response(fault if isinstance(fault, int) else 200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:100_000] if fault == "cut" else body)


@pytest.fixture
def mirror(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(distribution, "RETRY_SECONDS", 0)
    with ThreadingHTTPServer(("127.0.0.1", 0), Repository) as server:
        server.faults, server.requested = [], []
        server.url = f"http://127.0.0.1:{server.server_port}/maven/"
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def test_commands_that_start_together_download_once_from_the_mirror(mirror, tmp_path, capsys):
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda _: install([JAR], tmp_path, mirror.url), range(3)))
    assert mirror.requested == ["/maven/org/example/burin/1.0/burin-1.0.jar"]
    assert (tmp_path / "lib/burin-1.0.jar").read_bytes() == CONTENT
    assert (tmp_path / "bin").is_dir()  # or an engine that cannot write there fails to start
    printed = capsys.readouterr()
    assert printed.out == ""
    assert "100%" in printed.err


@pytest.mark.parametrize("fault", ["cut", "altered", 503])
def test_a_passing_fault_is_retried(mirror, tmp_path, fault):
    mirror.faults = [fault, fault]
    install([JAR], tmp_path, mirror.url)
    assert (tmp_path / "lib" / JAR.name).read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("fault", "cause"), [("cut", "connection failed"), ("altered", "checksum"), (404, "404")]
)
def test_a_lasting_fault_is_named_and_the_next_run_carries_on(mirror, tmp_path, fault, cause):
    mirror.faults = [None, fault, fault, fault]
    with pytest.raises(EngineStartError, match=f"{OTHER.name}.*{cause}.*BULINO_MAVEN_MIRROR"):
        install([JAR, OTHER], tmp_path, mirror.url)
    assert [path.name for path in (tmp_path / "lib").iterdir()] == [JAR.name]

    mirror.requested.clear()
    install([JAR, OTHER], tmp_path, mirror.url)
    assert mirror.requested == [f"/maven/{OTHER.repository_path}"]


@pytest.mark.parametrize("leftover", ["download.part", f"lib/{JAR.name}"])
def test_half_a_file_on_disk_is_replaced(mirror, tmp_path, leftover):
    (tmp_path / "lib").mkdir()
    (tmp_path / leftover).write_bytes(CONTENT[:1000])
    install([JAR], tmp_path, mirror.url)
    assert (tmp_path / "lib" / JAR.name).read_bytes() == CONTENT
    assert not (tmp_path / "download.part").exists()


def test_the_password_of_a_mirror_stays_out_of_the_message(mirror, tmp_path):
    mirror.faults = [401] * 3
    with pytest.raises(EngineStartError, match=re.escape(mirror.url)) as raised:
        install([JAR], tmp_path, mirror.url.replace("//", "//reader:s3cret@"))
    assert "s3cret" not in str(raised.value)


@pytest.mark.parametrize("address", ["no address", "/a/folder", "http://"])
def test_a_mirror_that_is_no_address_is_refused(mirror, tmp_path, address):
    with pytest.raises(EngineStartError, match="not an http or https address"):
        install([JAR], tmp_path, address)


def test_the_lock_file_pins_each_library_once():
    jars = pinned_jars()
    assert f"org.opensearch:opensearch:{OPENSEARCH_VERSION}" in [jar.coordinates for jar in jars]
    assert len({jar.coordinates.rpartition(":")[0] for jar in jars}) == len(jars)
    assert all(re.fullmatch("[0-9a-f]{64}", jar.sha256) for jar in jars)
