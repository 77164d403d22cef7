"""Add the protocols, the API's documentation, and the middleware that wraps everything."""

from fastapi import FastAPI
from starlette.middleware.gzip import GZipMiddleware

from api.options import WebOptions
from api.portals import api_page
from api.portals.audience import CrossOrigin
from api.portals.caching import AnswerHead, Validators
from api.portals.oai import routes as oai
from api.portals.observing import Measure, Observe
from api.portals.openapi import describe_api
from api.portals.sru import routes as sru


def install(app: FastAPI) -> None:
    options: WebOptions = app.state.options
    for router in (sru.router, oai.router, api_page.router):
        app.include_router(router)
    describe_api(app)
    # From the inside out.
    app.add_middleware(Validators, options.cache_seconds)
    # Level 1 gets most of the saving for a fraction of the time.
    app.add_middleware(GZipMiddleware, minimum_size=1_000, compresslevel=1)
    app.add_middleware(CrossOrigin, options.cors_origins)
    app.add_middleware(AnswerHead)
    app.add_middleware(Observe, options, _serve_metrics(app) if options.metrics else None)


def _serve_metrics(app: FastAPI) -> Measure:
    from api.portals.metrics import Metrics

    metrics = Metrics(app.state.store)
    app.add_api_route("/metrics", metrics.expose, include_in_schema=False)
    return metrics.measure
