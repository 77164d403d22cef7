"""What can be recovered is, with a warning. One bad record never costs its neighbours."""

import gzip
from pathlib import Path

import pytest

from indexer.readers import UnreadableFileError
from indexer.readers.limits import MAX_RECORD_BYTES
from tests.indexer.readers import samples as s
from tests.indexer.readers.samples import as_json, iso, mrk, outcomes, read, titled, xml

FIRST, MIDDLE, LAST = titled("Prima", "1"), titled("Città, però", "2"), titled("Ultima", "3")
ISO, XML, JSON, MRK = iso(MIDDLE), xml(MIDDLE), as_json(MIDDLE), mrk(MIDDLE)


def between(middle: bytes | str) -> bytes | str:
    if isinstance(middle, bytes):
        return iso(FIRST) + middle + iso(LAST)
    if middle.startswith("{"):
        return f"[{as_json(FIRST)},\n{middle},\n{as_json(LAST)}]"
    if middle.startswith("="):
        return f"{mrk(FIRST)}\n{middle}\n{mrk(LAST)}"
    return f"<collection>{xml(FIRST)}{middle}{xml(LAST)}</collection>"


RECOVERED = [
    (iso(MIDDLE, count_characters=True), "wrong lengths"),
    (b"00007" + ISO[5:], "wrong lengths"),
    (ISO[:-1], "missing record terminator"),
    (ISO[:22] + ISO[23:], "wrong leader length"),
    (ISO[:40] + b"\r\n" + ISO[40:], "line ends inside a record"),
    (ISO.replace(b"1 \x1faC", "1°\x1faC".encode()), "odd indicators"),
    (ISO.replace(b"1 \x1faC", b"\x1faC"), "odd indicators"),
    (ISO.replace(b"\x1faC", "\x1fàC".encode()), "odd subfield code"),
    (ISO.replace(b"1 \x1faC", b"1 C"), "text outside subfields"),
    (ISO.replace(b"Ci", b"C\x03i"), "forbidden characters"),
    (XML.replace("4500<", "450<"), "wrong leader length"),
    (XML.replace("<leader>00000", "<leader>"), "wrong leader length"),
    (XML.replace("00000nkm0 2200000 i 4500", "Made up"), "wrong leader length"),
    (XML.replace("Ci", "C\x03\ufffe&#x1B;i"), "forbidden characters"),
    (XML.replace('tag="100"', 'tag="9"'), "invalid tag"),
    (XML.replace('code="a">2020', 'code="gnd">2020'), "odd subfield code"),
    (XML.replace(" ba<", " b&a<"), "unescaped markup"),
    (XML.replace(" ba<", " <1720-1778><"), "unescaped markup"),
    (JSON.replace("Ci", "C\\ud800i"), "forbidden characters"),
    (JSON.replace('[{"001', '[{}, 7, {"001'), "malformed field"),
    (MRK.replace(", però", ",\n  però"), "line without a tag"),
    (MRK.partition("\n")[2], "missing leader"),
]
REJECTED = [
    (ISO[:-20], "incomplete record", "2"),
    (b"rubbish\x1d", "not a record", ""),
    (XML.replace("</subfield>", "", 1), "malformed XML", "2"),
    (XML.removesuffix("</record>"), "malformed XML", "2"),
    (XML.replace("<record>", "<recrod>"), "malformed XML", "2"),
    (XML.replace("Citt", "<a>" * 5000 + "</a>" * 5000), "nested too deeply", "2"),
    (JSON.replace('"ind1"', "ind1"), "malformed JSON", "2"),
    (JSON.replace('"Città, però"', "[" * 500_000), "nested too deeply", "2"),
    ("=LDR  00000nkm0 2200000 i 450 \n", "empty record", ""),
]


@pytest.mark.parametrize(("middle", "kind"), RECOVERED, ids=[kind for _, kind in RECOVERED])
def test_recovered(middle: bytes | str, kind: str) -> None:
    first, damaged, last = read(between(middle))
    assert [s.title(each) for each in (first, damaged, last)] == ["Prima", "Città, però", "Ultima"]
    assert kind in s.kinds(damaged)
    assert s.original(damaged).text[5:8] in ("nkm", "nam")
    assert not first.problems + last.problems


