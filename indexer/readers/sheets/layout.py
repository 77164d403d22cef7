"""Where a sheet's header is, and which of the rows under it describe no work."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.readers.sheets import cells
from indexer.readers.sheets.grid import MOST_COLUMNS, Cell, Row
from indexer.readers.sheets.headers import IGNORE, UNITS, Choices, Header, read_header, read_headers

_HAS_TITLE = 1_000  # outweighs any number of other headers


class Head(NamedTuple):
    """`rows` are the header's one or two; `end` is the position after them."""

    headers: list[Header]
    rows: list[Row]
    end: int
    has_title: bool


def as_header(row: Sequence[Cell], choices: Choices) -> int:
    """How well a row would do as the header. Zero if it has no title."""
    fields = _fields(row, choices)
    return len(fields) if "title" in fields else 0


def _fields(row: Sequence[Cell], choices: Choices) -> list[str]:
    """Those that its cells name. A column chosen by its number says nothing of the row."""
    headers = [read_header(cell) for cell in row[:MOST_COLUMNS] if cell != ""]
    if not any(header.text in ("001", "000", "LDR") for header in headers):
        headers = [header for header in headers if not header.text.isdigit()]  # 245 is no tag here
    chosen = [choices.field_of(header.text, -1) for header in headers]
    named = [field for header in headers for field in header.fields[:1]]
    return [field for field in (*chosen, *named) if field and field != IGNORE]


def find_head(rows: Sequence[Row], choices: Choices) -> Head:
    """The row with a title and the most known headers; failing that, the first of a table."""

    def merit(at: int) -> tuple[int, bool, int]:
        fields = _fields(rows[at].cells, choices)
        known = _HAS_TITLE * ("title" in fields) + len(fields)
        return known if known > 1 else 0, _filled(rows[at]) > 1, -at

    at = max(range(len(rows)), key=merit)
    row, has_title = rows[at], merit(at)[0] >= _HAS_TITLE
    if at + 1 < len(rows) and _continues(row, rows[at + 1]):
        lower = rows[at + 1]
        return Head(read_headers(row.cells, lower.cells), [row, lower], at + 2, has_title)
    if at and rows[at - 1].number == row.number - 1 and _heads_groups(rows[at - 1], row):
        upper = rows[at - 1]
        return Head(read_headers(upper.cells, row.cells), [upper, row], at + 1, has_title)
    return Head(list(map(read_header, row.cells)), [row], at + 1, has_title)


def _filled(row: Row) -> int:
    return sum(1 for cell in row.cells if str(cell).strip())


def _continues(header: Row, row: Row) -> bool:
    """`Altezza` and `Larghezza` under `Misure`, units, or the same headers in English."""
    below = [read_header(cell) for cell in row.cells]
    titles = [n for n, cell in enumerate(header.cells) if "title" in read_header(cell).fields]
    if any(below[n].text and "title" not in below[n].fields for n in titles if n < len(below)):
        return False
    if any(cells.is_amount(header.text) for header in below):
        return False  # an untitled object, whose `mm` is a value
    known = sum(1 for h in below if (h.fields or h.unit) and not any(map(str.isdigit, h.text)))
    has_units = any(h.unit and h.text.strip("()[].").lower() in UNITS for h in below)
    return row.number == header.number + 1 and (has_units or 2 * known > _filled(row) > 1)


def _heads_groups(row: Row, header: Row) -> bool:
    """Not a caption, which stands alone at the left."""
    known = [n for n, cell in enumerate(row.cells) if read_header(cell).fields]
    return bool(known) and (known != [0] or len(header.cells) == 2) and len(header.cells) > 1


def is_total(row: Row) -> bool:
    """`Totale` among sums and blanks. With a year beside it, it is a poster for petrol."""
    texts = [text for cell in row.cells if (text := str(cell).strip())]
    words = [text for text in texts if not cells.is_amount(text) and not text.startswith("=")]
    is_dated = len(texts) == 2 and any(len(t) == 4 and "1400" < t < "2100" for t in texts)
    return len(words) == 1 and cells.is_total(words[0]) and not is_dated
