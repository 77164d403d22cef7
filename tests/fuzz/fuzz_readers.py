"""Fuzz the readers, crosswalks and writers.

pip install atheris
python -m tests.fuzz.fuzz_readers CORPUS_FOLDER -max_total_time=300 -max_len=8192
"""

import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["catalog", "indexer"]):
    import catalog.marc21
    import catalog.sbnmarc  # noqa: F401  (Both are imported lazily, which would escape coverage.)
    from tests.fuzz.invariants import check_bytes
    from tests.indexer.readers.samples import SEEDS

if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(SEEDS):
        (corpus / f"seed-{number}").write_bytes(seed)
    atheris.Setup(sys.argv, check_bytes)
    atheris.Fuzz()
