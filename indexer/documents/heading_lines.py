"""The `headings` index: one line for each name, subject, place… in use, and for each variant.

It serves browse lists, suggestions and the labels of facets. An accepted line keeps the count
of every form in which records have the heading, so that an update can add and subtract.
"""

from collections.abc import Iterator
from hashlib import blake2b

import msgspec

from analyzers.index_text import index_name
from analyzers.sort_keys import list_order
from indexer.documents.facets import Entry
from indexer.documents.lines import SEPARATOR
from indexer.engine.connection import Json
from indexer.engine.store import Store

_LONGEST_FILING = 300
decode_forms = msgspec.json.Decoder(list[tuple[Entry, int]]).decode


def line_id(facet: str, key: str, variant: str = "") -> str:
    return blake2b(f"{facet}\n{key}\n{variant}".encode(), digest_size=12).hexdigest()


def line_order(facet: str, filing: str) -> str:
    """Every list is one run of the `order` field."""
    return f"{facet}{SEPARATOR}{list_order(filing[:_LONGEST_FILING])}"


def forms_of(store: Store, facet: str, key: str) -> list[Entry]:
    """The forms in which records have a heading, the one that is shown first."""
    found = store.get("headings", [line_id(facet, key)], ["forms"]).values()
    return [entry for source in found for entry, _ in decode_forms(source["forms"])]


def lines_of(counts: dict[Entry, int]) -> Iterator[Json]:
    forms = [(form, count) for form, count in counts.items() if count > 0]
    if not forms:
        return
    # The commonest form is shown; capitals, or a bare library code, only for want of another.
    forms.sort(key=lambda f: (f[0].heading.isupper(), -f[1], f[0]))
    accepted, total = forms[0][0], sum(count for _, count in forms)
    yield _line(accepted, accepted.heading, accepted.filing, total) | {
        "id": line_id(accepted.facet, accepted.key),
        "forms": msgspec.json.encode(forms).decode(),
    }
    variants = {heading: filing for entry, _ in forms for heading, filing in entry.variants}
    for heading, filing in variants.items():
        if filing != accepted.filing:
            yield _line(accepted, heading, filing, total) | {
                "id": line_id(accepted.facet, accepted.key, heading),
                "see": accepted.heading,
            }


def _line(entry: Entry, heading: str, filing: str, count: int) -> Json:
    return {
        "facet": entry.facet,
        "key": entry.key,
        "heading": heading,
        "order": SEPARATOR.join((line_order(entry.facet, filing), entry.key[:500], heading[:500])),
        "words": index_name(heading),
        "count": count,
    }
