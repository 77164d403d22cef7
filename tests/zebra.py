"""Debian's Zebra on loopback, which answers Z39.50 and SRU on one port."""

import shutil
import socket
import subprocess
from contextlib import contextmanager, suppress

import pytest

from catalog.writers.iso2709 import to_iso2709
from tests.records import original_of
from tests.servers import free_port, wait_until

_FILES = {
    "zebra.cfg": """profilePath: .:/usr/share/idzebra-2.0/tab
attset: bib1.att
recordType: grs.marcxml.prints
encoding: utf-8
storeData: 1
""",
    "prints.abs": """attset bib1.att
esetname F @
marc usmarc.mar
melm 200 Title
melm 700 Author
""",
    "cql.properties": """set.dc = info:srw/cql-context-set/1/dc-v1.1
index.dc.title = 1=4
index.dc.creator = 1=1003
relation.eq = 2=3
structure.* = 4=1
position.any = 3=3 6=1
""",
    "server.xml": """<yazgfs><listen id="only">tcp:127.0.0.1:{port}</listen>
<server listenref="only"><config>zebra.cfg</config><cql2rpn>cql.properties</cql2rpn>
<retrievalinfo>
  <retrieval syntax="unimarc" name="F"><backend syntax="usmarc" name="F">
    <marc inputformat="marc" outputformat="marc" inputcharset="utf-8" outputcharset="utf-8"/>
  </backend></retrieval>
  <retrieval syntax="xml" name="marcxml"><backend syntax="usmarc" name="F">
    <marc inputformat="marc" outputformat="marcxml" inputcharset="utf-8" outputcharset="utf-8"/>
  </backend></retrieval>
</retrievalinfo></server></yazgfs>
""",
}


@contextmanager
def zebra(folder, *records):
    """The host and port of a server with these records in the database `Default`."""
    if not shutil.which("zebrasrv"):
        pytest.skip("needs Zebra")
    port = free_port()
    for name, text in _FILES.items():
        (folder / name).write_text(text.format(port=port))
    marc = (to_iso2709(original_of(text).to_unimarc()) for text in records)
    (folder / "records.mrc").write_bytes(b"".join(marc))
    subprocess.run(["zebraidx", "-l", "log", "update", "records.mrc"], cwd=folder, check=True)

    def is_up():
        assert server.poll() is None, (folder / "log").read_text()
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return True

    with subprocess.Popen(
        ["zebrasrv", "-S", "-l", "log", "-f", "server.xml"], cwd=folder
    ) as server:
        try:
            wait_until(is_up)
            yield f"127.0.0.1:{port}"
        finally:
            server.kill()
