import pytest

from bulino.server import SAMPLE_FOLDER
from catalog.privacy.view import public_view
from indexer.documents.originals import all_originals
from indexer.harvest import run, transport
from indexer.harvest.formats import choose_format
from indexer.loads.account import Account, LoadError
from indexer.loads.rollback import rollback
from indexer.loads.update import InterruptedUpdateError
from tests.catalogues import next_second
from tests.indexer.harvest.scripted import DATE, deleted, error, item, page, scripted_server
from tests.indexer.sockets import hanging_up
from tests.other_flavours import other_flavours_file
from tests.records import authority, deletion, record
from tests.servers import serving

UNIMARC = {"metadataPrefix": "unimarc"}


@pytest.fixture
def server():
    with scripted_server() as script:
        yield script


def harvest(catalogue, url, **options):
    account = Account()
    run.harvest(catalogue.store, run.HarvestOptions(url, **options), catalogue.options, account)
    return account


def contents(catalogue):
    """The originals, and all that a visitor sees of them."""
    records = [catalogue.get("search", size=100, page=number, sort="title") for number in (1, 2)]
    names = catalogue.get("browse/names", size=100)["items"]
    return list(all_originals(catalogue.store)), records, names


def test_one_bulino_ends_with_the_catalogue_of_another(new_catalogue, monkeypatch):
    monkeypatch.setattr(run, "_BATCH_ITEMS", 60)
    source, copy = new_catalogue(), new_catalogue()
    odd = source.file(
        record("a/b c?é:1", "Strano", "700 #1$aRossi$3V1", "005 20240101"),
        record("V1", "Stesso identificativo di un nome"),
        record("SET", "Insieme", "463 #1$12001 $aParte senza identificativo"),
        authority("V1", "Rossi", "400 #1$aRubeus"),
    )
    source.index(SAMPLE_FOLDER, odd, other_flavours_file(source.folder))
    with serving(source.app(oai_page_size=30)) as url:
        next_second()
        assert not harvest(copy, f"{url}/oai").groups
        assert contents(copy) == contents(source)
        assert copy.ids("rubeus") == ["a/b c?é:1"]
        assert harvest(copy, f"{url}/oai").read == 0

        source.update(
            deletion("XXX0009001"), authority("V1", "Rossi", status="d"), record("N", "Nuovo")
        )
        account = harvest(copy, f"{url}/oai?verb=Identify")
        assert (account.deleted, copy.ids("rubeus")) == (2, [])
        assert account.read < 10
        assert contents(copy) == contents(source)

        source.index(SAMPLE_FOLDER, source.file(record("a/b c?é:1", "Più nuovo", "005 20250101")))
        harvest(copy, f"{url}/oai")
        assert contents(copy) == contents(source)
        rollback(source.store, source.options)
        harvest(copy, f"{url}/oai")
        assert contents(copy) == contents(source)


def test_real_sbnmarc_and_marc_21_arrive_unchanged(new_catalogue, data):
    source, copy = new_catalogue(), new_catalogue()
    source.index(*data.glob("sbn/*.mrc"), data / "sbn/massaua-album.sbnmarc.xml")
    with serving(source.app()) as url:
        harvest(copy, f"{url}/oai")
    public = [public_view(whole).original for whole in all_originals(source.store)]
    assert list(all_originals(copy.store)) == public


@pytest.mark.parametrize(
    ("granularity", "since"), [("YYYY-MM-DDThh:mm:ssZ", DATE), ("YYYY-MM-DD", DATE[:10])]
)
def test_the_next_harvest_starts_at_the_servers_time_of_the_first_page(
    catalogue, server, granularity, since
):
    server.granularity = granularity
    later = page(item("B"), date="2024-06-01T00:00:00Z")
    server.answers = [page(item("A"), token="t&amp;1"), later, error("noRecordsMatch"), later]
    for options in ({}, {}, {"full": True}):
        harvest(catalogue, server.url, **options)
    assert server.asked == [UNIMARC, {"resumptionToken": "t&1"}, UNIMARC | {"from": since}, UNIMARC]
    assert catalogue.ids() == ["A", "B"]


def test_a_position_belongs_to_one_list_and_one_build(catalogue, server):
    server.answers = [page(item("A"))] * 4
    harvest(catalogue, server.url)
    harvest(catalogue, server.url, set_spec="posters")
    catalogue.update(record("OWN", "Nostro"))
    harvest(catalogue, server.url)
    catalogue.index(record("OWN", "Nostro"), force=True)
    harvest(catalogue, server.url)
    assert ["from" in arguments for arguments in server.asked] == [False, False, True, False]
    assert sorted(catalogue.ids()) == ["A", "OWN"]


