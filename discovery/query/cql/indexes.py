"""CQL's indexes. From each entry follow its search, its scan, its sort and its line in explain."""

from dataclasses import dataclass
from typing import Literal

from discovery.query.tree import IDENTIFIER, SHELFMARK
from indexer.documents.facets import FACETS

SERVER_CHOICE = "cql.serverchoice"
CONTEXT_SETS = {
    "cql": "info:srw/cql-context-set/1/cql-v1.2",
    "dc": "info:srw/cql-context-set/1/dc-v1.1",
    "rec": "info:srw/cql-context-set/2/rec-1.1",
    "bath": "http://zing.z3950.org/cql/bath/2.0/",
    "bulino": "urn:bulino:cql:1",
}


class CqlError(Exception):
    """`number` is that of the diagnostic in SRU's list."""

    def __init__(self, number: int, details: str) -> None:
        super().__init__(number, details)
        self.number, self.details = number, details


@dataclass(frozen=True)
class Index:
    """`target` is a scope of the query tree, or a facet. `sorts` are ascending, then descending.

    With `in_order`, `=` wants the words next to each other.
    """

    name: str
    title: str
    target: str = ""
    kind: Literal["words", "year", "facet", "all"] = "words"
    browse_list: str = ""
    in_order: bool = False
    sorts: tuple[str, ...] = ()


def _headed(name: str, title: str, scope: str, browse_list: str, *sorts: str) -> Index:
    # Names are inverted in headings, and are typed either way.
    return Index(name, title, scope, "words", browse_list, scope != "name", sorts)


_WORD_INDEXES = (
    Index("cql.serverChoice", "Anywhere"),
    Index("cql.anywhere", "Anywhere"),
    Index("cql.allIndexes", "Anywhere"),
    Index("cql.anyIndexes", "Anywhere"),
    Index("cql.keywords", "Anywhere"),
    Index("cql.allRecords", "Every record", kind="all"),
    _headed("dc.title", "Title", "title", "titles", "title"),
    _headed("dc.creator", "Name, in any role", "name", "names", "name"),
    _headed("dc.contributor", "Name, in any role", "name", "names", "name"),
    _headed("bath.name", "Name, in any role", "name", "names", "name"),
    _headed("dc.subject", "Subject", "subject", "subjects"),
    _headed("dc.publisher", "Publisher or printer", "publisher", "publishers"),
    _headed("bath.seriesTitle", "Series or set", "series", "series"),
    _headed("bulino.place", "Place of publication or making", "place", "places"),
    Index("dc.date", "Year", kind="year", sorts=("date_asc", "date_desc")),
    Index("dc.type", "Kind of object", "material", "facet"),
    Index("dc.language", "Language", "language", "facet"),
    Index("dc.identifier", "Identifier or standard number", IDENTIFIER),
    Index("rec.identifier", "Identifier", IDENTIFIER),
    Index("bulino.shelfmark", "Shelfmark", SHELFMARK, in_order=True),
)
# A facet whose values are headings has its index above.
_FACET_INDEXES = (
    Index(f"bulino.{facet.name}", facet.description.replace("`", ""), facet.name, "facet")
    for facet in FACETS.values()
    if not facet.by_heading
)
INDEXES = {index.name.lower(): index for index in (*_WORD_INDEXES, *_FACET_INDEXES)}
# In no context set, but what clients send.
_CUSTOMARY = {
    "author": "dc.creator", "dc.author": "dc.creator", "bath.author": "dc.creator",
    "bath.personalname": "dc.creator", "rec.id": "rec.identifier", "id": "rec.identifier",
    "year": "dc.date", "bath.isbn": "dc.identifier", "srw.serverchoice": SERVER_CHOICE,
}  # fmt: skip


def find_index(name: str, assigned: dict[str, str]) -> Index:
    """`assigned` maps a query's own prefixes to ours. A bare name is tried in every set."""
    prefix, _, base = name.lower().rpartition(".")
    prefix = assigned.get(prefix, prefix)
    wanted = [f"{prefix}.{base}"] if prefix else [base, *(f"{s}.{base}" for s in CONTEXT_SETS)]
    for full_name in wanted:
        if index := INDEXES.get(_CUSTOMARY.get(full_name, full_name)):
            return index
    raise CqlError(15, prefix) if prefix and prefix not in CONTEXT_SETS else CqlError(16, name)
