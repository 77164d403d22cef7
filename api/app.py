"""The web application, put together."""

from importlib.metadata import version

from fastapi import FastAPI

from api import health
from api.duplicates.install import install as install_duplicates
from api.options import WebOptions
from api.pages.install import install as install_pages
from api.portals import exports
from api.portals.install import install as install_portals
from api.problems import answer_errors_as_problems
from api.v1 import headings, records, search
from indexer.store import Store


def create_app(store: Store, options: WebOptions) -> FastAPI:
    app = FastAPI(
        title="Bulino",
        version=version("bulino"),
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.store, app.state.options = store, options
    answer_errors_as_problems(app)
    app.include_router(health.router)
    # Exports before records, whose path would take `{id}/export` for an identifier.
    for router in (search.router, exports.router, records.router, headings.router):
        app.include_router(router)
    # Each wraps those before it, so that even a refusal is logged and can be read cross-origin.
    for install in (install_duplicates, install_pages, install_portals):
        install(app)
    return app
