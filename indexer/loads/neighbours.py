"""Stage the stored records that an update touches, and those that it must consult."""

from collections.abc import Iterable, Sequence

from catalog.context import dependencies
from catalog.namesakes import STEM_LENGTH, stem_of
from catalog.privacy.view import linked_ids
from catalog.unimarc.bibliographic import read_record
from catalog.unimarc.identity import Kind, identify
from indexer.documents.originals import ORIGINAL_FIELDS, whole_original
from indexer.documents.schema import KEPT_FIELDS, PART_OF_KIND
from indexer.engine.connection import Json
from indexer.engine.store import Store, batches
from indexer.loads.dependents import changes_among, dependent_queries
from indexer.loads.intake import Usable, outline_of
from indexer.loads.staging import Purpose, Row, Staging
from indexer.loads.stamps import stamp_of
from indexer.loads.viewing import viewed

# The engine takes a regular expression of up to 1,000 characters.
_STEMS_AT_ONCE = 80
_MOST_NAMESAKES = 10_000


class Neighbours:
    def __init__(self, live: Store, staging: Staging, hide: tuple[str, ...]) -> None:
        self._live, self._staging, self._hide = live, staging, hide
        self._has_withheld = live.has("withheld")
        self._counted_stems: set[str] = set()

    def stage_dependents(self, renamed: Iterable[str]) -> None:
        incoming = self._staging.last_number
        rows = self._staging.rows(1, incoming)
        for query in dependent_queries(self._live, changes_among(rows), renamed):
            self._stage_matching(query)

    def _stage_matching(self, query: Json) -> None:
        for sources in batches(self._live.scan("records", (*KEPT_FIELDS, "record"), query)):
            self._staging.add_stamps(stamp_of("record", source) for source in sources)
            self._stage(sources, Purpose.DEPENDENT)

    def stage_context(self) -> None:
        """The authorities and sets of all that is staged, then of those sets, and so on."""
        first = 1
        while first <= self._staging.last_number:
            last = self._staging.last_number
            for rows in batches(self._staging.rows(first, last)):
                self._stage_context_of([r for r in rows if r.kind == "record" and r.is_public])
            first = last + 1

    def _stage_context_of(self, rows: Sequence[Row]) -> None:
        records = [read_record(row.original.to_unimarc())[0] for row in rows]
        stems = {stem_of(name.heading) for r in records for name in r.names if not name.id}
        wanted: dict[Kind, set[str]] = {
            "record": {link.id for record in records for link in (*record.sets, *record.series)},
            "authority": {i for r in records for i in dependencies(r)} | self._namesakes(stems),
        }
        for kind, ids in wanted.items():
            found = self._live.get(PART_OF_KIND[kind], self._unstaged(kind, ids), KEPT_FIELDS)
            self._stage(found.values(), Purpose.CONTEXT)
        if self._has_withheld:
            linked = self._unstaged("record", {i for row in rows for i in linked_ids(row.original)})
            self._stage(
                self._live.get("withheld", linked, ORIGINAL_FIELDS).values(), Purpose.CONTEXT
            )
        listing = {"terms": {"children": [row.id for row in rows]}}
        self._stage(self._live.scan("records", KEPT_FIELDS, listing), Purpose.CONTEXT)

    def _namesakes(self, stems: set[str]) -> set[str]:
        """Counts the stored names with these stems, and returns the identifiers that they have."""
        for batch in batches(stems - self._counted_stems, _STEMS_AT_ONCE):
            query = {"bool": {"should": [{"prefix": {"identified": stem}} for stem in batch]}}
            terms = {
                "field": "identified",
                "include": f"({'|'.join(batch)}).*",
                "size": _MOST_NAMESAKES,
            }
            body = {"size": 0, "query": query, "aggs": {"names": {"terms": terms}}}
            found = self._live.search(("records", "authorities"), body)["aggregations"]["names"]
            self._staging.count_identified({b["key"]: b["doc_count"] for b in found["buckets"]})
        self._counted_stems |= stems
        return {term[2 * STEM_LENGTH :] for s in stems for term in self._staging.identified(s)}

    def _unstaged(self, kind: Kind, ids: Iterable[str]) -> list[str]:
        return [identifier for identifier in ids if not self._staging.find(kind, identifier)]

    def _stage(self, sources: Iterable[Json], purpose: Purpose) -> None:
        for original in map(whole_original, sources):
            outline = outline_of(original)
            found = Usable(identify(outline), original, outline, ("", 0))
            self._staging.add(viewed(found, self._hide), purpose)
