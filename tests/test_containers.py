"""Static checks of the container files. Nothing here builds or runs an image."""

import json
import re
import subprocess
import sys
import threading
import tomllib
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import pytest
import yaml

from bulino.local_engine.jars import OPENSEARCH_VERSION

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
BULINO, ENGINE = COMPOSE["services"]["bulino"], COMPOSE["services"]["opensearch"]
DOCKERFILE = (ROOT / "Dockerfile").read_text().replace("\\\n", " ")


def last(instruction: str) -> str:
    return re.findall(rf"^{instruction} (.*)", DOCKERFILE, re.MULTILINE)[-1]


def test_the_engine_is_the_stock_image_of_the_version_that_the_tests_run():
    assert ENGINE["image"] == f"opensearchproject/opensearch:{OPENSEARCH_VERSION}"


def test_only_bulino_can_reach_the_engine():
    assert "ports" not in ENGINE
    assert all(COMPOSE["networks"][name]["internal"] for name in ENGINE["networks"])
    assert set(ENGINE["networks"]) < set(BULINO["networks"])


def test_bulino_waits_for_the_engine_that_it_is_pointed_at():
    address = urlsplit(BULINO["environment"]["BULINO_OPENSEARCH_URL"])
    assert BULINO["depends_on"][address.hostname] == {"condition": "service_healthy"}
    assert urlsplit(ENGINE["healthcheck"]["test"][-1]).port == address.port


def test_the_catalogue_is_on_a_volume_and_the_exports_are_read_only():
    volume, target = ENGINE["volumes"][0].split(":")
    assert volume in COMPOSE["volumes"]
    assert target == "/usr/share/opensearch/data"
    assert BULINO["volumes"][0].endswith(":/exports:ro")


def test_the_image_serves_on_the_published_port_as_an_ordinary_user():
    assert json.loads(last("ENTRYPOINT")) == list(PROJECT["project"]["scripts"])
    assert json.loads(last("CMD")) == ["serve", "--host", "0.0.0.0"]
    assert BULINO["ports"][0].endswith(f":{last('EXPOSE')}")
    user = int(last("USER").partition(":")[0])
    assert user != 0
    assert f"useradd --uid {user} " in DOCKERFILE


def test_the_build_context_is_exactly_what_the_package_needs():
    rules = (ROOT / ".dockerignore").read_text().splitlines()
    packages = PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    constraints = re.findall(r"pip install .*-c (\S+) \.$", DOCKERFILE, re.MULTILINE)
    needed = {*packages, *constraints, "pyproject.toml", PROJECT["project"]["readme"], "LICENSE"}
    assert "*" in rules
    assert {rule[1:] for rule in rules if rule.startswith("!")} == needed
    assert [name for name in needed if not (ROOT / name).exists()] == []


@pytest.mark.parametrize(("status", "exit_status"), [(200, 0), (503, 1)])
def test_the_health_check_follows_liveness(status, exit_status):
    class Liveness(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(status if self.path == "/health/live" else 404)
            self.end_headers()

    _, option, script = json.loads(last("HEALTHCHECK").partition("CMD")[2])
    assert last("EXPOSE") in script
    with HTTPServer(("127.0.0.1", 0), Liveness) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        script = script.replace(last("EXPOSE"), str(server.server_port))
        assert subprocess.run([sys.executable, option, script]).returncode == exit_status
