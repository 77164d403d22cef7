from fastapi import FastAPI

from api.duplicates import page, routes


def install(app: FastAPI) -> None:
    for router in (routes.drafts, routes.lists, page.form, page.pasted, page.uploaded):
        app.include_router(router)
