"""Which of an inventory's columns are published. Inventories hold values and donors."""

from collections.abc import Sequence
from typing import NamedTuple

from catalog.inventory.tagged import Tag, format_of, tag_of
from indexer.readers.sheets import cells
from indexer.readers.sheets.column import Column
from indexer.readers.sheets.headers import field_name
from indexer.readers.sheets.sheet import Sheet

_ONLY_IF_ASKED = ("storage", "provenance", "condition", "accession_date")
_NEVER = ("", "row_number", "private", "public")
_FREE_TEXT = ("notes", "description")


class Use(NamedTuple):
    """What became of one column. With a `tag`, its cells go to that MARC field as they are."""

    column: Column
    is_published: bool
    why: str = ""
    tag: Tag | None = None

    def __str__(self) -> str:
        column = self.column
        name = field_name(column.field).lower() if column.field else "not understood"
        if self.tag:
            name = f"MARC field {self.tag.tag}" + f" ${self.tag.code}" * bool(self.tag.code)
        elif column.is_chosen and not column.field:
            name = "ignored"
        elif column.why and column.why.code in ("same_names", "other_column"):
            name = "not needed"
        unit = f" ({column.unit})" * bool(column.unit)
        state = "" if self.is_published else ", not published"
        return f"{column.header}: {name}{unit}{state}. {self.why}".strip()


def uses_of(sheet: Sheet) -> list[Use]:
    tags = [tag_of(column.header) for column in sheet.columns]
    has_inventory = any(column.field == "inventory" for column in sheet.columns)
    uses = [
        _use(column, [cells.plain_text(row.cells[n]) for row in sheet.rows], has_inventory)
        for n, column in enumerate(sheet.columns)
    ]
    if any(use.is_published and not tag for use, tag in zip(uses, tags, strict=True)):
        return uses
    name = format_of(filter(None, tags))
    return [_as_tagged(use, tag, name) for use, tag in zip(uses, tags, strict=True)]


def _use(column: Column, texts: Sequence[str], has_inventory: bool) -> Use:
    field, why = column.field, column.why or ""
    asking = f"To publish it: --column '{column.header}={field}'."
    if why and column.why and column.why.code == "no_unit":
        return Use(column, not field.endswith(("height", "width")), f"{why} Give it with --unit.")
    if field in _NEVER or column.is_chosen:
        return Use(column, field not in _NEVER, why)
    if field == "identifier" and has_inventory:
        return Use(column, False, "The inventory number identifies the records.")
    if field in _ONLY_IF_ASKED or (field in _FREE_TEXT and column.is_vague):
        return Use(column, False, f"{why} {asking}".strip())
    if field in _FREE_TEXT and (telling := next(filter(_is_confidential, texts), "")):
        return Use(column, False, f"It may be confidential, as in '{telling[:60]}'. {asking}")
    return Use(column, True, why)


def _is_confidential(text: str) -> bool:
    parts = (text[at : at + 200] for at in range(0, len(text), 150))
    return "€" in text or any(map(cells.is_confidential, parts))


def _as_tagged(use: Use, tag: Tag | None, format_name: str) -> Use:
    column = use.column._replace(unit="", in_doubt=False)
    if tag is None or (column.is_chosen and not column.field):
        return use
    if not tag.is_understood(format_name):
        return Use(column._replace(field=""), False, "It is a local field.")
    return Use(column, True, tag=tag)
