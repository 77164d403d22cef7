"""The catalogue as it will be once the staged originals are written."""

from functools import lru_cache

from catalog.namesakes import identifier_among, stem_of
from catalog.original import Original
from catalog.privacy.view import without_links_to
from catalog.record import Authority, Link, Name, Record
from catalog.unimarc.bibliographic import read_record
from indexer.documents.flatten import stored_authority
from indexer.loads.staging import Row, Staging


def namesake_dependency(stem: str) -> str:
    """Among a document's `depends`: it has a name with this stem and no identifier of its own."""
    return f"?{stem}"


class StagedContext:
    def __init__(self, staging: Staging) -> None:
        self._staging = staging
        self._any_listed_parts = staging.has_listed_parts()
        self._any_suppressed = staging.has_suppressions()
        self._identified = lru_cache(maxsize=8_000)(staging.identified)
        self._is_suppressed = lru_cache(maxsize=5_000)(self._suppressed)
        self.authority = lru_cache(maxsize=8_000)(self._authority)
        self.record = lru_cache(maxsize=1_000)(self._record)
        self.namesakes_asked: set[str] = set()

    def public_original(self, row: Row) -> Original:
        if self._any_suppressed and row.kind == "record" and not row.suppressed:
            return without_links_to(row.original, self._is_suppressed)
        return row.original

    def _suppressed(self, identifier: str) -> bool:
        row = self._staging.find("record", identifier)
        return bool(row and row.suppressed)

    def _authority(self, identifier: str) -> Authority | None:
        stored = self._staging.authority(identifier)
        return stored_authority({"authority": stored}) if stored else None

    def _record(self, identifier: str) -> Record | None:
        row = self._staging.find("record", identifier)
        if row is None or not row.is_public:
            return None
        return read_record(self.public_original(row).to_unimarc())[0]

    def listing_set(self, identifier: str) -> Link | None:
        return self._staging.listing_set(identifier) if self._any_listed_parts else None

    def identifier_of(self, name: Name) -> str:
        stem = stem_of(name.heading)
        self.namesakes_asked.add(namesake_dependency(stem))
        namesakes = self._identified(stem)
        return identifier_among(namesakes, name) if namesakes else ""
