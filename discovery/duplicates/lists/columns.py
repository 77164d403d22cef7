"""Tell the cataloguer which column was read as what."""

from collections.abc import Sequence
from dataclasses import dataclass

from catalog.codes import Language
from catalog.messages import Message, said
from indexer.readers.sheets.column import Column
from indexer.readers.sheets.headers import field_name
from indexer.readers.sheets.values import DRAFT_FIELD


@dataclass(frozen=True)
class ColumnReading:
    number: int
    column: str
    field: str | None
    unit: str | None
    compared: bool
    in_doubt: bool
    why: str | None

    def in_words(self, language: Language) -> str:
        code = "column_read" if self.compared else "column_known_not_compared"
        name = said(field_name(self.field), language) if self.field else ""
        line = Message(
            code if self.field else "column_not_compared",
            column=self.column,
            field=f"{name} ({self.unit})" if self.unit else name,
            why=self.why or "",
        )
        return said(line, language).strip()


def readings_of(columns: Sequence[Column], language: Language) -> list[ColumnReading]:
    return [
        ColumnReading(
            number=number,
            column=said(column.header, language),
            field=column.field or None,
            unit=column.unit or None,
            compared=column.field in DRAFT_FIELD,
            in_doubt=column.in_doubt,
            why=column.why and said(column.why, language),
        )
        for number, column in enumerate(columns, 1)
    ]


def doubted_fields(columns: Sequence[Column]) -> dict[str, str]:
    """The fields of a draft that come from a column in doubt, each with its header."""
    doubted = (column for column in columns if column.in_doubt and column.field in DRAFT_FIELD)
    return {DRAFT_FIELD[column.field]: column.header for column in doubted}
