from fastapi import FastAPI

from api.pages import files


def install(app: FastAPI) -> None:
    app.root_path = app.state.options.prefix
    app.include_router(files.router)
