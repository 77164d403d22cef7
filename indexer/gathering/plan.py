"""Which files and links belong to which records, and which pictures have lost their source."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from catalog.picture_links import from_pattern, picture_links
from catalog.record import Record
from indexer.documents.flatten import stored_record
from indexer.documents.pictures import Gathered, Source
from indexer.engine.store import Store
from indexer.gathering.account import Tally
from indexer.gathering.fetching import host_of, is_listed
from indexer.gathering.folders import Listing, place_of
from indexer.gathering.names import Owners

# More than this from a folder that is now empty is most likely a disk that is not mounted.
_MOST_LOST_AT_ONCE = 10


@dataclass
class Plan:
    files: dict[Source, Path] = field(default_factory=dict)
    links: list[Source] = field(default_factory=list)
    gone: list[Gathered] = field(default_factory=list)


class Planner:
    """Reads each record once. A record that is absent or closed keeps what it has, for it may
    come back; nothing of it is served meanwhile.
    """

    def __init__(
        self,
        known: list[Gathered],
        listing: Listing,
        hosts: Sequence[str],
        pattern: str,
        tally: Tally,
    ) -> None:
        self._known, self._listing, self._tally = known, listing, tally
        self._hosts, self._pattern = hosts, pattern
        self._owners = Owners(listing.scans)
        self._with_pictures = {each.source.record for each in known}
        self._present: dict[str, set[str]] = {}  # of those records, with their links
        self._withheld: set[str] = set()
        self._plan = Plan()

    def plan(self, build: Store, folders: Sequence[Path], *, force: bool) -> Plan:
        for source in build.scan("records", ["record"]):
            self._consider(stored_record(source))
        if build.has("withheld"):
            # So that the scan of a suppressed `A_1` is not taken for the first picture of `A`.
            for source in build.scan("withheld", ["record"], {"term": {"kind": "record"}}):
                record = stored_record(source)
                self._owners.consider(record)
                self._withheld.add(record.id)
        for file in self._listing.scans:
            self._assign(file)
        filed = {source.record for source in self._plan.files}
        filed |= {each.source.record for each in self._known if each.source.origin == "file"}
        links = self._plan.links
        self._plan.links = [s for s in links if s.origin == "link" or s.record not in filed]
        self._plan.gone = [*self._gone_links(), *self._gone_files(folders, force=force)]
        return self._plan

    def _consider(self, record: Record) -> None:
        self._owners.consider(record)
        sources = [Source(record.id, "link", copy.url) for copy in picture_links(record)]
        if self._pattern and not sources and not record.pictures_closed:
            sources.append(Source(record.id, "pattern", from_pattern(self._pattern, record)))
        if record.id in self._with_pictures:
            places = {copy.url for copy in record.digital_copies}
            self._present[record.id] = places | {from_pattern(self._pattern, record)}
        for source in sources:
            if is_listed(source.place, self._hosts):
                self._plan.links.append(source)
            elif source.origin == "link":
                host = (host_of(source.place) or ("its host",))[0]
                cause = f"{host} is not in picture_hosts"
                self._tally.warn("link not fetched", cause, source.place, record.id)

    def _assign(self, file: Path) -> None:
        place, found = place_of(file), self._owners.of(file)
        if found is None:
            cause = "its name is no record's identifier, inventory number or shelfmark"
            self._tally.warn("file without a record", cause, place)
            return
        ((kind, _), side), records = found
        if len(records) > 1:
            cause = f"{len(records)} records have that {kind}: {', '.join(records[:5])}"
            self._tally.warn("file with several records", f"{cause}. Name it by identifier", place)
        elif records[0] in self._withheld:
            self._tally.warn("file of a suppressed record", "left out", place, records[0])
        else:
            self._plan.files[Source(records[0], "file", place, side)] = file

    def _gone_links(self) -> Iterator[Gathered]:
        for each in self._known:
            links = self._present.get(each.source.record)
            if each.source.origin != "file" and links and each.source.place not in links:
                yield each

    def _gone_files(self, folders: Sequence[Path], *, force: bool) -> Iterator[Gathered]:
        listed = set(map(place_of, self._listing.scans))
        owner = {source.place: source.record for source in self._plan.files}
        files = [each for each in self._known if each.source.origin == "file"]
        unseen = () if force else tuple(map(_prefix, self._listing.unseen))
        gone: dict[Gathered, None] = {}
        for folder in folders:
            prefix = _prefix(folder)
            within = [
                each
                for each in files
                if each.source.place.startswith(prefix) and not each.source.place.startswith(unseen)
            ]
            is_empty = not any(place.startswith(prefix) for place in listed)
            if is_empty and len(within) > _MOST_LOST_AT_ONCE and not force:
                cause = f"its {len(within):,} pictures are kept. If they are to go, add --force"
                self._tally.fail("folder now empty", cause, place_of(folder))
                continue
            for each in within:
                record, place = each.source.record, each.source.place
                is_disowned = record in self._present or place in owner
                if place not in listed or (is_disowned and owner.get(place) != record):
                    gone[each] = None
        return iter(gone)


def _prefix(folder: Path) -> str:
    return place_of(folder / "_")[:-1]
