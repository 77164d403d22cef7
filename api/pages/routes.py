"""The routers of the pages, in the order in which they are tried."""

from api.pages import (
    advanced,
    api_page,
    comparison,
    crawlers,
    duplicate_lists,
    duplicates,
    files,
    headings,
    home,
    pictures,
    record,
    results,
)

ROUTERS = (
    duplicates.form,
    duplicates.pasted,
    duplicates.photographed,
    duplicate_lists.router,
    pictures.router,
    pictures.uploaded,
    comparison.router,
    comparison.uploaded,
    record.router,
    results.router,
    home.router,
    files.router,
    headings.router,
    advanced.router,
    crawlers.router,
    api_page.router,
)
