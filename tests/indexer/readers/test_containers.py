"""The same record gives the same original, however it arrives."""

import bz2
import gzip
import io
import lzma
import os
import tarfile
import threading
import unicodedata
from html import escape
from pathlib import Path

import pytest

from catalog.original import Flavour, Original
from indexer.readers import UnreadableFileError, list_files, read_file
from tests.indexer.readers import samples as s
from tests.indexer.readers.samples import POSTER, as_json, iso, mrk, read, xml

XML = xml(POSTER)
SLIM = """<collection xmlns="http://www.bncf.firenze.sbn.it/unimarc/slim"><rec>
<lab>00001nkm0 2200001 i 450 </lab><cf t="001">IT\\ICCU\\XXX\\0000001</cf>
<df t="100" i1=" " i2=" "><sf c="a">20200101d1925    ||||0itac50      ba</sf></df>
<df t="200" i1="1" i2=" "><sf c="a">\x1bHLa &#27;Icittà di Cefalù</sf>
<sf c="e">estate &amp; inverno</sf><sf c="f"><![CDATA[Nicolò Dürer]]></sf></df>
<df t="461" i1=" " i2="1"><s1><cf t="001">001XXX0000002</cf></s1>
<s1><df t="200" i1="1" i2=" "><sf c="a">Vedute</sf></df></s1><sf c="v">3</sf></df>
<df t="700" i1=" " i2="1"><sf c="a">De Fabbri</sf><sf c="b">, Ada</sf>
<sf c="f"> &lt;1890-1961></sf><sf c="4">440</sf></df></rec></collection>"""
PREFIXED = XML.replace("</", "\0").replace("<", "<mx:").replace("\0", "</mx:")


def tarred(content: bytes) -> bytes:
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        entry = tarfile.TarInfo("export.mrc")
        entry.size = len(content)
        archive.addfile(entry, io.BytesIO(content))
    return buffer.getvalue()


