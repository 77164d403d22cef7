"""Run the engine's tests against stock OpenSearch from conda-forge: `make test-stock`."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import platformdirs
import requests

from bulino.local_engine import unprivileged
from tests.servers import free_port, wait_until

VERSIONS = ("2.19.1", "3.5.0")
JAVA = "openjdk=21"  # OpenSearch 2 does not start on the newest
TESTS = ("tests/indexer/engine", "tests/indexer/loads", "tests/discovery", "tests/api/oai")


def install(version):
    prefix = platformdirs.user_cache_path("bulino") / f"stock-{version}"
    if not (prefix / "bin/opensearch").exists():
        create = ["micromamba", "create", "-qy", "-p", prefix, "-c", "conda-forge"]
        subprocess.run([*create, f"opensearch={version}", JAVA], check=True)
    return prefix.resolve()


@contextmanager
def running(prefix):
    """With its own start script, and its defaults but for folders and ports."""
    home, port = prefix / "libexec/opensearch", free_port()
    with TemporaryDirectory() as name:
        (own := Path(name).resolve()).chmod(0o755)
        shutil.copytree(home / "config", own / "config")
        for part in ("data", "logs", "tmp"):
            (own / part).mkdir()
        settings = {
            "discovery.type": "single-node", "http.port": port, "transport.port": 0,
            "path.data": str(own / "data"), "path.logs": str(own / "logs"),
        }  # fmt: skip
        (own / "config/opensearch.yml").write_text(json.dumps(settings))
        options = own / "config/jvm.options"
        options.write_text(options.read_text().replace("logs/", f"{own}/logs/"))
        variables = {
            "OPENSEARCH_JAVA_HOME": str(prefix / "lib/jvm"),
            "OPENSEARCH_PATH_CONF": str(own / "config"),
            "OPENSEARCH_TMPDIR": str(own / "tmp"),
        }
        (home / "plugins").mkdir(exist_ok=True)
        as_other = [sys.executable, "-IS", unprivileged.__file__, own, prefix, "--"]
        command = [*as_other * (os.geteuid() == 0), home / "bin/opensearch", "--quiet"]
        url = f"http://127.0.0.1:{port}"

        def is_up():
            assert node.poll() is None, "OpenSearch ended"
            with suppress(requests.ConnectionError):
                return requests.get(f"{url}/_cluster/health", timeout=60).ok

        with subprocess.Popen(command, cwd=home, env=os.environ | variables) as node:
            try:
                wait_until(is_up)
                yield url
            finally:
                node.terminate()


def main(arguments):
    if not shutil.which("micromamba"):
        sys.exit("This needs micromamba, to install OpenSearch from conda-forge.")
    failed = []
    for version in VERSIONS:
        with running(install(version)) as url:
            print(f"OpenSearch {version}", flush=True)
            variables = os.environ | {"BULINO_TEST_OPENSEARCH_URL": url}
            command = [sys.executable, "-m", "pytest", "-m", "not quick", *arguments, *TESTS]
            failed += [version] * bool(subprocess.run(command, env=variables).returncode)
    sys.exit(f"Failed on {', '.join(failed)}." if failed else 0)


if __name__ == "__main__":
    main(sys.argv[1:])
