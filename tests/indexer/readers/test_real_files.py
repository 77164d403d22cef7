"""Exports as their makers saved them."""

import re
from pathlib import Path

import pytest

from indexer.readers import read_file
from tests.fuzz.invariants import check_original
from tests.indexer.readers import samples as s

FILES = {
    "sbn/massaua-album.sbnmarc.xml": (46, "sbnmarc", set()),
    "sbn/filodrammatici.xml.gz": (6392, "unimarc", {"damaged non-sort marks"}),
    "sbn/names.mrc": (101, "unimarc", set()),
    "sbn/indice-modern.mrc": (1, "unimarc", set()),
    "sbn/indice-antiquarian.mrc": (1, "unimarc", set()),
    "sbn/indice-modern.marc21.mrc": (1, "marc21", set()),
    "sbn/polo-florence.mrc": (5, "unimarc", set()),
    "sbn/indice.unimarcslim.xml": (2, "unimarc", set()),
    "unimarc/bnf-sru.xml": (49, "unimarc", set()),
    "unimarc/bnf.mrc": (6, "unimarc", {"false encoding declared"}),
    "unimarc/romania.mrc": (10, "unimarc", {"false encoding declared", "text encoded twice"}),
    "marc21/loc-photographs.mrc": (12, "marc21", {"odd indicators"}),
    "marc21/marc8.mrc": (1, "marc21", set()),
    "marc21/zurich-graphics.xml": (6, "marc21", {"odd subfield code", "invalid tag"}),
    "marc21/authorities.xml": (10, "marc21", set()),
    "converted/tate.mrc.gz": (62609, "unimarc", set()),
    "converted/tate-names.mrc.gz": (1958, "unimarc", set()),
    "converted/piranesi.mrc.gz": (1500, "unimarc", set()),
    "converted/posters.mrc": (18, "unimarc", set()),
}
GARBLED = re.compile("[\ufffd\x1b]|[ÃÅÄ][\x80-\xbf]|\x1faH(?:Il|La|L') I")


@pytest.mark.parametrize("name", FILES)
def test_every_record_is_read_with_clean_text(data: Path, name: str) -> None:
    count, flavour, warnings = FILES[name]
    readings = list(read_file(data / name))
    originals = [s.original(reading) for reading in readings]
    assert len(originals) == count
    assert {original.flavour for original in originals} == {flavour}
    assert {kind for reading in readings for kind in s.kinds(reading)} == warnings
    assert not [original for original in originals if GARBLED.search(original.text)]
    for original in originals[:50]:
        assert original.to_unimarc().control("001")
        check_original(original)


def test_the_national_marc21_download_agrees_with_its_unimarc(data: Path) -> None:
    tags = ("001", "005", "100", "101", "102", "181", "182", "210", "215", "300", "700", "790")
    unimarc, marc21 = (
        s.lines_of(s.original(next(read_file(data / "sbn" / name))).to_unimarc(), *tags)
        for name in ("indice-modern.mrc", "indice-modern.marc21.mrc")
    )
    assert marc21 == unimarc
