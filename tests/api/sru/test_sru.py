import shutil
import subprocess

import pytest
import sruthi
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from discovery.query.cql.indexes import INDEXES

SEARCH = {"version": "1.2", "operation": "searchRetrieve"}


def ask(catalogue, **parameters):
    response = catalogue.client.get("/sru", params=parameters)
    assert response.status_code == 200, response.text
    return etree.fromstring(response.content)


def diagnostic(root):
    uri = root.findtext(".//{*}diagnostic/{*}uri")
    return uri and int(uri.removeprefix("info:srw/diagnostic/1/"))


def found(catalogue, query, **parameters):
    root = ask(catalogue, **SEARCH, query=query, maximumRecords=100, **parameters)
    assert not diagnostic(root), etree.tostring(root)
    return [dc.findall("{*}identifier")[1].text for dc in root.iter("{*}dc")]


def quoted(text):
    return '"' + "".join(f"\\{c}" if c in '"*^\\' else c for c in text) + '"'


@pytest.mark.parametrize(
    ("query", "parameters"),
    [
        ("roma", {"q": "roma"}),
        ('"veduta roma"', {"q": "veduta roma"}),
        ("dc.title = veduta", {"q": "title:veduta"}),
        ('TITLE All "ripetta veduta"', {"q": "title:(ripetta veduta)"}),
        ('dc.title = "porto di ripetta"', {"q": 'title:"porto di ripetta"'}),
        ('dc.title any "veduta ritratto"', {"q": "title:veduta OR title:ritratto"}),
        ('dc.creator = "Giovanni Battista Piranesi"', {"name": "XXXV000027"}),
        ('dc.creator == "Canal, Giovanni Antonio"', {"name": "XXXV000024"}),
        ('bulino.name = "IT\\ICCU\\XXXV\\000024"', {"name": "XXXV000024"}),
        (r'"roma\\" and "veduta"', {"q": "roma veduta"}),
        ("litograf*", {"q": "litograf*"}),
        ("roma not piranesi", {"q": "roma NOT piranesi"}),
        ("durer or goya and acquatinta", {"q": "(durer OR goya) acquatinta"}),
        ("durer or (goya and acquatinta)", {"q": "durer OR (goya acquatinta)"}),
        ('dc.date within "1500 1520"', {"year_from": 1500, "year_to": 1520}),
        ("dc.date < 1514", {"year_to": 1513}),
        ("dc.date >= 1900 and bulino.function = poster", {"year_from": 1900, "function": "ad"}),
        ("dc.type = disegno", {"material": "b"}),
        ('dc.subject == "roma - vedute"', {"subject": "Roma - Vedute"}),
        ('rec.identifier = "IT\\ICCU\\XXX\\0000001"', {"q": "id:XXX0000001"}),
        ('> x = "info:srw/cql-context-set/1/dc-v1.1" x.title = veduta', {"q": "title:veduta"}),
        ("dc.title =/ignoreCase VEDUTA", {"q": "title:veduta"}),
        (" or ".join(["goya"] * 60), {"q": "goya"}),
        ("roma sortBy dc.date/sort.descending", {"q": "roma", "sort": "date_desc"}),
        ("cql.allRecords = 1 sortBy title", {"sort": "title"}),
    ],
)
def test_cql_finds_what_the_json_api_finds(sample, query, parameters):
    expected, hits = sample.ids(**parameters, literal="true"), found(sample, query)
    assert expected
    is_ordered = "sort" in parameters or parameters.get("q") == query
    assert hits == expected if is_ordered else sorted(hits) == sorted(expected)


def test_a_question_mark_is_text_at_every_door(awkward):
    for query in (
        '"Quo vadis?"',
        'dc.title = "Quo vadis?"',
        'dc.title == "Quo vadis\\?"',
        "vadis?",
    ):
        assert found(awkward, query) == ["QUO"]
    assert awkward.ids("Quo vadis?") == awkward.ids('title:"Quo vadis?"') == ["QUO"]
    assert found(awkward, "dc.title = ?") == []


def test_every_title_finds_its_record(sample):
    for item in sample.search(size=100, sort="title")["items"]:
        for relation in ("=", "=="):
            query = f"dc.title {relation} {quoted(item['title'])}"
            assert item["id"] in found(sample, query), query


