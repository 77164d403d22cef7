"""What Bulino is compared with: the engine's own `multi_match`."""

from catalog import isbd
from catalog.record import Record
from indexer.engine import bulk
from indexer.engine.connection import EngineError, Json
from indexer.engine.store import Store, batches


def build_baseline(plain: Store, records: list[Record]) -> None:
    """The same text with the engine's standard analyser, as a first attempt would index it."""
    plain.request("PUT", f"/{plain.index('records')}", {"settings": {"number_of_replicas": 0}})

    def document(record: Record) -> Json:
        return {
            "title": record.title,
            "isbd": isbd.description(record),
            "variants": [variant.title for variant in record.variant_titles],
            "names": [name.heading for name in record.names],
            "subjects": [term.text for term in record.subjects],
        }

    for batch in batches(enumerate(records)):
        bulk.write(plain, "records", [bulk.put(str(at), document(record)) for at, record in batch])
    plain.refresh("records")


def ask_baseline(plain: Store, records: list[Record], query: str, places: int) -> list[Record]:
    fields = ["title", "isbd", "variants", "names", "subjects"]
    body = {
        "query": {"multi_match": {"query": query, "fields": fields}},
        "size": places,
        "_source": False,
    }
    try:
        return [records[int(hit["_id"])] for hit in plain.search("records", body)["hits"]["hits"]]
    except EngineError:  # too many clauses
        return []
