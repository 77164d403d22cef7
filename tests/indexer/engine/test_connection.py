"""The connection, through a loopback gateway that stands before the real engine."""

import base64
import json
import ssl
import subprocess
import threading
import urllib.error
import urllib.request
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from indexer.engine import bulk
from indexer.engine.connection import Engine, EngineAddress, EngineError, EngineUnavailableError
from indexer.engine.store import Store
from indexer.loads import builds
from tests.indexer.sockets import hanging_up, never_answering
from tests.records import record


@contextmanager
def gateway(engine_url, refuse=lambda _: None, certificate=None, alter=lambda *_: None):
    """`refuse` may return a status with which to turn a request away.

    `alter` sees a request that the engine has carried out, and may return another status and body.
    """

    class Handler(BaseHTTPRequestHandler):
        def forward(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            status, answer = refuse(self), b"{}"
            if not status:
                request = urllib.request.Request(
                    engine_url + self.path,
                    body or None,
                    {"Content-Type": "application/json"},
                    method=self.command,
                )
                try:
                    response = urllib.request.urlopen(request)
                except urllib.error.HTTPError as error:
                    response = error
                status, answer = response.status, response.read()
                if altered := alter(self, body):
                    status, answer = altered[0], json.dumps(altered[1]).encode()
            self.send_response(status)
            self.send_header("Content-Type", "application/json")
            self.send_header("Content-Length", str(len(answer)))
            self.end_headers()
            self.wfile.write(answer)

        do_GET = do_POST = do_PUT = do_DELETE = forward

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"127.0.0.1:{server.server_port}"
        server.shutdown()


def _through(catalogue, host, patience):
    engine = Engine(EngineAddress((f"http://{host}",)), patience=patience)
    catalogue.store = Store(engine, catalogue.store.catalogue)


def test_busy_requests_are_retried(engine_url, catalogue):
    refusals = [429, 503, 429]
    with gateway(engine_url, lambda r: "_bulk" in r.path and refusals and refusals.pop()) as host:
        _through(catalogue, host, patience=10)
        catalogue.index(record("A", "Mare"))
        assert (catalogue.ids(), refusals) == (["A"], [])


def test_losing_the_engine_leaves_the_old_build(engine_url, catalogue):
    catalogue.index(record("A", "Mare"))
    direct, lost = catalogue.store, []

    def refuse(request):
        lost.extend([503] if "_bulk" in request.path else [])
        return lost and 503

    with gateway(engine_url, refuse) as host, pytest.raises(EngineUnavailableError):
        _through(catalogue, host, patience=0.2)
        catalogue.index(record("A", "Monte"))
    catalogue.store = direct
    assert catalogue.ids("mare") == ["A"]


def test_a_batch_that_is_too_large_is_split(engine_url, catalogue):
    def refuse(request):
        return "_bulk" in request.path and int(request.headers["Content-Length"]) > 9_000 and 413

    small = [record(f"A{n}", "Mare") for n in range(30)]
    with gateway(engine_url, refuse) as host:
        _through(catalogue, host, patience=1)
        account = catalogue.index(*small, record("B", "Monte", "300  $a" + "nota " * 1_900))
    assert (account.records, account.rejected) == (30, 1)
    assert "max_content_length" in str(account.groups["rejected", "refused by the engine"].example)


@pytest.mark.parametrize(
    ("block", "cure"), [("read_only_allow_delete", "Free some space"), ("write", "Lift that block")]
)
def test_a_refusal_names_its_cure(catalogue, block, cure):
    catalogue.index(record("A", "Mare"))
    store = catalogue.store
    store.request("PUT", f"/{store.index('records')}/_settings", {f"index.blocks.{block}": True})
    with pytest.raises(EngineError, match=cure):
        bulk.write(store, "records", [bulk.put("B", {"id": "B"})])


def test_a_missing_permission_is_named(engine_url, catalogue):
    with gateway(engine_url, lambda _: 403) as host, pytest.raises(EngineError, match="permission"):
        _through(catalogue, host, patience=1)
        catalogue.index(record("A", "Mare"))


def test_one_refused_document_spares_the_others(catalogue):
    catalogue.index(record("A", "Mare"))
    actions = [
        bulk.put(key, {"id": key, "height": height})
        for key, height in (("B", 1), ("C", "alto"), ("D", 2))
    ]
    assert list(bulk.write_each(catalogue.store, "records", actions)) == ["C"]
    assert list(catalogue.store.get("records", "BCD", ["id"])) == ["B", "D"]


def test_tls_and_credentials(engine_url, catalogue, bulino, tmp_path):
    pem = tmp_path / "server.pem"
    subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"]
    try:
        subprocess.run(
            [
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                *subject,
                "-keyout",
                pem,
                "-out",
                pem,
            ],
            check=True,
            capture_output=True,
        )
    except FileNotFoundError:
        pytest.skip("openssl is needed to make a certificate")
    expected = "Basic " + base64.b64encode(b"ada:s3cr@t").decode()
    export = catalogue.file(record("A", "Mare"))
    with gateway(engine_url, lambda r: r.headers["Authorization"] != expected and 401, pem) as host:

        def index(password, **more):
            return bulino(
                "index",
                export,
                catalogue=catalogue,
                BULINO_OPENSEARCH_URL=f"https://ada:{password}@{host}",
                **more,
            )

        untrusted = index("s3cr%40t")
        wrong = index("s3cr3t", BULINO_OPENSEARCH_CA_FILE=str(pem))
        right = index("s3cr%40t", BULINO_OPENSEARCH_CA_FILE=str(pem))
    assert (untrusted.returncode, wrong.returncode, right.returncode) == (1, 1, 0)
    assert "TLS failed" in untrusted.stderr
    assert "password was refused" in wrong.stderr
    assert all("s3cr" not in run.stdout + run.stderr for run in (untrusted, wrong, right))


def test_a_dead_node_is_passed_over(engine_url):
    with gateway(engine_url, lambda _: None) as dead:
        pass
    engine = Engine(EngineAddress((f"http://{dead}", engine_url)), patience=0)
    assert all("version" in engine.request("GET", "/") for _ in range(4))
    with pytest.raises(EngineError, match=f"Cannot reach the search engine at http://{dead}"):
        Engine(EngineAddress((f"http://{dead}",)), patience=0).request("GET", "/")


def test_a_hung_node_is_passed_over(engine_url):
    with never_answering() as hung:
        engine = Engine(EngineAddress((f"http://{hung}", engine_url)), timeout=1, patience=0)
        failures = []
        for _ in range(6):
            try:
                engine.request("GET", "/")
            except EngineUnavailableError as error:
                failures.append(error)
    assert len(failures) == 1


def test_a_connection_lost_during_tls_may_recover():
    with hanging_up() as host, pytest.raises(EngineUnavailableError, match="Cannot reach"):
        Engine(EngineAddress((f"https://{host}",)), patience=0).request("GET", "/")


@pytest.mark.parametrize(
    "lost",
    [
        (504, {}),
        (500, {"error": {"type": "node_closed_exception"}}),
        (500, {"error": {"type": "connect_transport_exception"}}),
    ],
)
def test_a_load_outlasts_the_loss_of_any_first_answer(engine_url, catalogue, lost):
    catalogue.index(record("A", "Mare"))
    seen = set()

    def lose_first(request, _):
        kind = (request.command, request.path.partition("?")[0])
        is_first = kind not in seen
        seen.add(kind)
        return is_first and lost

    with gateway(engine_url, alter=lose_first) as host:
        _through(catalogue, host, patience=10)
        catalogue.index(record("A", "Monte"))
        assert catalogue.ids("monte") == ["A"]


@pytest.mark.parametrize("action", ["refresh", "flush"])
def test_a_build_that_a_shard_could_not_seal_does_not_go_live(engine_url, catalogue, action):
    partial = (200, {"_shards": {"total": 4, "successful": 3, "failed": 1}})
    with gateway(engine_url, alter=lambda r, _: r.path.endswith(action) and partial) as host:
        _through(catalogue, host, patience=0)
        with pytest.raises(EngineUnavailableError, match=f"cannot {action}"):
            catalogue.index(record("A", "Mare"))
        assert builds.live(catalogue.store) is None


def test_searches_sent_together_are_bounded_like_one_alone(engine_url, sample):
    sent = []
    with gateway(engine_url, alter=lambda _, body: sent.append(body)) as host:
        store = Store(Engine(EngineAddress((f"http://{host}",)), timeout=9), sample.store.catalogue)
        assert store.search_many([("records", {"size": 1})])[0]["hits"]["hits"]
    header = json.loads(sent[0].splitlines()[0])
    assert header["cancel_after_time_interval"] == "9000ms"
    assert header["allow_partial_search_results"] == "false"
