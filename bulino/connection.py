"""From the settings to a catalogue in a running engine."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from bulino.exits import CommandError
from bulino.settings import Settings
from indexer.engine.connection import Engine, EngineAddress, EngineError
from indexer.engine.store import Store
from indexer.loads import builds, withheld
from indexer.loads.account import LoadError
from indexer.loads.load import LoadOptions
from indexer.loads.rebuild import migrate


def engine_address(settings: Settings, urls: str) -> EngineAddress:
    return EngineAddress(
        tuple(url.strip() for url in urls.split(",") if url.strip()),
        settings.opensearch_username,
        settings.opensearch_password.get_secret_value(),
        settings.opensearch_ca_file,
    )


@contextmanager
def open_store(settings: Settings) -> Iterator[Store]:
    """The configured cluster, or else the local engine, which runs while this is open."""
    with ExitStack() as stack:
        urls = settings.opensearch_url.get_secret_value() or _start_local(settings, stack)
        engine = Engine(engine_address(settings, urls), patience=settings.load_patience)
        try:
            yield Store(engine, settings.catalogue, picture_store=settings.picture_store)
        except (EngineError, LoadError) as error:
            raise CommandError(str(error)) from None


@contextmanager
def open_whole_catalogue(settings: Settings) -> Iterator[Store]:
    """For staff: the live build, in today's schema, with its suppressed records."""
    with open_store(settings) as store:
        migrate(store, load_options(settings))
        yield withheld.for_staff(store.at(builds.require_live(store).build))


def _start_local(settings: Settings, stack: ExitStack) -> str:
    from bulino.local_engine import EngineStartError, local_engine

    engine = local_engine(
        settings.home.expanduser(), heap_mb=settings.engine_heap_mb, mirror=settings.maven_mirror
    )
    try:
        return stack.enter_context(engine)
    except EngineStartError as error:
        raise CommandError(str(error)) from None


def load_options(settings: Settings) -> LoadOptions:
    folder = settings.home.expanduser() / "loads"
    return LoadOptions(
        folder,
        settings.shards,
        settings.replicas,
        settings.load_workers,
        hide=settings.hide,
        warm=_warm,
    )


def _warm(build: Store) -> None:
    from discovery.search.warming import warm  # slow to import, and most commands do without

    warm(build)
