"""What we write, another library reads."""

import io
import json

import pymarc
import pytest

from catalog.writers.iso2709 import TooLongError, to_iso2709
from catalog.writers.mrk import to_mrk
from catalog.writers.xml import MARCXML, to_marcxml
from tests.indexer.readers.samples import POSTER, as_json, record, titled


def test_pymarc_reads_our_iso2709_and_xml() -> None:
    from_iso = pymarc.Record(to_iso2709(POSTER), force_utf8=True)
    xml = to_marcxml(POSTER, namespace=MARCXML).encode()
    (from_xml,) = pymarc.parse_xml_to_array(io.BytesIO(xml), strict=True)
    expected = json.loads(as_json(POSTER))["fields"]
    assert from_iso.as_dict()["fields"] == from_xml.as_dict()["fields"] == expected


@pytest.mark.parametrize(
    ("notes", "words"),
    [(["è" * 6000], "Field 327 has 12,005 bytes"), (["x" * 9000] * 12, "record")],
)
def test_iso2709_refuses_what_it_cannot_state(notes: list[str], words: str) -> None:
    with pytest.raises(TooLongError, match=f"{words}.*Use XML"):
        to_iso2709(record(*(f"327   $a{note}" for note in notes)))


def test_mrk_escapes_its_own_signs() -> None:
    marc = titled("US# {1}")
    marc = marc.from_text(marc.to_text().replace("#", "$"))
    assert to_mrk(marc).endswith("=200  1\\$aUS{dollar} {lcub}1{rcub}\n")
