"""The routers of the JSON API, in the order in which they are tried."""

from api.v1 import duplicates, exports, headings, health, pictures, records, search

ROUTERS = (
    health.router,
    search.router,
    pictures.router,
    exports.router,  # before the records, whose path would take `{id}/export` for an identifier
    records.router,
    headings.router,
    duplicates.drafts,
    duplicates.photographed,
    duplicates.lists,
)
