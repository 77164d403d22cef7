"""What goes out as MARC 21 reads back as the same description."""

import re

from bulino.server import SAMPLE_FOLDER
from catalog.exports.credits import plain_name
from catalog.exports.marc21 import to_marc21
from catalog.marc21 import marc21_to_unimarc
from catalog.record import Record
from catalog.unimarc.mapping import read_any
from catalog.writers.xml import to_valid_marcxml
from indexer.loads.account import Account
from indexer.loads.intake import find_files, read_files

# As MARC21slim.xsd has it.
LEADER = (
    r"<leader>[\d ]{5}[\dA-Za-z ][\dA-Za-z][\dA-Za-z ]{3}[2 ]{2}[\d ]{5}[\dA-Za-z ]{3}(4500|    )<"
)


def _facts(record):
    names = sorted(plain_name(name).rstrip(".") for name in record.names)
    shelves = [copy.shelfmark for copy in record.holdings]
    return (record.title.rstrip("."), record.date.start, record.size, names, shelves)


def test_the_sample_survives_the_round_trip():
    compared = 0
    for reading in read_files(find_files([SAMPLE_FOLDER]), Account()):
        unimarc = reading.original.to_unimarc()
        if isinstance(record := read_any(unimarc)[0], Record):
            written = to_marc21(reading.original, record)
            again = read_any(marc21_to_unimarc(written))[0]
            assert _facts(again) == _facts(record)
            assert len(written.control("008")) == 40
            assert all(re.search(LEADER, to_valid_marcxml(marc)) for marc in (written, unimarc))
            compared += 1
    assert compared > 100
