"""The whole web application: its middleware from the outside in, then its routers."""

from importlib.metadata import version
from threading import Semaphore

from fastapi import FastAPI
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from api.exchange.problems import answer_errors_as_problems
from api.iiif import routes as iiif
from api.middleware.audience import CrossOrigin
from api.middleware.caching import AnswerHead, Validators
from api.middleware.headers import SecurityHeaders
from api.middleware.metrics import Metrics
from api.middleware.observing import Observe
from api.middleware.prefix import UnderPrefix
from api.middleware.shedding import Gate, Shedding
from api.oai import routes as oai
from api.options import WebOptions
from api.pages import routes as pages
from api.pages.frame.errors import error_page
from api.sru import routes as sru
from api.v1 import routes as v1
from api.v1.openapi import describe_api
from discovery.duplicates.remote.asking import OtherCatalogues
from discovery.pictures.lookup import Pictured
from discovery.search.log import SearchLog
from indexer.engine.store import Store


def create_app(store: Store, options: WebOptions, search_log: SearchLog | None = None) -> FastAPI:
    metrics = Metrics(store) if options.metrics else None
    searches = Gate(options.searches_in_flight, options.search_wait)
    # In this order even a refusal is logged, has its headers and can be read cross-origin.
    middleware = [
        Middleware(UnderPrefix, options.prefix),
        Middleware(Observe, options, metrics.measure if metrics else None),
        Middleware(AnswerHead),
        Middleware(CrossOrigin, options.cors_origins),
        # Level 1 gets most of the saving for a fraction of the time.
        Middleware(GZipMiddleware, minimum_size=1_000, compresslevel=1),
        Middleware(Validators, options.cache_seconds),
        Middleware(ProxyHeadersMiddleware, trusted_hosts=options.trusted_proxies),
        Middleware(SecurityHeaders),
        Middleware(Shedding, options, searches),
    ]
    app = FastAPI(
        title="Bulino",
        version=version("bulino"),
        middleware=middleware,
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
        # That redirect would lose the prefix, and show the address behind the proxy.
        redirect_slashes=not options.prefix,
    )
    for router in (*v1.ROUTERS, *pages.ROUTERS, sru.router, oai.router, iiif.router):
        app.include_router(router)
    if metrics:
        app.add_api_route("/metrics", metrics.expose, include_in_schema=False)
    app.state.store, app.state.options, app.state.error_page = store, options, error_page
    app.state.searches, app.state.trail_searches = searches, Semaphore(options.searches_in_flight)
    app.state.other_catalogues = OtherCatalogues(options.remote)
    app.state.pictured, app.state.search_log = Pictured(store), search_log
    answer_errors_as_problems(app)
    describe_api(app)
    return app
