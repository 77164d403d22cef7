"""A list, checked row by row."""

from pydantic import Field

from api.models.records import Answer
from discovery.duplicates.verdicts.comparison import Verdict


class CheckedRow(Answer):
    row: int = Field(description="In the sheet, or among the file's records.", examples=[2])
    cells: list[str | int | float] = Field(description="As given, one for each of `columns`.")
    verdict: Verdict | None = Field(
        description="Null for a row that could not be checked, or that a "
        "catalogue which did not answer may have."
    )
    best_match: str | None = Field(description="Null for `different`.", examples=["XXX0000067"])
    best_match_isbd: str | None
    catalogue: str | None = Field(description="The other catalogue that has the best match.")
    link: str | None = Field(description="To its page; for another catalogue's, to its record.")
    reason: str = Field(description="With each field that differs, and its rule.")
    same_as_row: int | None = Field(description="An earlier row that is, or may be, this print.")


class ColumnReading(Answer):
    number: int = Field(description="From 1.", examples=[4])
    column: str = Field(examples=["Anno"])
    field: str | None = Field(description="Null if it is not understood.", examples=["date"])
    unit: str | None = Field(description="Of a column of measures.", examples=["cm"])
    compared: bool
    in_doubt: bool = Field(description="It may be misread. The parameter `column` settles it.")
    why: str | None = Field(description="Where the header alone does not explain it, in `lang`.")


class CheckedList(Answer):
    columns: list[str] = Field(examples=[["Inventario", "Titolo", "Autore"]])
    read_as: list[ColumnReading] = Field(
        description="One for each of `columns`. Empty for a file of records."
    )
    unknown_columns: list[str] = Field(
        description="Kept in the answer, but not compared.", examples=[["Inventario"]]
    )
    warnings: list[str] = Field(description="What needs a look, in `lang`.")
    rows: list[CheckedRow]
    remotes: list[str] = Field(description="The other catalogues that were to be asked.")
