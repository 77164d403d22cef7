"""Harvest a server into the catalogue: batch after batch, each an update that is then noted."""

import time
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

from catalog.unimarc.identity import Kind
from indexer.engine.connection import EngineError
from indexer.engine.store import Store
from indexer.harvest.formats import AUTHORITIES_PATH, ORIGINALS_NAMESPACE, choose_format
from indexer.harvest.memory import Memory, Position
from indexer.harvest.readings import Translator
from indexer.harvest.replies import Item, RefusalError, Reply
from indexer.harvest.transport import Transport, without_credentials
from indexer.loads import builds
from indexer.loads.account import Account, LoadError
from indexer.loads.builds import BuildInfo
from indexer.loads.load import LoadOptions
from indexer.loads.rebuild import migrate
from indexer.loads.update import InterruptedUpdateError, update

# At most this much has to be fetched again after a kill.
_BATCH_ITEMS = 10_000
_BATCH_SECONDS = 30
_PROTOCOL_ARGUMENTS = ("verb", "metadataPrefix", "set", "from", "until", "resumptionToken")


@dataclass(frozen=True)
class HarvestOptions:
    """With no `prefix`, the best format on offer. `tell` gets news for whoever is waiting."""

    url: str
    prefix: str = ""
    set_spec: str = ""
    full: bool = False
    patience: float = 600
    tell: Callable[[str], None] = lambda news: None


def harvest(
    store: Store, wanted: HarvestOptions, options: LoadOptions, account: Account
) -> BuildInfo:
    with closing(Transport(wanted.patience, wanted.tell)) as transport:
        url = _base_url(wanted.url)
        records = _Source(transport, url, "record", wanted.set_spec)
        is_by_day = "hh" not in records.ask(verb="Identify").text("granularity")
        offered = records.ask(verb="ListMetadataFormats").formats()
        prefix = choose_format(records.shown, offered, wanted.prefix)
        sources = [records]
        if offered[prefix] == ORIGINALS_NAMESPACE:
            # Another Bulino has settled which version holds, even an older one after a rollback.
            options = replace(options, force=True)
            sources.insert(0, _Source(transport, _base_url(url, AUTHORITIES_PATH), "authority"))
        migrate(store, options)
        passes = [_Pass(store, s, prefix, is_by_day, wanted, options, account) for s in sources]
        try:
            for each in passes:
                each.run()
        except (LoadError, EngineError, KeyboardInterrupt) as error:
            applied = max(each.applied for each in passes)
            if isinstance(error, InterruptedUpdateError) or not applied:
                raise
            raise InterruptedUpdateError(
                f"{str(error) or 'Interrupted.'}\nThe harvest had applied "
                f"{applied:,} records. Run it again to go on from there."
            ) from None
    if info := builds.live(store):
        return info
    raise LoadError(f"{records.shown} has no records to give.")


def _base_url(url: str, further: str = "") -> str:
    """Without the arguments of a request that was pasted whole."""
    parts = urlsplit(url)
    own = [p for p in parts.query.split("&") if p.partition("=")[0] not in _PROTOCOL_ARGUMENTS]
    path = parts.path.rstrip("/") + further if further else parts.path
    return parts._replace(path=path, query="&".join(own), fragment="").geturl()


@dataclass(frozen=True)
class _Source:
    transport: Transport
    url: str
    kind: Kind
    set_spec: str = ""

    @property
    def shown(self) -> str:
        return without_credentials(self.url)

    def ask(self, **arguments: str) -> Reply:
        filled = {name: value for name, value in arguments.items() if value}
        return Reply(self.shown, self.transport.get(self.url, filled))


@dataclass
class _Pass:
    """One list, from where the last harvest left it to its end."""

    store: Store
    source: _Source
    prefix: str
    is_by_day: bool
    wanted: HarvestOptions
    options: LoadOptions
    account: Account
    applied: int = 0  # by the whole harvest, as of this list's last batch

    def __post_init__(self) -> None:
        self._memory = Memory(self.store, self.source.shown, self.prefix, self.source.set_spec)
        self._translator = Translator(self.source.shown, self.source.kind, self._memory)
        self._build = ""

    def run(self) -> None:
        live = builds.live(self.store)
        self._build = live.build if live else ""
        position, items, due = self._start(), list[Item](), time.monotonic() + _BATCH_SECONDS
        pages = self._pages(position)
        while True:
            try:
                page = next(pages, None)
            except LoadError:
                self._apply(items, position)  # what did arrive need not be fetched again
                raise
            if page is None:
                return self._apply(items, position)
            items += page[0]
            position = page[1]
            if len(items) >= _BATCH_ITEMS or time.monotonic() > due:
                self._apply(items, position)
                items, due = [], time.monotonic() + _BATCH_SECONDS

    def _start(self) -> Position:
        position = Position() if self.wanted.full else self._memory.position()
        if position.build and position.build != self._build:
            self.wanted.tell("The catalogue was rebuilt since the last harvest: fetching all.")
            position = Position()
        extent = f"changes since {position.since}" if position.since else "everything"
        verb = "Resuming" if position.token else "Harvesting"
        self.wanted.tell(f"{verb} {self.source.shown} as {self.prefix}: {extent}.")
        return position

    def _pages(self, position: Position) -> Iterator[tuple[list[Item], Position]]:
        """Each page's items, and the position after it."""
        seen: set[int] = set()
        may_restart = True
        while True:
            self.options.progress.begin(f"Fetching page {len(seen) + 1:,}")
            try:
                reply = self._ask(position)
            except RefusalError as error:
                if not (position.token and may_restart and error.code == "badResumptionToken"):
                    raise
                self.wanted.tell("The server's token has expired: starting this list again.")
                position, may_restart, seen = Position(since=position.since), False, set()
                continue
            items, token = reply.items(), reply.text("resumptionToken")
            began = position.began if position.token else reply.date
            if not token:
                yield items, Position(since=began or position.since)
                return
            if (mark := hash((token, *items))) in seen:
                raise LoadError(f"{self.source.shown} goes round in circles: it repeats a page.")
            seen.add(mark)
            position = Position(since=position.since, token=token, began=began)
            yield items, position

    def _ask(self, position: Position) -> Reply:
        if position.token:
            return self.source.ask(verb="ListRecords", resumptionToken=position.token)
        since = {"from": position.since[:10] if self.is_by_day else position.since}
        return self.source.ask(
            verb="ListRecords", metadataPrefix=self.prefix, set=self.source.set_spec, **since
        )

    def _apply(self, items: list[Item], position: Position) -> None:
        if items:
            info = update(self.store, self._translator.readings(items), self.options, self.account)
            self.applied = self.account.loaded + self.account.deleted
            if self._build not in ("", info.build):
                raise LoadError("The catalogue was rebuilt during the harvest.")
            self._build = info.build
        if self._build:
            self._memory.keep_position(
                Position(self._build, position.since, position.token, position.began)
            )