@pytest.mark.parametrize("version", ["1.2", "2.0"])
@pytest.mark.parametrize(
    ("parameters", "number"),
    [
        ({"operation": "update"}, 4),
        ({"query": "a", "version": "3.0"}, 5),
        ({"query": "a", "startRecord": "0"}, 6),
        ({"query": "a", "maximumRecords": "x"}, 6),
        ({"operation": "searchRetrieve"}, 7),
        ({"query": "a", "colour": "red"}, 8),
        ({"query": "dc.title ="}, 10),
        ({"query": '"open'}, 10),
        ({"query": "(roma"}, 10),
        ({"query": "a" * 2001}, 12),
        ({"query": "a and (" * 40 + "b" + ")" * 40}, 13),
        ({"query": "foo.title = a"}, 15),
        ({"query": "dc.rights = a"}, 16),
        ({"query": "dc.title near a"}, 19),
        ({"query": "dc.title =/fuzzy a"}, 20),
        ({"query": "dc.title > a"}, 22),
        ({"query": 'dc.title = ""'}, 27),
        ({"query": 'dc.title == "Vedut*"'}, 28),
        ({"query": "bulino.technique = print*"}, 28),
        ({"query": "a*"}, 29),
        ({"query": "^roma"}, 31),
        ({"query": "dc.date = ieri"}, 36),
        ({"query": "bulino.material = 9"}, 36),
        ({"query": " or ".join("a" * 200)}, 38),
        ({"query": "a prox b"}, 39),
        ({"query": "a and/rel.combine=sum b"}, 46),
        ({"query": " or ".join(["ro*"] * 6)}, 47),
        ({"query": "r*ma"}, 49),
        ({"query": "roma", "startRecord": "999"}, 61),
        ({"query": "a", "recordSchema": "mods"}, 66),
        ({"query": "a", "recordPacking": "zip"}, 71),
        ({"query": "a sortBy dc.subject"}, 88),
        ({"query": "a", "sortKeys": "dc.title,,0"}, 90),
        ({"query": "a", "stylesheet": "x.xsl"}, 110),
        ({"scanClause": "dc.date = 1"}, 16),
        ({"scanClause": "dc.title < a"}, 19),
        ({"scanClause": "dc.title = a", "responsePosition": "50"}, 120),
        ({"scanClause": "dc.title = a", "maximumTerms": "101"}, 121),
    ],
)
def test_standard_diagnostics(sample, version, parameters, number):
    assert diagnostic(ask(sample, **{"version": version} | parameters)) == number


@pytest.mark.parametrize(
    ("parameters", "tag"),
    [
        ({}, "{http://docs.oasis-open.org/ns/search-ws/sruResponse}explainResponse"),
        (
            {"query": "a"},
            "{http://docs.oasis-open.org/ns/search-ws/sruResponse}searchRetrieveResponse",
        ),
        ({"scanClause": "title=a"}, "{http://docs.oasis-open.org/ns/search-ws/scan}scanResponse"),
        (SEARCH | {"query": "a"}, "{http://www.loc.gov/zing/srw/}searchRetrieveResponse"),
    ],
)
def test_each_version_has_its_namespace(sample, parameters, tag):
    assert ask(sample, **parameters).tag == tag


@pytest.mark.parametrize(
    ("version", "children"), [("1.2", ["version", "terms"]), ("2.0", ["terms"])]
)
def test_a_scan_has_the_elements_of_its_versions_schema(sample, version, children):
    root = ask(sample, version=version, scanClause="title=a")
    assert [etree.QName(child).localname for child in root] == children


def test_every_index_that_explain_lists_can_be_used_as_it_says(sample):
    indexes = ask(sample).findall(".//{*}indexInfo/{*}index")
    assert len(indexes) == len(INDEXES)
    for index in indexes:
        name = "{0.attrib[set]}.{0.text}".format(index.find(".//{*}name"))
        assert diagnostic(ask(sample, query=f"{name} = 1514")) in (None, 36)
        can_scan = not diagnostic(ask(sample, scanClause=f"{name} = a"))
        can_sort = not diagnostic(ask(sample, query=f"roma sortBy {name}"))
        assert (can_scan, can_sort) == (index.get("scan") == "true", index.get("sort") == "true")