@pytest.mark.parametrize(
    ("then", "asked"),
    [
        ([page(item("B"))], [{"resumptionToken": "2"}]),
        (
            [error("badResumptionToken"), page(item("A"), item("B"))],
            [{"resumptionToken": "2"}, UNIMARC],
        ),
    ],
)
def test_a_broken_harvest_keeps_what_it_had_and_goes_on(catalogue, server, then, asked):
    server.answers = [page(item("A"), token="2"), page(item("B"))[:-40], *then]
    with pytest.raises(InterruptedUpdateError, match=r"(?s)cut off.*Run it again"):
        harvest(catalogue, server.url)
    assert catalogue.ids() == ["A"]
    harvest(catalogue, server.url)
    assert (server.asked[2:], catalogue.ids()) == (asked, ["A", "B"])


def test_it_waits_as_long_as_a_busy_server_asks(catalogue, server, monkeypatch):
    pauses = []
    monkeypatch.setattr(transport, "sleep", pauses.append)
    in_the_past = "Wed, 21 Oct 2015 07:28:00 GMT"
    server.answers = [(503, "120"), (429, in_the_past), (502, "soon"), page(item("A"))]
    assert harvest(catalogue, server.url).loaded == 1
    assert pauses == [120, 0.5, 4]


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ([(503, "86400")], "status 503.*86,400 s more"),
        ([(404, "")], "status 404"),
        (["<html>About OAI-PMH</html>"], "does not answer as an OAI-PMH server"),
        ([error("cannotDisseminateFormat")], "cannotDisseminateFormat: Sorry"),
        ([error("noRecordsMatch")], "no records to give"),
        ([page(item("A"), token="same")] * 2, "circles"),
    ],
)
def test_a_failure_says_what_the_server_did(catalogue, server, answers, message):
    server.answers = list(answers)
    with pytest.raises(LoadError, match=message) as raised:
        harvest(catalogue, server.url.replace("//", "//user:secret@"))
    assert "secret" not in str(raised.value)


def test_a_deletion_reaches_a_record_known_by_another_identifier(catalogue, server):
    server.answers = [
        page(item("A", known_as="17"), item("17", known_as="18"), item("B"), item("C")),
        page(deleted("17"), deleted("B"), deleted("C"), item("C", "Tornato"), deleted("unknown")),
    ]
    harvest(catalogue, server.url)
    harvest(catalogue, server.url)
    assert sorted(catalogue.ids()) == ["17", "C"]


def test_a_request_keeps_the_base_url_and_escapes_as_the_protocol_says(catalogue, server):
    server.answers = [page(item("A"), token="a b+c/d"), page(item("B"))]
    harvest(catalogue, f"{server.url}?oai&verb=Identify")
    assert server.query == "oai&verb=ListRecords&resumptionToken=a%20b%2Bc%2Fd"


def test_a_record_may_quote_a_web_page(catalogue, server):
    server.answers = [page(item("A", "<![CDATA[Il tag <html>]]>"))]
    harvest(catalogue, server.url)
    assert catalogue.ids() == ["A"]


def test_a_connection_lost_during_tls_is_tried_again(catalogue, monkeypatch):
    monkeypatch.setattr(transport, "sleep", lambda _: None)
    with hanging_up() as host, pytest.raises(LoadError, match="does not answer after 3 s"):
        harvest(catalogue, f"https://{host}/oai")


def test_one_bad_record_costs_only_itself(catalogue, server):
    bad = [item("A", "a\x03b \ufffe & c"), item("X", metadata="<dc/>"), item("Y", "<b>aperto")]
    server.answers = [page(*bad, item("B"))]
    account = harvest(catalogue, server.url)
    assert (account.read, account.rejected, sorted(catalogue.ids())) == (4, 2, ["A", "B"])


@pytest.mark.parametrize(
    ("offered", "best"),
    [
        ({"oai_dc": "", "marcxml": "http://www.loc.gov/MARC21/slim"}, "marcxml"),
        ({"marc21": "", "mx": "info:lc/xmlns/marcxchange-v1"}, "mx"),
        ({"marcxchange": "", "oai_unimarc": ""}, "oai_unimarc"),
        ({"unimarc": "", "original": "urn:bulino:original:1"}, "original"),
    ],
)
def test_the_best_format_is_chosen(offered, best):
    assert choose_format("there", offered) == best


def test_the_command(bulino, catalogue, server):
    assert bulino("harvest", "ftp://127.0.0.1/oai", catalogue=catalogue).returncode == 2
    server.answers = [page(item("A"), item("X", metadata="<dc/>"))]
    done = bulino("harvest", server.url, "--set", "s", "--format", "marc21", catalogue=catalogue)
    assert (done.returncode, server.asked) == (3, [{"metadataPrefix": "marc21", "set": "s"}])
    assert "oai:example.org:X" in done.stdout
    server.formats = {"oai_dc": ""}
    failed = bulino("harvest", server.url, catalogue=catalogue)
    assert (failed.returncode, "It offers: oai_dc" in failed.stderr) == (1, True)
