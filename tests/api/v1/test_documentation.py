"""The examples in the docs, run as they stand."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from api.exchange.formats import FORMATS

DOCS = Path(__file__).parents[3] / "docs"


def blocks(page, language):
    text = (DOCS / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.DOTALL | re.MULTILINE)


def test_the_python_examples_print_what_the_page_says(sample_url, monkeypatch, capsys):
    monkeypatch.setenv("BULINO", sample_url)
    examples, names = blocks("api.md", "python"), {}
    assert examples
    for code, printed in zip(examples, blocks("api.md", "text"), strict=True):
        exec(code, names)
        assert capsys.readouterr().out == printed


@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
@pytest.mark.parametrize("page", ["api.md", "protocols.md"])
def test_the_shell_examples_succeed(sample_url, tmp_path, page):
    lines = [line for block in blocks(page, "sh") for line in block.splitlines()]
    commands = [line for line in lines if not line.startswith("export BULINO=")]
    assert commands
    for command in commands:
        environment = os.environ | {"BULINO": sample_url}
        said = subprocess.check_output(command, shell=True, cwd=tmp_path, env=environment)
        assert not re.search(rb'diagnostic|<error|"total":0|numberOfRecords>0', said), command


def test_every_format_is_documented():
    text = (DOCS / "protocols.md").read_text(encoding="utf-8")
    assert [name for name in FORMATS if f"`{name}`" not in text] == []