@pytest.mark.parametrize(("middle", "kind", "identifier"), REJECTED, ids=[r[1] for r in REJECTED])
def test_rejected(middle: bytes | str, kind: str, identifier: str) -> None:
    assert outcomes(between(middle)) == ["Prima", kind, "Ultima"]
    rejected = read(between(middle))[1]
    assert (rejected.position, rejected.identifier) == (2, identifier)


@pytest.mark.parametrize("write", [iso, xml, as_json, mrk])
def test_a_record_past_the_size_limit_is_refused(write) -> None:
    huge = write(titled("x" * (MAX_RECORD_BYTES + 2**20)))
    assert outcomes(between(huge)) == ["Prima", "record too large", "Ultima"]


@pytest.mark.parametrize("directory", ["widened", "wrapped"])
def test_an_album_past_99999_bytes_keeps_every_field(directory: str) -> None:
    parts = [
        f"463  1$1001XXX{n:07}$12001 $aVeduta numero {n} della città$v{n}" for n in range(2000)
    ]
    album = s.record("001 2", "200 1 $aAlbum", "327   $a" + "x" * 12_000, *parts)
    data = iso(album)
    if directory == "wrapped":
        entries = "".join(f"{field.tag}999999999" for field in album.fields).encode()
        data = data[:24] + entries + data[data.index(b"\x1e") :]
    _, reading, last = read(between(data))
    assert s.original(reading).text == album.to_text()
    assert (s.kinds(reading), s.title(last)) == (["oversize record"], "Ultima")


def test_fields_stored_out_of_order_follow_the_directory() -> None:
    data = iso(s.record("001 1", "200 1 $aUno", "300   $aDue"))
    swapped = data[:36] + data[48:60] + data[36:48] + data[60:]
    assert s.lines_of(s.original(read(swapped)[0]).to_unimarc(), "200") == ["200 1 $aUno"]


@pytest.mark.parametrize(
    "data",
    [
        iso(FIRST) + ISO[:-9],
        iso(FIRST) + ISO[:12],
        f"<collection>{xml(FIRST)}{XML[:-40]}",
        f"<collection>{xml(FIRST)}",
        f"[{as_json(FIRST)}, {JSON[:-20]}",
        f"[{as_json(FIRST)}, {JSON[:20]}",
        f"[{as_json(FIRST)},",
        f"{as_json(FIRST)}\n{JSON[:45]}",
        gzip.compress(iso(FIRST))[:-4],
    ],
    ids=range(9),
)
def test_a_cut_off_file_is_noticed(data: bytes | str) -> None:
    assert outcomes(data) == ["Prima", "file is cut off"]


def test_a_cut_off_gzip_gives_all_that_came_before() -> None:
    packed = gzip.compress(b"".join(iso(titled(str(n * 7919))) for n in range(1000)))
    *whole, last = outcomes(packed[: len(packed) // 2])
    assert len(whole) > 400
    assert (whole, last) == ([str(n * 7919) for n in range(len(whole))], "file is cut off")


def test_a_bad_zip_member_costs_only_itself() -> None:
    data = bytearray(s.zipped({"a": ISO * 9, "b": iso(LAST)}))
    data[35:45] = b"\xff" * 10
    good, bad = read(bytes(data))
    assert (good.source, s.title(good)) == ("input/b", "Ultima")
    assert (bad.source, s.kinds(bad)) == ("input/a", ["damaged file"])


def test_expansion_and_nesting_of_archives_are_bounded() -> None:
    bomb = gzip.compress(iso(FIRST) + b" " * 2**20) + gzip.compress(b" " * 2**20) * 200
    assert outcomes(gzip.compress(bomb))[-1] == "file expands too much"
    nested = ISO
    for _ in range(5):
        nested = gzip.compress(nested)
    with pytest.raises(UnreadableFileError, match="nested past the limit"):
        read(nested)


def test_entities_are_not_expanded_and_nothing_is_fetched(tmp_path: Path) -> None:
    (tmp_path / "note").write_text("private")
    doctype = f'<!DOCTYPE c [<!ENTITY a "b"><!ENTITY x SYSTEM "{(tmp_path / "note").as_uri()}">]>'
    (reading,) = read(f"{doctype}<c>{XML}</c>".replace("Citt&#224;", "&a;&x;&agrave;"))
    assert s.title(reading) == "&a;&x;à, però"
    assert set(s.kinds(reading)) == {"entity not expanded"}
