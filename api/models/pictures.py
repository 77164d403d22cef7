"""What a search by picture finds."""

from pydantic import Field

from api.models.records import Answer, Item


class PictureItem(Item):
    mirrored: bool = Field(description="The photograph shows the image in reverse.")
    score: float = Field(description="From 0 to 1: how closely the two agree.")
    covered: float = Field(description="The share of the picture that the photograph shows.")
    picture: int = Field(description="Which of the record's `pictures` matched, from 0.")


class PictureResults(Answer):
    items: list[PictureItem] = Field(description="The best first; empty when nothing matches.")
