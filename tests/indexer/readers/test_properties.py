"""Invariants over damaged files and arbitrary text."""

from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.marc import Field, MarcRecord
from catalog.writers.iso2709 import to_iso2709
from catalog.writers.mrk import to_mrk
from tests.fuzz.invariants import check_bytes, check_original
from tests.indexer.readers import samples as s

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=250)

AWKWARD = [*'\x1d\x1e\x1f\x1b\0\n $<>&"\\{}*\u0301\ufffe', "Ã¨", "&#1;", "HIl I", "{dollar}"]
edits = st.tuples(
    st.floats(0, 1),
    st.sampled_from([0, 1, 3, 40]),
    st.binary(max_size=2) | st.sampled_from(AWKWARD).map(str.encode),
)
values = st.lists(st.text(max_size=6) | st.sampled_from(AWKWARD), max_size=5).map("".join)
subfields = st.lists(st.tuples(st.sampled_from("abcdefv149"), values), min_size=1, max_size=4)
tags = st.sampled_from(["100", "200", "245", "246", "260", "300", "461", "700", "711", "773"])
data_fields = st.builds(Field.of, tags, st.sampled_from(["  ", "14", "0|"]), subfields)
control_fields = st.builds(Field, st.sampled_from(["001", "007", "008"]), values)
records = st.builds(
    MarcRecord,
    st.sampled_from([s.UNIMARC_LEADER, s.MARC21_LEADER, s.MARC21_NAME.leader]),
    st.lists(data_fields | control_fields, min_size=1, max_size=6),
)


@seeded
@given(st.sampled_from(s.SEEDS), st.lists(edits, max_size=4))
def test_any_damage_gives_sound_originals_or_a_reason(seed: bytes, changes) -> None:
    data = bytearray(seed)
    for place, removed, inserted in changes:
        at = int(place * len(data))
        data[at : at + removed] = inserted
    check_bytes(bytes(data))


@seeded
@given(records)
def test_what_is_written_is_read_back_unchanged(record: MarcRecord) -> None:
    for reading in s.read(s.as_json(record)):
        if original := reading.original:
            check_original(original)
            marc = MarcRecord.from_text(original.text)
            for written in (to_iso2709(marc), to_mrk(marc)):
                assert [each.original for each in s.read(written)] == [original]
