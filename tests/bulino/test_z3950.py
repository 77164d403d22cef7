"""`serve --z3950`, with YAZ's own client; and /sru as Koha asks it."""

import shutil
import socket
import subprocess

import pymarc
import pytest

from tests.servers import free_port, serve_command, wait_until

pytestmark = pytest.mark.skipif(
    not shutil.which("yaz-client")
    or subprocess.run(
        ["perl", "-MNet::Z3950::SimpleServer", "-MZOOM", "-MMARC::File::XML", "-e1"]
    ).returncode,
    reason="needs yaz-client and YAZ's Perl modules",
)
# The options of Koha's C4::Breeding with no SRU options set, and its way of reading a record.
AS_KOHA = """
use ZOOM; use MARC::Record; use MARC::File::XML;
my $c = ZOOM::Connection->new($ARGV[0], 0, elementSetName => 'F',
    preferredRecordSyntax => 'UNIMARC', @ARGV[1..$#ARGV]);
my $raw = $c->search(ZOOM::Query::CQL->new('"melencolia" and "durer"'))->record(0)->raw;
print MARC::Record->new_from_xml($raw, 'UTF-8', 'UNIMARC')->as_formatted, $raw;
"""


def _is_open(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="module")
def ports(sample, tmp_path_factory):
    z3950, log = free_port(), tmp_path_factory.mktemp("z3950") / "log"
    with serve_command(sample, log, "--z3950", str(z3950)) as url:
        yield url, z3950
    wait_until(lambda: not _is_open(z3950))


def yaz(ports, *commands, database="bulino"):
    script = "\n".join((f"open tcp:127.0.0.1:{ports[1]}/{database}", *commands, "quit\n"))
    done = subprocess.run(["yaz-client"], input=script.encode(), capture_output=True, timeout=60)
    return done.stdout.decode(errors="replace")


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("melencolia", "Number of hits: 1,"),
        ('@attr 1=4 "levatoio ponte"', "Number of hits: 3,"),
        ('@attr 1=4 @attr 4=1 "levatoio ponte"', "Number of hits: 0,"),
        ("@attr 1=4 @attr 5=1 melenc", "Number of hits: 1,"),
        ("@attr 1=1003 rembrandt", "Number of hits: 6,"),
        ("@and @attr 1=1003 dürer @attr 1=31 1515", "Number of hits: 1,"),
        ("@not @attr 1=4 melencolia @attr 1=31 @attr 2=1 1600", "Number of hits: 0,"),
        ("@attr 1=12 XXX0000001", "Number of hits: 1,"),
        ('@attr 1=4 "melencolia\\" or \\"ponte"', "Number of hits: 0,"),
        ("@attr 1=9999 a", "[114]"),
        ("@attr 5=2 a", "[120]"),
        ("@attr 1=31 ieri", "[125]"),
    ],
)
def test_bib1_attributes(ports, query, expected):
    said = yaz(ports, f"find {query}")
    assert expected in said
    assert ("Diagnostic" in said) == expected.startswith("[")


@pytest.mark.parametrize(
    ("syntax", "title", "name"), [("unimarc", "200", "700"), ("usmarc", "245", "100")]
)
def test_records_come_in_either_marc(ports, tmp_path, syntax, title, name):
    dump = tmp_path / "dump.mrc"
    yaz(ports, f"set_marcdump {dump}", f"format {syntax}", "find @attr 1=12 XXX0000001", "show 1")
    (record,) = pymarc.MARCReader(dump.read_bytes(), force_utf8=True)
    assert record[title]["a"].startswith("Melencolia I")
    assert record[name]["a"].startswith("Dürer")


def test_scan_and_refusals(ports):
    said = yaz(ports, "scan @attr 1=1003 rembrandt", "format grs-1", "find melencolia", "show 1")
    assert "Rembrandt <1606-1669> (6)" in said
    assert "[239]" in said


def test_a_database_name_cannot_choose_another_server(ports):
    with socket.create_server(("127.0.0.1", 0)) as other:
        other.setblocking(False)
        database = f"cfg:address=127.0.0.1:{other.getsockname()[1]}"
        assert "Number of hits: 1," in yaz(ports, f"base {database}", "find melencolia")
        with pytest.raises(BlockingIOError):
            other.accept()


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ((), ("200 1  _aMelencolia I", "<dc:title")),
        (("schema", "marcxml"), ("245 10 _aMelencolia I",)),
    ],
)
def test_koha_reads_what_sru_gives(ports, options, expected):
    command = ["perl", "-e", AS_KOHA, f"{ports[0]}/sru", *options]
    said = subprocess.run(command, capture_output=True, timeout=60).stdout.decode(errors="replace")
    assert [text for text in expected if text not in said] == []
