"""Aleph's, YAZ's, Sierra's and Koha's exports, and formats that are only named."""

import json

import pytest

from catalog.marc import MarcRecord
from catalog.privacy.view import public_view
from catalog.unimarc.identity import identify
from indexer.readers import UnreadableFileError, read_bytes

LEADER = "00000nkm a2200000 i 4500"
ALEPH = """\
000000017 FMT   L VM
000000017 LDR   L 00000nkm^a2200000^i^4500
000000017 24500 L $$aCefalù, a US$5 view of a water
000000017 24500 L $$9^^$$afall$$cAda Rossi
"""
YAZ = f"{LEADER}\n001 000000017\n245 00 $a Cefalù, a US$5 view of a waterfall $c Ada Rossi\n\n"
SUBFIELDS = [("a", "Cefalù, a US$5 view of a waterfall"), ("c", "Ada Rossi")]
TITLE = {
    "marcTag": "245",
    "ind1": "0",
    "ind2": "0",
    "subfields": [{"tag": t, "content": c} for t, c in SUBFIELDS],
}
BIB = {"id": "000000017", "varFields": [{"fieldTag": "_", "content": LEADER}, TITLE]}
SIERRA = json.dumps({"total": 1, "entries": [BIB]}, ensure_ascii=False)


def originals(text, encoding="utf-8"):
    return [reading.original for reading in read_bytes(text.encode(encoding), "export")]


@pytest.mark.parametrize(
    "text",
    [
        ALEPH,
        YAZ,
        SIERRA,
        json.dumps([BIB]),
        f"Records: 1\n{YAZ}",
        YAZ.replace("245 ", "245\xa0"),
        f"// bibs\n{SIERRA}",
    ],
)
@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8", "\n"), ("cp1252", "\r\n"), ("utf-16", "\r")]
)
def test_each_gives_the_same_record(text, encoding, end):
    (original,) = originals(text.replace("\n", end), encoding)
    record = MarcRecord.from_text(original.text)
    assert (record.leader, record.control("001")) == (LEADER, "000000017")
    assert record.field("245").subfields == SUBFIELDS


@pytest.mark.parametrize(
    "text", [f"{ALEPH}000000017 STA   L $$aSUPPRESSED\n", json.dumps(BIB | {"suppressed": True})]
)
def test_suppression_counts(text):
    assert public_view(originals(text)[0]).original is None


@pytest.mark.parametrize(
    "text",
    [
        f"{ALEPH}000000017 DEL   L $$aY\n",
        json.dumps(
            {"entries": [{"id": "000000017", "deletedDate": "2020-01-01", "deleted": True}]}
        ),
    ],
)
def test_deletions_count(text):
    identity = identify(originals(text)[0].to_unimarc())
    assert (identity.id, identity.deleted) == ("000000017", True)


@pytest.mark.parametrize(
    "text",
    [
        f"{ALEPH}000000017 CAT   L $$aSECRET$$c20200101\n",
        json.dumps(BIB | {"varFields": [TITLE, {"fieldTag": "x", "content": "SECRET"}]}),
    ],
)
def test_staff_notes_are_kept_and_not_published(text):
    (original,) = originals(text)
    assert "SECRET" in original.text
    assert "SECRET" not in public_view(original).original.text


def test_a_long_or_cut_off_sierra_file():
    bibs = [BIB | {"id": str(n), "title": 'a "{" \\'} for n in range(3_000)]
    readings = list(read_bytes(json.dumps({"entries": bibs}).encode()[:-40], "bibs.json"))
    assert [bool(reading.original) for reading in readings] == [True] * 2_999 + [False]
    assert readings[-1].problems[0].kind == "file is cut off"


@pytest.mark.parametrize(
    ("fields", "identifier"),
    [
        ("=245  00$aPesa\n=999  \\\\$c1009$d1009", "1009"),
        ("=090  \\\\$91010\n=200  1\\$aDazio", "1010"),
        ("=001  A\n=245  00$aPesa\n=999  \\\\$c1009", "A"),
        ("=245  00$aPesa\n=999  \\\\$cSala 3", ""),
    ],
)
def test_kohas_number_stands_in_for_001(fields, identifier):
    (original,) = originals(f"=LDR  {LEADER}\n{fields}")
    assert MarcRecord.from_text(original.text).control("001") == identifier


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("*** DOCUMENT BOUNDARY ***\nFORM=MARC\n", "Symphony.*convert"),
        ("TY  - ART\nTI  - Ponte\nER  - \n", "RIS.*export"),
        ("<mods><titleInfo><title>Ponte</title></titleInfo></mods>", "MODS.*convert"),
        ('<r xmlns="http://www.indexdata.com/turbomarc"></r>', "yaz-marcdump"),
        ("\0\1\0\0Standard Jet DB\0", "Access.*CSV"),
    ],
)
def test_another_format_is_named_with_the_way_out(text, said):
    with pytest.raises(UnreadableFileError, match=said):
        originals(text)
