"""What a command shows while it works, and when it has finished."""

import csv
import re
import sys
import textwrap
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from rich import progress as bars
from rich.console import Console

from bulino.exits import CommandError
from catalog.privacy.marks import SOURCE_TAG
from catalog.problems import Problem
from catalog.spreadsheets import as_text_cell
from indexer.loads.account import Account, Finding, Outcome
from indexer.loads.progress import Progress

_OUTCOME_TITLES = {
    "rejected": "Rejected",
    "superseded": "Superseded",
    "warning": "Warnings",
    "withheld": "Withheld from the public",
}


_FIELD_TITLES = {
    "private field": "Private fields withheld (in how many records)",
    "local field": "Local fields published without being understood (see the setting `hide`)",
    "unused field": "Not used, and published only in the original (in how many records)",
}
_ON_COLUMNS = "  To read a column otherwise: --column HEADER=FIELD, or `columns` in the settings."
_FORMAT_AND_FIELD = re.compile(r"((?:UNIMARC|MARC 21|SBNMARC) (?:authority )?)?(.*)", re.DOTALL)


def printable(text: str) -> str:
    """A file's name or content must not be able to drive the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else "?" for c in text)


class _Bar(Progress):
    def __init__(self, display: bars.Progress) -> None:
        self._display = display
        self._task: bars.TaskID | None = None

    def begin(self, step: str, total: int | None = None) -> None:
        if self._task is not None:
            self._display.remove_task(self._task)
        self._display.start()
        self._task = self._display.add_task(step, total=total)

    def reach(self, done: int) -> None:
        if self._task is not None:
            self._display.update(self._task, completed=done)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    console = Console(stderr=True)
    columns = (
        "{task.description}",
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeRemainingColumn(),
    )
    display = bars.Progress(
        *columns,
        console=console,
        transient=True,
        refresh_per_second=4,
        disable=not console.is_terminal,
    )
    try:
        yield _Bar(display)
    finally:
        display.live.stop()


@contextmanager
def report_file(path: Path | None) -> Iterator[Callable[[Finding], None] | None]:
    """Lists every finding as it is made, so a failed load leaves its report too."""
    if path is None:
        yield None
        return
    try:
        file = path.open("w", encoding="utf-8-sig", errors="replace", newline="")
    except OSError as error:
        raise CommandError(f"Cannot write the report {path}: {error.strerror}.") from None
    with file:
        rows = csv.writer(file)
        rows.writerow(["outcome", "file", "position", "identifier", "kind", "cause"])

        def write(finding: Finding) -> None:
            cells = (
                finding.source,
                finding.position or "",
                finding.identifier,
                finding.problem.kind,
                finding.problem.detail,
            )
            rows.writerow([finding.outcome, *(as_text_cell(str(cell)) for cell in cells)])

        yield write


def print_findings(account: Account, *, to_stderr: bool = False) -> None:
    """Problems grouped by kind, with an example of each."""
    file = sys.stderr if to_stderr else sys.stdout
    for source, lines in account.tables.items():
        print(printable("\n  ".join([f"How {source} was read:", *lines])), file=file)
        print(_ON_COLUMNS, file=file)
    for outcome, title in _OUTCOME_TITLES.items():
        groups = [(kind, group) for (o, kind), group in account.groups.items() if o == outcome]
        if groups:
            print(f"{title}:", file=file)
        for kind, group in sorted(groups, key=lambda pair: -pair[1].count):
            print(f"  {kind}: {group.count:,}", file=file)
            print(f"    {printable(account.told(group.example))}", file=file)


def report_fields(account: Account) -> None:
    """Prints the fields that were withheld or not used, and gives the report a row for each."""
    fields = account.fields
    lists: list[tuple[Outcome, str, Counter[str]]] = [
        ("withheld", "private field", fields.withheld),
        ("unused", "local field", fields.local),
        ("unused", "unused field", fields.unused),
    ]
    for outcome, kind, counts in lists:
        listed = [f"{name} ({count:,})" for name, count in sorted(counts.items())]
        if listed and not (account.tables and counts.keys() == {SOURCE_TAG}):
            print(printable(f"{_FIELD_TITLES[kind]}:\n{_as_paragraph(listed)}"))
        if account.on_finding:
            for name, count in sorted(counts.items()):
                problem = Problem(kind, f"{name}: in {count} record{'s' * (count > 1)}")
                account.on_finding(Finding(outcome, problem, ""))


def _as_paragraph(names: list[str]) -> str:
    """`UNIMARC 105 (3), 140 (2)`: each format is named once, and starts a line."""
    split = (_FORMAT_AND_FIELD.fullmatch(name) for name in names)
    pairs = sorted(((found[1] or "", found[2]) for found in split if found), key=itemgetter(0))
    lines = (
        name + ", ".join(field.replace(" ", "\0") for _, field in fields)
        for name, fields in groupby(pairs, key=itemgetter(0))
    )
    wrap = partial(textwrap.fill, width=100, initial_indent="  ", subsequent_indent="    ")
    return "\n".join(map(wrap, lines)).replace("\0", " ")


def print_account(account: Account) -> None:
    report_fields(account)
    print_findings(account)
    print(
        f"Read {account.read:,}: loaded {account.loaded:,}, deleted {account.deleted:,}, "
        f"superseded {account.superseded:,}, rejected {account.rejected:,}."
    )
    print(
        f"Bibliographic records: {account.records:,}. Authority records: {account.authorities:,}."
    )
    if suppressed := account.suppressed.total():
        print(f"Of these, suppressed and so not published: {suppressed:,}.")
    if account.unchanged:
        print(f"Unchanged since the last load, and so not indexed again: {account.unchanged:,}.")
    if account.refreshed:
        print(f"Records refreshed for a changed name or set: {account.refreshed:,}.")
