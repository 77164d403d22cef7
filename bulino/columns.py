"""What the user says of a spreadsheet's columns, by option or in the settings."""

from collections.abc import Callable, Sequence

from bulino.exits import UsageError
from bulino.terminal import printable
from indexer.loads.spreadsheets import Columns
from indexer.readers.sheets.grid import SheetError
from indexer.readers.sheets.headers import Choices, read_choices


def choices_of(columns: Sequence[str], unit: str) -> Choices:
    try:
        return read_choices(columns, unit)
    except SheetError as error:
        raise UsageError(printable(error.message)) from None


def with_settings(asked: Sequence[str] | None, unit: str) -> Callable[[], Columns]:
    """Options are checked at once. The settings wait for a spreadsheet, so `show` stays quick."""
    choices_of(asked or (), unit)

    def columns() -> Columns:
        from bulino.settings import read_settings

        settings = read_settings()
        usual = tuple(f"{header}={field}" for header, field in settings.columns.items())
        choices_of(usual, "")
        return Columns(usual, tuple(asked or ()), unit or settings.unit)

    return columns
