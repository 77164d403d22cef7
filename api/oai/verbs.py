"""The six verbs. oai-repo pages by offset, which fails past 10,000 and across a rebuild."""

from dataclasses import dataclass

from fastapi import Request

from api.addresses import absolute, record_address
from api.exchange.site import Site
from api.oai import items
from api.oai.arguments import TOKEN, Listing, OaiError, bad_token, datestamp
from catalog.exports.xml_text import element, parent, schema_location
from catalog.identifiers import short_id
from catalog.unimarc.identity import Kind
from discovery.limits import RequestError
from discovery.records.changes import Change, ChangeQuery, changes, earliest_change, groups
from indexer.harvest.formats import AUTHORITIES_PATH

NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
PATHS: dict[Kind, str] = {"record": "/oai", "authority": f"/oai{AUTHORITIES_PATH}"}
_GROUP_NAMES = {"material": "Materiali", "library": "Biblioteche"}


@dataclass
class Repository:
    """Authorities are a repository of their own, so that the catalogue's lists only records."""

    request: Request
    site: Site
    kind: Kind
    response_date: int

    @property
    def base_url(self) -> str:
        return absolute(self.request, PATHS[self.kind])

    @property
    def name(self) -> str:
        name = self.site.options.oai_repository
        return name if self.kind == "record" else f"authorities.{name}"

    def answer(self, arguments: dict[str, str]) -> list[str]:
        """The children of the verb's element."""
        match arguments["verb"]:
            case "Identify":
                return self._identify()
            case "ListMetadataFormats":
                return self._formats(arguments.get("identifier"))
            case "ListSets":
                return self._sets(arguments)
            case "GetRecord":
                chosen = items.metadata_format(arguments["metadataPrefix"])
                return [self._record(self._item(arguments["identifier"]), chosen)]
            case verb:
                return self._list(Listing.of(arguments, self.response_date), verb == "ListRecords")

    def _identify(self) -> list[str]:
        options = self.site.options
        earliest = earliest_change(self.site.store, self.kind) or self.response_date
        other: Kind = "authority" if self.kind == "record" else "record"
        scheme = (
            element("scheme", "oai"),
            element("repositoryIdentifier", self.name),
            element("delimiter", ":"),
            element("sampleIdentifier", items.oai_identifier(self.name, "XXX0000001")),
        )
        friend = element("baseURL", absolute(self.request, PATHS[other]))
        suffix = "" if self.kind == "record" else ": voci di autorità"
        return [
            element("repositoryName", options.site_name + suffix),
            element("baseURL", self.base_url),
            element("protocolVersion", "2.0"),
            element("adminEmail", options.oai_admin_email),
            element("earliestDatestamp", datestamp(min(earliest, self.response_date))),
            element("deletedRecord", "persistent"),
            element("granularity", "YYYY-MM-DDThh:mm:ssZ"),
            element("compression", "gzip"),
            _description("oai-identifier", f"{NAMESPACE}oai-identifier", *scheme),
            _description("friends", f"{NAMESPACE}friends/", friend),
        ]

    def _formats(self, identifier: str | None) -> list[str]:
        if identifier:
            self._item(identifier)
        return [
            parent(
                "metadataFormat",
                element("metadataPrefix", prefix),
                element("schema", self._schema(offered)),
                element("metadataNamespace", offered.namespace),
            )
            for prefix, offered in items.FORMATS.items()
        ]

    def _schema(self, offered: items.MetadataFormat) -> str:
        schema = offered.schema
        return absolute(self.request, schema) if schema.startswith("/") else schema

    def _sets(self, arguments: dict[str, str]) -> list[str]:
        if TOKEN in arguments:
            raise bad_token()
        self._require_sets()
        named = {}
        for facet, labels in groups(self.site.store).items():
            named[facet] = _GROUP_NAMES[facet]
            named |= {items.set_spec(facet, value): label for value, label in labels.items()}
        return [
            parent("set", element("setSpec", spec), element("setName", name))
            for spec, name in named.items()
        ]

    def _require_sets(self) -> None:
        if self.kind == "authority":
            raise OaiError("noSetHierarchy", "Authorities are in no sets.")

    def _list(self, listing: Listing, with_metadata: bool) -> list[str]:
        # Whichever page's date a harvester keeps for its next `from`, it must miss nothing.
        self.response_date = min(self.response_date, max(listing.response_date, 0))
        chosen = items.metadata_format(listing.prefix)
        if listing.set:
            self._require_sets()
        query = ChangeQuery(listing.since, listing.until, self.kind, items.set_members(listing.set))
        size = self.site.options.oai_page_size
        try:
            page = changes(self.site.store, query, cursor=listing.cursor, size=size)
        except RequestError:
            raise bad_token() from None
        if not page.changes:
            raise OaiError("noRecordsMatch", "No record is in that set and range of dates.")
        listed = [
            self._record(c, chosen) if with_metadata else self._header(c) for c in page.changes
        ]
        if page.next_cursor or listing.cursor:
            passed = listing.passed + len(listed)
            token = (
                page.next_cursor and listing._replace(cursor=page.next_cursor, passed=passed).token
            )
            # What changes meanwhile is listed again, so the list may outgrow the catalogue.
            total = max(page.total, passed + bool(token))
            listed.append(
                element(TOKEN, token or "", completeListSize=total, cursor=listing.passed)
            )
        return listed

    def _item(self, identifier: str) -> Change:
        if local := short_id(items.local_identifier(self.name, identifier)):
            query = ChangeQuery(kind=self.kind, identifier=local)
            if found := changes(self.site.store, query, size=2).changes:
                return found[-1]
        example = items.oai_identifier(self.name, "XXX0000001")
        raise OaiError("idDoesNotExist", f"No such item. Identifiers look like {example}.")

    def _header(self, change: Change) -> str:
        specs = [items.set_spec("material", code) for code in change.materials]
        specs += [items.set_spec("library", key) for key in change.libraries]
        return parent(
            "header",
            element("identifier", items.oai_identifier(self.name, change.id)),
            element("datestamp", datestamp(change.changed)),
            *(element("setSpec", spec) for spec in specs),
            **({} if change.original else {"status": "deleted"}),
        )

    def _record(self, change: Change, chosen: items.MetadataFormat) -> str:
        if change.original is None:
            return parent("record", self._header(change))
        metadata = chosen.write(
            change.original, change.record, record_address(self.request, change.id)
        )
        metadata = items.located(metadata, chosen.namespace, self._schema(chosen))
        return parent("record", self._header(change), parent("metadata", metadata))


def _description(name: str, namespace: str, *children: str) -> str:
    location = schema_location(namespace, f"{NAMESPACE}{name}.xsd")
    return parent("description", parent(name, *children, xmlns=namespace, **location))
