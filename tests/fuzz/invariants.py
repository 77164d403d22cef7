"""What must hold for any bytes at all. The fuzzer and the property tests both check it."""

import re
import unicodedata
from contextlib import suppress

from catalog.marc import MarcRecord
from catalog.original import Flavour, Original
from catalog.problems import UnusableRecordError
from catalog.writers.iso2709 import TooLongError, to_iso2709
from catalog.writers.mrk import to_mrk
from catalog.writers.xml import MARCXCHANGE, original_xml, to_marcxml
from indexer.readers import UnreadableFileError, read_bytes

FORBIDDEN_IN_XML = re.compile("[\x00-\x1d\ud800-\udfff\ufffe\uffff]")
LEADER = re.compile("00000[ -~]{5}2200000[ -~]{3}450[ 0]")


def check_bytes(data: bytes) -> None:
    readings = []
    try:
        for reading in read_bytes(data, "input"):
            readings.append(reading)
    except UnreadableFileError as error:
        assert not readings
        assert "Expected" in str(error)
        return
    assert readings
    for reading in readings:
        for problem in reading.problems:
            problem.detail.encode()
        if reading.original:
            check_original(reading.original)
        else:
            assert reading.problems


def check_original(original: Original) -> None:
    assert not FORBIDDEN_IN_XML.search(original.text)
    if original.flavour is not Flavour.SBNMARC:
        assert unicodedata.is_normalized("NFC", original.text)
        check_record(MarcRecord.from_text(original.text))
    exported = f"<collection>{original_xml(original)}</collection>".encode()
    assert [reading.original for reading in read_bytes(exported, "export")] == [original]
    with suppress(UnusableRecordError):
        check_record(original.to_unimarc())


def check_record(record: MarcRecord) -> None:
    assert LEADER.fullmatch(record.leader)
    for field in record.fields:
        assert len(field.tag) == 3
        assert field.is_control or (field.content[2] == "\x1f" and field.indicators.isascii())
    assert not FORBIDDEN_IN_XML.search(to_marcxml(record, namespace=MARCXCHANGE))
    assert to_mrk(record).count("\n") == len(record.fields) + 1
    with suppress(TooLongError):
        written = to_iso2709(record)
        assert int(written[:5]) == len(written)