FORMS = {
    "iso": iso(POSTER),
    "iso, line ends and mark": b"\xef\xbb\xbf\r\n" + iso(POSTER) + b"\r\n\x1a",
    "iso, blank length": b"     " + iso(POSTER)[5:],
    "iso, latin-1": iso(POSTER, "latin-1"),
    "iso, decomposed": iso(POSTER.from_text(unicodedata.normalize("NFD", POSTER.to_text()))),
    "xml": XML,
    "xml, prefixed": f'<mx:collection xmlns:mx="urn:any">{PREFIXED}</mx:collection>',
    "xml, commented": f"<c><!-- {XML} -->{XML}</c><!-- end --><!-- 2 ms -->",
    "xml, utf-16": f'<?xml version="1.0" encoding="utf-16"?>{XML}'.encode("utf-16"),
    "xml, utf-16 unmarked": XML.encode("utf-16-be"),
    "xml, utf-32": XML.encode("utf-32"),
    "slim": SLIM,
    "sru": f"<reply><record><recordData>{XML}</recordData></record></reply>",
    "sru, string": f"<reply><record><recordData>{escape(XML)}</recordData></record></reply>",
    "sru, diagnostic": f"<r><record><recordData><diagnostic/></recordData></record>{XML}</r>",
    "oai": f"<OAI-PMH><record><header/><metadata>{XML}</metadata></record></OAI-PMH>",
    "mets": f"<mets><dmdSec><mdWrap><xmlData>{XML}</xmlData></mdWrap></dmdSec></mets>",
    "json": as_json(POSTER),
    "json array": f"[\n  {as_json(POSTER)}\n]\n",
    "json reply": f'{{"response": {{"docs": [{{"unimarc": {as_json(POSTER)}, "id": 1}}]}}}}',
    "json, fenced": f"```json\n{as_json(POSTER)}\n```",
    "mrk": mrk(POSTER),
    "mrk, windows": "\ufeff" + mrk(POSTER).replace("\n", "\r\n"),
    "mrk, from a web page": mrk(POSTER).replace(" ", "\xa0"),
    "mrk, old mac": mrk(POSTER).replace("\n", "\r"),
    "mrk, mnemonics": mrk(POSTER).replace("à", "{grave}a").replace("ü", "{uuml}"),
    "mrk, utf-16": mrk(POSTER).encode("utf-16-le"),
    "gzip": gzip.compress(iso(POSTER)),
    "bzip2": bz2.compress(XML.encode()),
    "xz": lzma.compress(XML.encode()),
    "tar": tarred(iso(POSTER)),
    "zip": s.zipped({"README": b"Hello", "__MACOSX/x": iso(POSTER), "x": iso(POSTER)}),
    "zip in gzip": gzip.compress(s.zipped({"x.gz": gzip.compress(iso(POSTER))})),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_original(form: str) -> None:
    assert [r.original for r in read(FORMS[form])] == [Original(Flavour.UNIMARC, POSTER.to_text())]


@pytest.mark.parametrize(
    ("write", "join"),
    [(iso, b"".join), (xml, "".join), (as_json, "\n".join), (mrk, "\n".join)],
)
def test_flavour_is_told_record_by_record_across_chunks(write, join) -> None:
    records = [POSTER, s.MARC21_POSTER, s.MARC21_NAME] * 400
    readings = read(join([write(record) for record in records]))
    assert [r.position for r in readings] == list(range(1, 1201))
    assert [s.original(r).text for r in readings] == [record.to_text() for record in records]
    assert [s.original(r).flavour for r in readings[:3]] == ["unimarc", "marc21", "marc21"]
    assert not any(r.problems for r in readings)


@pytest.mark.parametrize("metadata", ["", f"<metadata>{XML}</metadata>"])
def test_a_deleted_oai_header_is_a_deletion(metadata: str) -> None:
    deletion = s.OAI_DELETION.replace("</record>", f"{metadata}</record>")
    deleted, kept = read(f"<OAI-PMH>{deletion}<record><header/>{XML}</record></OAI-PMH>")
    marc = s.original(deleted).to_unimarc()
    assert (marc.leader[5], s.lines_of(marc)) == ("d", ["001 IT\\ICCU\\XXX\\0000009"])
    assert s.original(kept).text == POSTER.to_text()


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "it is empty"),
        (gzip.compress(b""), "it is empty"),
        (b"%PDF-1.7 ...", "a PDF"),
        (s.zipped({"[Content_Types].xml": b"", "xl/workbook.xml": b""}), "Excel spreadsheet"),
        (s.zipped({}), "empty archive"),
        (b"titolo;autore\nRoma;Piranesi\n", "CSV"),
        (b"\x89PNG\r\n", "PNG"),
        (b"<!DOCTYPE html><html><body>Log in</body></html>", "web page"),
        (b'<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>', "noRecordsMatch"),
        (b"<c><record><dc><title>Roma</title></dc></record></c>", "XML with no MARC"),
        (b'{"title": "Roma"}', "JSON with no MARC"),
        (b"\x1f\x8bnot really", "cannot be unpacked"),
        (b"PK\x03\x04 cut off", "cannot be unpacked"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_are_told_what_they_are(data: bytes, words: str) -> None:
    with pytest.raises(UnreadableFileError, match=f"^input: .*{words}.*Expected UNIMARC"):
        read(data)


def test_folders_are_walked_in_order_without_hidden_files(tmp_path: Path) -> None:
    for name in ("b", "a/z", "a/.hidden", ".git/x"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(b"123")
    (tmp_path / "a/loop").symlink_to(tmp_path)
    assert list_files([tmp_path, tmp_path / "b"]) == [
        (tmp_path / "a/z", 3, False),
        (tmp_path / "b", 3, True),
    ]
    with pytest.raises(UnreadableFileError, match="absent: no such file"):
        list_files([tmp_path / "absent"])


@pytest.mark.parametrize("form", ["iso", "gzip", "zip"])
def test_progress_ends_at_the_size_on_disk(form: str, tmp_path: Path) -> None:
    (tmp_path / "file").write_bytes(FORMS[form])
    progress: list[int] = []
    assert len(list(read_file(tmp_path / "file", on_progress=progress.append))) == 1
    assert progress == sorted(progress)
    assert progress[-1] == len(FORMS[form])


@pytest.mark.parametrize("form", ["gzip", "zip"])
def test_a_pipe_is_read(form: str, tmp_path: Path) -> None:
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_bytes, args=[FORMS[form]], daemon=True).start()
    assert [s.original(reading).text for reading in read_file(pipe)] == [POSTER.to_text()]