def terms(catalogue, clause, **parameters):
    root = ask(catalogue, scanClause=clause, **parameters)
    return [
        (t.findtext("{*}value"), t.findtext("{*}numberOfRecords")) for t in root.iter("{*}term")
    ]


@pytest.mark.parametrize(
    "index",
    ["dc.title", "dc.creator", "dc.subject", "bulino.place", "dc.publisher", "bath.seriesTitle"],
)
def test_a_scanned_term_has_as_many_records_as_it_says(sample, index):
    listed = terms(sample, f'{index} = ""', maximumTerms=40)
    assert listed
    for value, count in listed:
        root = ask(sample, query=f"{index} == {quoted(value)}", maximumRecords=0)
        assert root.findtext("{*}numberOfRecords") == count, value


@pytest.mark.parametrize("position", [0, 1, 3, 6])
def test_the_starting_term_stands_where_it_is_asked_for(sample, position):
    whole = terms(sample, 'dc.subject = ""', maximumTerms=30)
    window = terms(
        sample, f"dc.subject = {quoted(whole[10][0])}", maximumTerms=5, responsePosition=position
    )
    assert window == whole[11 - position : 16 - position]


def test_no_next_position_leads_to_a_refusal(many):
    page = ask(many, query="cql.allRecords = 1", startRecord=9_981, maximumRecords=15)
    last = ask(many, query="*", startRecord=page.findtext("{*}nextRecordPosition"))
    assert (len(last.find("{*}records")), last.find("{*}nextRecordPosition")) == (5, None)
    beyond = ask(many, query="*", startRecord=10_001)
    assert (diagnostic(beyond), beyond.findtext("{*}numberOfRecords")) == (61, "12000")


@pytest.mark.parametrize("schema", ["dc", "marcxchange"])
def test_any_record_is_well_formed_even_as_a_string(awkward, schema):
    root = ask(awkward, query="*", recordSchema=schema, recordXMLEscaping="string")
    packed = [etree.fromstring(data.text) for data in root.iter("{*}recordData")]
    plain = [data[0] for data in ask(awkward, query="*", recordSchema=schema).iter("{*}recordData")]
    assert [list(r.itertext()) for r in packed] == [list(r.itertext()) for r in plain]
    assert len(packed) == awkward.search()["total"]


PIECES = st.sampled_from(
    [*'()"/=<>*?^\\ ', "==", "<>", " and ", " or ", " not ", " sortBy ", " any ", " within ",
     "dc.title", "dc.date", "dc.creator", "dc.type", "rec.id", "roma", "1750", "\x00", "\ufffe"]
)  # fmt: skip


@settings(max_examples=300)
@given(
    st.lists(PIECES | st.text(max_size=3), max_size=9).map("".join),
    st.sampled_from(["query", "query", "scanClause", "recordSchema", "sortKeys", "version"]),
)
def test_any_request_gets_a_well_formed_answer(sample, text, name):
    others = {} if name == "scanClause" else {"query": "roma"}
    assert ask(sample, **others | {name: text}).tag.endswith("Response")


@pytest.mark.parametrize("version", ["1.1", "1.2"])  # it does not know 2.0
def test_sruthi_reads_every_page(sample, sample_url, version):
    records = sruthi.searchretrieve(f"{sample_url}/sru", query="roma", sru_version=version)
    assert [record["identifier"][1] for record in records] == sample.ids("roma", literal="true")
    assert "title" in sruthi.explain(f"{sample_url}/sru", sru_version=version).index["dc"]


@pytest.mark.skipif(not shutil.which("zoomsh"), reason="needs YAZ's zoomsh")
@pytest.mark.parametrize(
    ("method", "version"), [("soap", "1.2"), ("get", "1.2"), ("post", "1.2"), ("get", "2.0")]
)
def test_yaz_searches_scans_and_reads_diagnostics(sample_url, method, version):
    commands = [
        f"set sru {method}", f"set sru_version {version}", "set schema marcxchange",
        f"connect {sample_url}/sru", "search cql:dc.title = melencolia", "show 0 1",
        "scan cql:dc.creator = rembrandt", "search cql:dc.rights = a", "quit",
    ]  # fmt: skip
    said = subprocess.run(["zoomsh", *commands], capture_output=True, text=True, timeout=60).stdout
    for expected in ("1 hits", 'tag="001">XXX0000001', "Rembrandt <1606-1669> 6", "1:16"):
        assert expected in said
