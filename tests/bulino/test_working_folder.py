"""A user's folder may have anything in it, and none of it is imported."""

from tests.records import record
from tests.servers import serve_command

INTRUDER = "import pathlib; pathlib.Path('imported').write_text(__name__); raise SystemExit(9)"


def test_no_process_imports_from_the_working_folder(bulino, catalogue, tmp_path):
    for name in ("api", "templates", "catalog", "indexer", "multiprocessing", "pickle"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "__init__.py").write_text(INTRUDER)
    # Enough for a load to start workers.
    export = catalogue.file(*(record(f"R{n}", "Mare") for n in range(4_001)))
    loaded = bulino("index", export, catalogue=catalogue, BULINO_LOAD_WORKERS="2")
    assert loaded.returncode == 0, loaded.stderr
    with serve_command(catalogue, tmp_path / "log", "--workers", "2"):
        assert not (tmp_path / "imported").exists()
