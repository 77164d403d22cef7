"""Whether the catalogue can be searched."""

from indexer.documents.schema import SCHEMA_VERSION
from indexer.engine.connection import EngineUnavailableError
from indexer.engine.store import Store
from indexer.loads import builds
from indexer.loads.account import LoadError


def searchable_records(store: Store) -> int:
    """The number of records, or an engine error that says why there is no searching now."""
    try:
        schema = builds.require_live(store).schema
    except LoadError as error:
        raise EngineUnavailableError(str(error)) from None
    if schema != SCHEMA_VERSION:
        raise EngineUnavailableError("The catalogue has an older schema: run `bulino reindex`.")
    return store.count("records")
