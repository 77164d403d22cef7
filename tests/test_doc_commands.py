"""Every `bulino` command that the manual spells out is run, on files of the names that it uses."""

import gzip
import re
import shlex
from pathlib import Path

import pytest
import xlsxwriter
from typer.main import get_command
from typer.testing import CliRunner

from bulino.cli import app
from tests.records import authority, record
from tests.scans import quarters
from tests.test_docs import PAGES

ROWS = [("Inventario", "Titolo", "Anno", "Data", "Misure")]
ROWS += [(f"A{n}", f"Veduta {n}", "1761", "2020", "55 x 41") for n in range(3)]
RECORDS = "\n".join(record(row[0], row[1]) for row in ROWS[1:])
# These listen until they are stopped, or ask another host. Their own tests run them.
ONLY_PARSED = re.compile(r"bulino (serve|demo)|--remote")


def commands():
    spelled = re.compile(r"`(bulino [^`]+)`|^(bulino .+?)(?: +# .*)?$", re.MULTILINE)
    found = ("".join(groups).strip() for text in PAGES.values() for groups in spelled.findall(text))
    is_no_command = re.compile(r"[A-Z]{3}|^bulino (index|update|show|harvest)$")
    return [command for command in dict.fromkeys(found) if not is_no_command.search(command)]


def lay_out(name):
    path = Path(name)
    if name.endswith("/"):
        path.mkdir(exist_ok=True)
        lay_out(f"{name}A1.jpg" if name.startswith("scan") else f"{name}records.mrc")
    elif path.suffix == ".jpg":
        quarters(320, 240).write_to_file(name)
    elif path.suffix == ".mrc":
        path.write_text(RECORDS)
    elif path.suffix == ".csv":
        path.write_text("\n".join(map(",".join, ROWS)))
    elif path.suffix == ".xlsx":
        with xlsxwriter.Workbook(name) as book:
            sheet = book.add_worksheet()
            for at, row in enumerate(ROWS):
                sheet.write_row(at, 0, row)
    elif path.suffix == ".gz" and not path.exists():
        path.write_bytes(gzip.compress(authority("N1", "Rossi").encode()))


@pytest.mark.parametrize("command", [c for c in commands() if ONLY_PARSED.search(c)])
def test_a_command_is_well_formed(command):
    _, name, *arguments = shlex.split(command)
    assert get_command(app).commands[name].make_context(name, arguments).params


def test_the_commands_run(catalogue, monkeypatch):
    monkeypatch.chdir(catalogue.folder)
    catalogue.index(RECORDS)
    own = {"BULINO_SEARCH_LOG": "true", "BULINO_PICTURE_WORKERS": "1"}
    runner = CliRunner(env=catalogue.variables | own)
    # What writes a file goes before what reads it.
    to_run = sorted(
        (c for c in commands() if not ONLY_PARSED.search(c)),
        key=lambda c: (not c.startswith("bulino export"), not c.startswith("bulino index")),
    )
    assert len(to_run) > 20
    for command in to_run:
        arguments = shlex.split(command)[1:]
        inputs = re.split(r" --|^export ", " ".join(arguments))[0].split()[1:]
        for name in inputs:
            lay_out(name)
        result = runner.invoke(app, arguments)
        assert result.exit_code == 0, (command, result.output, result.exception)
