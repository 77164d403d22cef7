"""The routers of the pages, in the order in which they are tried."""

from api.pages import (
    advanced,
    api_page,
    crawlers,
    duplicate_lists,
    duplicates,
    files,
    headings,
    home,
    record,
    results,
)

ROUTERS = (
    duplicates.form,
    duplicates.pasted,
    duplicate_lists.router,
    record.router,
    results.router,
    home.router,
    files.router,
    headings.router,
    advanced.router,
    crawlers.router,
    api_page.router,
)
