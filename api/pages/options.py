"""The settings of the public pages."""

from pathlib import Path

from pydantic import BaseModel, Field


class PictureOptions(BaseModel):
    picture_url: str = Field(
        "", description="Address of a record's picture, in which `{id}` stands for its identifier."
    )
    picture_folder: Path | None = Field(
        None, description="Folder of pictures named by identifier, such as `CFI0893220.jpg`."
    )


class PageOptions(PictureOptions):
    site_name: str = Field("Bulino", description="The library's or the catalogue's name.")
    sample: bool = Field(False, description="Say on every page that the records are a sample.")
