"""The pages, and the guards that stand before everything that the server answers."""

from threading import Semaphore

from fastapi import FastAPI
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from api.pages import advanced, crawlers, files, headings, home, record, results
from api.pages.errors import error_page
from api.pages.headers import SecurityHeaders
from api.pages.options import PageOptions
from api.pages.shedding import Gate, Shedding


def install(app: FastAPI) -> None:
    options: PageOptions = app.state.options
    # With a root path, routes match whether or not the proxy has cut the prefix off.
    app.root_path = options.prefix
    # That redirect would lose the prefix, and show the address behind the proxy.
    app.router.redirect_slashes = not options.prefix
    app.state.error_page = error_page
    app.state.searches = Gate(options.searches_in_flight, options.search_wait)
    app.state.trail_searches = Semaphore(options.searches_in_flight)
    for pages in (record, results, home, files, headings, advanced, crawlers):
        app.include_router(pages.router)
    app.add_middleware(Shedding, options=options, searches=app.state.searches)
    app.add_middleware(SecurityHeaders)
    if options.trusted_proxies:
        app.add_middleware(ProxyHeadersMiddleware, trusted_hosts=options.trusted_proxies)
