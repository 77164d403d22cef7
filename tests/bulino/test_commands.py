import csv
import json
import os
import signal
import subprocess
import sys
import time

import pytest

from bulino.server import SAMPLE_FOLDER
from indexer.engine import bulk
from tests.indexer.snapshots import indexes, snapshot
from tests.records import record


def test_rejections_reach_the_summary_the_report_and_status(bulino, catalogue, tmp_path):
    export = catalogue.file(
        *(record(f"=R{n}", None if n % 40 == 0 else "Mare") for n in range(100))
    )
    loaded = bulino("index", export, "--report", "report.csv", catalogue=catalogue)
    assert loaded.returncode == 3
    assert "Read 100: loaded 97, deleted 0, superseded 0, rejected 3." in loaded.stdout
    rows = list(csv.DictReader((tmp_path / "report.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["position"], row["identifier"]) for row in rows] == [
        ("1", "'=R0"),
        ("41", "'=R40"),
        ("81", "'=R80"),
    ]
    status = bulino("status", catalogue=catalogue)
    assert (status.returncode, "no title: 3" in status.stdout) == (0, True)
    bulk.write(catalogue.store, "records", [bulk.delete("=R1")])
    status = bulino("status", "--json", catalogue=catalogue)
    assert (status.returncode, json.loads(status.stdout)["records"]) == (1, 96)
    assert "has 96 records, and should have 97" in status.stderr


def test_export_and_reindex_give_the_same_catalogue(bulino, new_catalogue, data, tmp_path):
    first, second = new_catalogue(), new_catalogue()
    first.index(
        SAMPLE_FOLDER, data / "marc21", data / "unimarc", data / "sbn/massaua-album.sbnmarc.xml"
    )
    whole = snapshot(first)
    assert bulino("export", "--output", "all.xml.gz", catalogue=first).returncode == 0
    second.index(tmp_path / "all.xml.gz")
    assert snapshot(second) == whole
    assert bulino("reindex", catalogue=first).returncode == 0
    assert snapshot(first) == whole


def test_a_killed_rebuild_is_cleared_by_the_next(bulino, catalogue):
    catalogue.index(record("A", "Mare"))
    before = indexes(catalogue)
    export = catalogue.file(*(record(f"R{n}", "Monte") for n in range(20_000)))
    command = [sys.executable, "-m", "bulino", "index", export]
    with subprocess.Popen(command, env=os.environ | catalogue.variables) as load:
        while not (leftovers := indexes(catalogue) - before) and load.poll() is None:
            time.sleep(0.02)
        load.send_signal(signal.SIGKILL)
    assert catalogue.ids() == ["A"]
    assert (
        bulino("update", catalogue.file(record("B", "Lago")), catalogue=catalogue).returncode == 0
    )
    assert leftovers and not leftovers & indexes(catalogue)
    assert catalogue.ids() == ["B", "A"]


@pytest.mark.parametrize(
    ("arguments", "variables", "status", "message"),
    [
        (["index", "absent.mrc"], {}, 1, "absent.mrc"),
        (["index", "empty.mrc"], {}, 1, "The catalogue is as it was"),
        (["index", "empty.mrc", "--report", "empty.mrc"], {}, 2, "would overwrite"),
        (["show", "empty.mrc", "--encoding", "klingon"], {}, 2, "klingon"),
        (["index"], {}, 2, "Missing argument"),
        (["status"], {}, 1, "Nothing is loaded"),
        (["status"], {"BULINO_CATALOGUE": "a*"}, 2, "BULINO_CATALOGUE"),
        (["status"], {"BULINO_OPENSEARCH_URL": "search.example.org"}, 2, "expected an address"),
    ],
)
def test_errors_are_plain(bulino, catalogue, tmp_path, arguments, variables, status, message):
    (tmp_path / "empty.mrc").touch()
    run = bulino(*arguments, catalogue=catalogue, **variables)
    assert (run.returncode, message in run.stderr, "Traceback" in run.stderr) == (
        status,
        True,
        False,
    ), run.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('catalogo = "a"', "unknown setting 'catalogo'"),
        ("shards = ", "line 1"),
        ("shards = 0", "shards"),
    ],
)
def test_a_wrong_settings_file(bulino, catalogue, tmp_path, text, message):
    (tmp_path / "bulino.toml").write_text(f"{text}\n", encoding="utf-8-sig")
    run = bulino("status", catalogue=catalogue)
    assert (run.returncode, message in run.stderr) == (2, True), run.stderr


def test_show_needs_no_engine(bulino, tmp_path):
    (tmp_path / "a.mrk").write_text(record("A", "<<Il >>mare$fNeri", "210 ##$aRoma$d[182.]"))
    assert "Il mare / Neri. - Roma, [182.]\n" in bulino("show", "a.mrk").stdout
    shown = json.loads(bulino("show", "--json", "a.mrk").stdout)
    assert (shown["sort_key"], shown["date"]["from"], shown["date"]["to"]) == ("MARE", 1820, 1829)
    assert not (tmp_path / "home").exists()
