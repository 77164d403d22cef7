import pytest
from fastapi.testclient import TestClient
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from oaipmh_scythe import Scythe

from api.oai.items import FORMATS
from catalog.exports.xml_text import XSI
from indexer.loads.account import Account
from indexer.loads.intake import find_files, read_files
from indexer.loads.rebuild import reindex
from indexer.loads.update import update
from tests.catalogues import next_second
from tests.records import deletion, part_of, print_codes, record
from tests.servers import serving

LIST = "verb=ListRecords&metadataPrefix=oai_dc"
DC = {"metadataPrefix": "oai_dc"}


def ask(client, verb, path="/oai", **arguments):
    response = client.get(path, params={"verb": verb, **arguments})
    assert response.status_code == 200, response.text
    return etree.fromstring(response.content)


def headers(catalogue, **arguments):
    """Datestamp and status, by the record's identifier."""
    root = ask(catalogue.client, "ListIdentifiers", **DC | arguments)
    return {
        h.findtext("{*}identifier").split(":", 2)[2]: (h.findtext("{*}datestamp"), h.get("status"))
        for h in root.iter("{*}header")
    }


def test_scythe_uses_all_six_verbs(sample, sample_url):
    with Scythe(f"{sample_url}/oai") as client:
        assert client.identify().deletedRecord == "persistent"
        assert [f.metadataPrefix for f in client.list_metadata_formats()] == list(FORMATS)
        for prefix in FORMATS:
            assert (
                len(list(client.list_records(metadata_prefix=prefix))) == sample.search()["total"]
            )
        work = client.get_record("oai:bulino.local:XXX0000001", "oai_dc").metadata
        assert (work["title"][0], work["date"]) == ("Melencolia I", ["1514"])
        facets = sample.search()["facets"]
        expected = {
            f"{f}:{v['value']}": v["count"] for f in ("material", "library") for v in facets[f]
        }
        listed = {
            s.setSpec: list(client.list_identifiers(set_=s.setSpec)) for s in client.list_sets()
        }
    assert {spec: len(found) for spec, found in listed.items() if ":" in spec} == expected
    assert len(listed["material"]) == sum(value["count"] for value in facets["material"])


def test_a_harvest_of_12000_is_whole_across_a_rebuild(many):
    with serving(many.app(oai_page_size=1000)) as url, Scythe(f"{url}/oai") as client:
        seen = []
        for item in client.list_records(metadata_prefix="marcxchange"):
            seen.append(item.header.identifier)
            if len(seen) == 6_000:
                reindex(many.store, many.options, Account())
    assert len(seen) == len(set(seen)) == 12_000


def test_authorities_are_a_repository_of_their_own(sample, sample_url):
    friend = ask(sample.client, "Identify").findtext(".//{*}friends/{*}baseURL")
    assert friend == "http://testserver/oai/authorities"
    with Scythe(f"{sample_url}/oai/authorities") as client:
        assert len(list(client.list_records())) == sample.store.count("authorities")
        name = client.get_record("oai:authorities.bulino.local:XXXV000024", "oai_dc")
    assert "Canal, Giovanni Antonio" in name.metadata["title"]


def test_a_datestamp_follows_content_and_a_dropped_record_is_a_deletion(catalogue):
    same = record("SAME", "Uguale")
    catalogue.index(same, record("EDITED", "Prima"), record("DROPPED", "Via", codes=print_codes()))
    before = headers(catalogue)
    next_second()
    catalogue.index(same, record("EDITED", "Dopo"), force=True)
    after = headers(catalogue)
    then, now = before["SAME"][0], after["EDITED"][0]
    assert now > then
    assert after == {"SAME": (then, None), "EDITED": (now, None), "DROPPED": (now, "deleted")}
    assert set(headers(catalogue, **{"from": now})) == {"EDITED", "DROPPED"}
    assert set(headers(catalogue, until=then)) == {"SAME"}
    assert headers(catalogue, **{"from": then[:10], "until": now[:10]}) == after
    assert headers(catalogue, set="material:i") == {"DROPPED": (now, "deleted")}
    assert ask(catalogue.client, "Identify").findtext(".//{*}earliestDatestamp") == then


def test_a_deleted_record_is_gone_everywhere_and_portals_are_told(catalogue):
    catalogue.index(record("SET", "Album"), record("A", "Zebra", part_of("SET", "Album", "1")))
    catalogue.update(deletion("A"))
    assert catalogue.ids("zebra") == []
    for path, query in [
        ("suggest", {"q": "zeb"}),
        ("browse/titles", {"from": "z"}),
        ("records/SET/parts", {}),
    ]:
        assert catalogue.get(path, **query)["items"] == []
    assert catalogue.client.get("/api/v1/records/A/export").status_code == 404
    item = ask(catalogue.client, "GetRecord", identifier="oai:bulino.local:A", **DC)
    assert (item.find(".//{*}header").get("status"), item.find(".//{*}metadata")) == (
        "deleted",
        None,
    )
    changes = {change["id"]: change for change in catalogue.get("changes")["items"]}
    assert (changes["A"]["deleted"], changes["A"]["record"]) == (True, None)


