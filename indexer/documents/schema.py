"""The indexes' mappings.

Raise `SCHEMA_VERSION` whenever a record would give a different document. Older builds are then
rebuilt from `KEPT_FIELDS`, whose names never change. `original` is the public view of the
original; where that lacks anything, `whole` has it all.
"""

from catalog.unimarc.identity import Kind
from indexer.documents.facets import FACETS
from indexer.documents.lines import LINE_LISTS
from indexer.documents.text_fields import TEXT_FIELDS
from indexer.engine.connection import Json
from indexer.engine.store import Part

SCHEMA_VERSION = 2
PART_OF_KIND: dict[Kind, Part] = {"record": "records", "authority": "authorities"}
KEPT_FIELDS = ("id", "flavour", "original", "whole", "version", "digest", "changed")

_STORED: Json = {"type": "object", "enabled": False}  # any value, which the engine passes over
_KEYWORD: Json = {"type": "keyword"}
_FILTER: Json = {"type": "keyword", "doc_values": False}
_ORDER: Json = {"type": "keyword", "index": False}
_NUMBER: Json = {"type": "integer"}
_TOKENS: Json = {"type": "text", "analyzer": "whitespace", "norms": False}

_STAMP = {"id": _KEYWORD, "version": _STORED, "changed": {"type": "long"}}
_ORIGINAL = _STAMP | {
    "flavour": _STORED,
    "original": _STORED,
    "whole": _STORED,
    "digest": _ORDER,
    "received": _ORDER,
    "identified": _KEYWORD,
}

_RECORDS = {
    **_ORIGINAL,
    "record": _STORED,
    **{
        field.name: _TOKENS
        | ({} if field.name == field.catch_all else {"copy_to": field.catch_all})
        for field in TEXT_FIELDS
    },
    # Eager, so that no visitor's search is the one that prepares a new build's facets.
    **dict.fromkeys(FACETS, _KEYWORD | {"eager_global_ordinals": True}),
    "name_role": _KEYWORD,
    "exact": _FILTER,
    "title_lines": _KEYWORD,
    **{listed.field: _KEYWORD for listed in LINE_LISTS.values()},
    "shelf_order": _ORDER,
    "series_order": _ORDER,
    "year_from": _NUMBER,
    "year_to": _NUMBER,
    "taken_from": _NUMBER,
    "taken_to": _NUMBER,
    "both_dates": _ORDER,
    "height": _NUMBER,
    "width": _NUMBER,
    "title_order": _ORDER,
    "name_order": _ORDER,
    "part_order": _ORDER,
    "prominence": _NUMBER | {"index": False},
    "vagueness": _NUMBER | {"index": False},
    "parent": _FILTER,
    "children": _FILTER,
    "related": _FILTER,
    "depends": _FILTER,
    "pictures": _KEYWORD,
}
# The duplicate check ranks by BM25, for which a title's length counts.
_RECORDS["title"] = _RECORDS["title"] | {"norms": True}

_PROPERTIES: dict[Part, Json] = {
    "records": _RECORDS,
    "withheld": _RECORDS | {"kind": _FILTER},
    "authorities": _ORIGINAL | {"authority": _STORED},
    "headings": {
        "id": _KEYWORD,
        "facet": _KEYWORD,
        "key": _FILTER,
        "heading": _STORED,
        "see": {"type": "keyword", "index": False},
        "order": _KEYWORD,
        "words": _TOKENS | {"index_prefixes": {"min_chars": 1, "max_chars": 4}},
        "count": _NUMBER,
        "forms": _STORED,
    },
    # Material and library are kept so that a harvester of one set hears of its deletions.
    "tombstones": _STAMP | {"kind": _KEYWORD, "material": _KEYWORD, "library": _KEYWORD},
}


def mapping(part: Part) -> Json:
    return {"dynamic": "strict", "properties": _PROPERTIES[part]}
