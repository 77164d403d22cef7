"""Searches that nobody asked for, so that the first visitors find a catalogue at full speed.

They let Java compile its search code, and read the index and our word lists into memory.
"""

import time
from contextlib import suppress

from discovery.limits import RequestError
from discovery.search.overview import overview
from discovery.search.request import SearchRequest
from discovery.search.run import search
from indexer.documents.facets import FACETS
from indexer.documents.flatten import stored_record
from indexer.engine.connection import EngineError, Json
from indexer.engine.store import Store

_RECORDS_FOR_A_SEARCH = 2_500  # a small catalogue is quick even when cold
_MOST_SEARCHES = 150
_MOST_SECONDS = 5


def warm(store: Store) -> int:
    """Returns the number of searches made. Whatever fails here is left for a real one to tell."""
    made = 0
    with suppress(EngineError):
        if texts := _texts(store):
            # These two count the whole catalogue, and the engine keeps their answers.
            overview(store, "it")
            _search(store, "")
        deadline = time.monotonic() + _MOST_SECONDS
        for text in texts:
            with suppress(RequestError):
                _search(store, text)
                made += 1
            if time.monotonic() > deadline:
                break
    return made


def _search(store: Store, text: str) -> None:
    search(store, SearchRequest(text, facets=tuple(FACETS), histogram=True))


def _texts(store: Store) -> list[str]:
    wanted = min(store.count("records") // _RECORDS_FOR_A_SEARCH, _MOST_SEARCHES)
    if not wanted:
        return []
    shuffled: Json = {"function_score": {"random_score": {}}}
    found = store.search("records", {"query": shuffled, "size": wanted, "_source": ["record"]})
    texts = []
    for turn, hit in enumerate(found["hits"]["hits"]):
        record = stored_record(hit["_source"])
        words = sorted(record.filing.lower().split(), key=len)[-2:]
        surnames = [name.heading.partition(",")[0] for name in record.names[:1]]
        texts.append(" ".join((words[-1:], words, surnames, words[-1:] + surnames)[turn % 4]))
    return texts
