"""The files of a load that hold no MARC records, and may be spreadsheets."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalog.problems import Problem
from indexer.loads.account import Account, Finding, LoadError, Outcome
from indexer.readers import InputFile, Reading, UnreadableFileError
from indexer.readers.inventories.files import tables_in
from indexer.readers.inventories.records import Table, read_tables
from indexer.readers.sheets.headers import header_key, read_choices


class Columns(NamedTuple):
    """How to read spreadsheets, as `Anno=date`. Each of `asked` must fit a column of some file."""

    usual: tuple[str, ...] = ()
    asked: tuple[str, ...] = ()
    unit: str = ""


def read_spreadsheets(
    files: Sequence[tuple[InputFile, UnreadableFileError]],
    account: Account,
    encoding: str | None,
    columns: Columns,
    *,
    has_export: bool,
) -> Iterator[Reading]:
    """Each file comes with the reason that it is no file of records."""
    choices = read_choices((*columns.usual, *columns.asked), columns.unit)
    tables: list[Table] = []
    for file, refusal in files:
        cause = str(refusal)
        try:
            found = tables_in(file.path, choices, encoding) if file.path.is_file() else []
        except UnreadableFileError as error:
            found, cause = [], str(error)
        except OSError:
            found = []
        if found and (file.named or not has_export):
            tables += found
        elif file.named:
            raise LoadError(cause)
        else:
            detail = cause.removeprefix(f"{file.path}").lstrip(": ")
            detail = (
                "a spreadsheet beside other records is loaded only if named" if found else detail
            )
            account.note(Finding("warning", Problem("file skipped", detail), str(file.path)))
    for table in tables:
        _tell(table, account)
    _require_asked(tables, columns.asked)
    yield from read_tables(tables)


def _tell(table: Table, account: Account) -> None:
    account.tables[table.source] = [*map(str, table.uses), *table.notes]
    if account.on_finding:
        for use in table.uses:
            kind = "column in doubt" if use.column.in_doubt else "column"
            outcome: Outcome = "warning" if use.column.in_doubt else "withheld"
            if use.column.in_doubt or not use.is_published:
                account.on_finding(Finding(outcome, Problem(kind, str(use)), table.source))


def _require_asked(tables: Sequence[Table], asked: Sequence[str]) -> None:
    """A misspelt `Note=ignore` must not let the notes out."""
    headers = [use.column.header for table in tables for use in table.uses]
    widest = max((len(table.uses) for table in tables), default=0)
    known = {*map(header_key, headers), *(f"#{n + 1}" for n in range(widest))}
    for name, _ in read_choices(asked).fields:
        if tables and header_key(name) not in known:
            listed = ", ".join(f"'{header}'" for header in dict.fromkeys(headers))
            raise LoadError(f"No spreadsheet has a column '{name}'. The columns are: {listed}.")