def test_whoever_asks_during_a_load_gets_its_changes_next_time(catalogue):
    catalogue.index(record("A", "Primo"), record("B", "Secondo"))
    client, told = TestClient(catalogue.app(oai_page_size=1)), {}
    account = Account()

    def slowly(readings):
        next_second()
        told["page"] = ask(client, "ListIdentifiers", **DC)
        told["json"] = catalogue.get("changes")["next_changed_since"]
        yield from readings

    readings = read_files(find_files([catalogue.file(record("C", "Terzo"))]), account)
    update(catalogue.store, slowly(readings), catalogue.options, account)
    token = told["page"].findtext(".//{*}resumptionToken")
    for page in (told["page"], ask(client, "ListIdentifiers", resumptionToken=token)):
        assert "C" in headers(catalogue, **{"from": page.findtext("{*}responseDate")})
    assert "C" in [c["id"] for c in catalogue.get("changes", changed_since=told["json"])["items"]]


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("", "badVerb"),
        ("verb=identify", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&x=1", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        (f"{LIST}&metadataPrefix=oai_dc", "badArgument"),
        (f"{LIST}&resumptionToken=x", "badArgument"),
        (f"{LIST}&from=2020-02-30", "badArgument"),
        (f"{LIST}&from=2020-01-01T10:00:00", "badArgument"),
        (f"{LIST}&from=2021-01-01&until=2020-01-01", "badArgument"),
        (f"{LIST}&from=2020-01-01&until=2021-01-01T00:00:00Z", "badArgument"),
        ("verb=ListRecords&metadataPrefix=mods", "cannotDisseminateFormat"),
        (f"{LIST}&until=0001-01-01", "noRecordsMatch"),
        (f"{LIST}&set=other", "noRecordsMatch"),
        ("verb=ListRecords&resumptionToken=x", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=x", "badResumptionToken"),
        ("verb=GetRecord&metadataPrefix=oai_dc", "badArgument"),
        ("verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:bulino.local:%00", "idDoesNotExist"),
        ("verb=ListMetadataFormats&identifier=XXX0000001", "idDoesNotExist"),
    ],
)  # fmt: skip
def test_errors_by_get_and_by_post(sample, query, code):
    client = sample.client
    for response in (client.get(f"/oai?{query}"), client.post("/oai", content=query)):
        root = etree.fromstring(response.content)
        assert (response.status_code, root.find("{*}error").get("code")) == (200, code)
        assert bool(root.find("{*}request").attrib) == (code not in ("badVerb", "badArgument"))


def test_the_last_page_has_an_empty_token(sample):
    client, total = TestClient(sample.app(oai_page_size=100)), str(sample.search()["total"])
    first = ask(client, "ListIdentifiers", **DC).find(".//{*}resumptionToken")
    last = ask(client, "ListIdentifiers", resumptionToken=first.text).find(".//{*}resumptionToken")
    assert first.attrib == {"completeListSize": total, "cursor": "0"}
    assert (last.text, last.attrib) == (None, {"completeListSize": total, "cursor": "100"})
    elsewhere = ask(client, "ListIdentifiers", "/oai/authorities", resumptionToken=first.text)
    assert elsewhere.find("{*}error").get("code") == "badResumptionToken"


@pytest.mark.parametrize("prefix", FORMATS)
def test_every_awkward_item_can_be_fetched_by_its_identifier_and_sets(awkward, prefix):
    listed = list(ask(awkward.client, "ListRecords", metadataPrefix=prefix).iter("{*}header"))
    assert len(listed) == awkward.search()["total"]
    for header in listed:
        identifier = header.findtext("{*}identifier")
        item = ask(awkward.client, "GetRecord", identifier=identifier, metadataPrefix=prefix)
        assert etree.QName(item.find(".//{*}metadata")[0]).namespace == FORMATS[prefix].namespace
        for spec in header.iter("{*}setSpec"):
            assert identifier.split(":", 2)[2] in headers(awkward, set=spec.text)


def test_metadata_names_the_schema_of_its_format(sample):
    for offered in ask(sample.client, "ListMetadataFormats").iter("{*}metadataFormat"):
        prefix, schema, namespace = (child.text for child in offered)
        identifier = "oai:bulino.local:XXX0000001"
        item = ask(sample.client, "GetRecord", identifier=identifier, metadataPrefix=prefix)
        root = item.find(".//{*}metadata")[0]
        assert root.get(f"{{{XSI}}}schemaLocation") == f"{namespace} {schema}"


def test_originals_are_valid_by_their_schema(sample):
    address = ask(sample.client, "ListMetadataFormats").findall(".//{*}schema")[-1].text
    schema = etree.XMLSchema(etree.fromstring(sample.client.get(address).content))
    listed = ask(sample.client, "ListRecords", metadataPrefix="original")
    schema.assertValid(listed.find(".//{*}original"))


NAMES = st.sampled_from(["identifier", "metadataPrefix", "set", "from", "resumptionToken", "<x"])
VALUES = st.sampled_from(["oai_dc", "library:~FF", "9999-12-31", "\x00\ufffe"]) | st.text(
    max_size=9
)


@settings(max_examples=150)
@given(
    st.sampled_from(["GetRecord", "ListRecords", "ListSets"]),
    st.dictionaries(NAMES, VALUES, max_size=3),
)
def test_any_request_gets_a_well_formed_answer(sample, verb, arguments):
    assert etree.QName(ask(sample.client, verb, **arguments)[2]).localname in (verb, "error")
