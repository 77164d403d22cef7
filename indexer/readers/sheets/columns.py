"""Judge a sheet's columns beside each other: which has the dates, the names, the plates."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from statistics import median

from analyzers.words import tokens
from catalog.messages import Message
from indexer.readers.sheets import cells
from indexer.readers.sheets.column import Column, first_year, judge_column
from indexer.readers.sheets.headers import Choices, Header, field_name

# A row may have several of these, each in its column.
REPEATABLE = frozenset(
    [
        "names",
        "surname",
        "forename",
        "repertories",
        "role",
        "subject",
        "description",
        "inscription",
        "notes",
        "link",
    ]
)
_ROWS = 500  # that are looked at
_LARGEST_PLATE = 999

Values = Sequence[Sequence[str]]  # by column, then by row; empty where a cell says nothing


def judge_columns(headers: Sequence[Header], values: Values, choices: Choices) -> list[Column]:
    headers = _with_sides(headers, values)

    def judged(unit: str) -> list[Column]:
        return [
            judge_column(header, [*filter(None, texts)], choices.field_of(header.text, n), unit)
            for n, (header, texts) in enumerate(zip(headers, values, strict=True))
        ]

    columns = judged(choices.unit)
    if choices.unit and _having(columns, values, "unit"):  # the user's only fills its blanks
        columns = [c._replace(unit=choices.unit) if c.field == "unit" else c for c in judged("")]
    columns = [
        column._replace(header=column.header or Message("column_number", number=n))
        for n, column in enumerate(columns, 1)
    ]
    values = [texts[:_ROWS] for texts in values]
    for step in (_forenames, _repeated_names, _dates, _numbers, _rivals, _sides):
        step(columns, values)
    return columns


def _with_sides(headers: Sequence[Header], values: Values) -> list[Header]:
    """`Misure`, merged over two columns of numbers, heads the height and the width."""
    headers = list(headers)
    for n, (header, following) in enumerate(pairwise(headers[:])):
        if header.fields in (("dimensions",), ("sheet_dimensions",)) and not following.text:
            texts = [*filter(None, values[n][:_ROWS]), *filter(None, values[n + 1][:_ROWS])]
            if any(values[n + 1]) and all(cells.fits("height", text) for text in texts):
                of = header.fields[0].removesuffix("dimensions")
                headers[n] = header._replace(fields=(f"{of}height",))
                headers[n + 1] = Header("", (f"{of}width",), unit=header.unit)
    return headers


def _having(columns: list[Column], values: Values, *fields: str) -> list[int]:
    return [n for n, column in enumerate(columns) if column.field in fields and any(values[n])]


def _forenames(columns: list[Column], values: Values) -> None:
    """`Nome` is a forename beside `Cognome`, or beside an `Autore` that has surnames alone."""
    for n, column in enumerate(columns):
        is_name = column.field == "names" and (column.is_vague or "nome" in tokens(column.header))
        if column.is_chosen or not (is_name or column.field == "forename"):
            continue
        beside = [x for x in (n - 1, n + 1) if 0 <= x < len(columns)]
        surnames = [x for x in (*beside, *range(len(columns))) if columns[x].field == "surname"]
        if not surnames and not any("," in text for text in values[n]):
            surnames = [x for x in beside if _has_surnames(columns[x], values[x])]
        elif sum(c.field == "forename" for c in columns[:n]) >= len(set(surnames)):
            continue
        if surnames:
            other = columns[surnames[0]]
            columns[surnames[0]] = other._replace(field="surname")
            columns[n] = column.read_as("forename", "forenames", other=other.header)


def _has_surnames(column: Column, texts: Sequence[str]) -> bool:
    filled = [text for text in texts if text]
    single = sum(" " not in text for text in filled)
    is_free = column.field == "names" and not column.is_chosen and not column.is_vague
    return is_free and 2 * single > len(filled) and not any("," in text for text in filled)


def _repeated_names(columns: list[Column], values: Values) -> None:
    """`Irving Ramsey Wiles` beside `Wiles, Irving R.` is one name. The inverted form is kept."""
    named = _having(columns, values, "names")[:10]
    named.sort(key=lambda n: (not columns[n].is_chosen, -sum("," in text for text in values[n])))
    words = {n: [set(tokens(text[:200])) for text in values[n]] for n in named if len(named) > 1}
    for kept, n in combinations(named, 2):
        pairs = [(a, b) for a, b in zip(words[kept], words[n], strict=True) if b]
        same = sum(len(a & b) >= min(2, len(a) or 1, len(b)) for a, b in pairs)
        if same > 0.8 * len(pairs) and columns[kept].field and not columns[n].is_chosen:
            columns[n] = columns[n].read_as("", "same_names", other=columns[kept].header)


def _dates(columns: list[Column], values: Values) -> None:
    """A work is made before it is acquired, so of two columns the earlier dates it."""

    def usual_year(n: int) -> float:
        years = [] if columns[n].years_as_days else [first_year(text) for text in values[n] if text]
        return median([year for year in years if year] or [0])

    dated = _having(columns, values, "date", "day")
    if len(dated) > 1 and not any(columns[n].is_chosen for n in dated):
        years = {n: usual_year(n) for n in dated}
        first = min(dated, key=years.__getitem__)
        for n in (n for n in dated if years[n] > years[first] + 10):
            other = columns[first].header
            columns[n] = columns[n].read_as(
                "accession_date", "later_dates", in_doubt=True, other=other
            )


def _numbers(columns: list[Column], values: Values) -> None:
    """`Numero` may be that of a plate, of the row, or of the inventory."""
    series = next((values[n] for n in _having(columns, values, "series")), ())
    for n in _having(columns, values, "number"):
        column, texts = columns[n], values[n]
        if column.is_chosen or not column.is_vague or any(map(cells.names_plate, texts)):
            continue
        numbers = [int(digits) for t in texts if (digits := t.rstrip(".)")[:9]).isdecimal()]
        is_count = len(numbers) > 0.9 * len(texts) and all(a < b for a, b in pairwise(numbers))
        if is_count and not (len(set(series)) == 1 and max(numbers) <= _LARGEST_PLATE):
            columns[n] = column.read_as("row_number", "counts_rows", in_doubt=True)
        elif is_count or not series or any(t and not s for t, s in zip(texts, series, strict=True)):
            columns[n] = column.read_as("number", "may_count_rows", in_doubt=True)


def _rivals(columns: list[Column], values: Values) -> None:
    """Of several columns for one field, the user's choice counts, then a sure header."""
    for field in {column.field for column in columns} - {""}:
        rivals = _having(columns, values, *(("date", "day") if field == "date" else (field,)))
        rivals.sort(key=lambda n: (not columns[n].is_chosen, columns[n].is_vague))
        for n in rivals[1:]:
            first, column = columns[rivals[0]], columns[n]
            is_weaker = column.is_vague > first.is_vague or (
                first.is_chosen and field not in REPEATABLE
            )
            if is_weaker and not column.is_chosen and field not in ("forename", "repertories"):
                in_doubt, name = not first.is_chosen, field_name(field)
                columns[n] = column.read_as(
                    "", "other_column", in_doubt=in_doubt, other=first.header, field=name
                )
            elif field not in REPEATABLE and not column.why:
                columns[n] = column._replace(why=Message("second_column", other=first.header))


def _sides(columns: list[Column], values: Values) -> None:
    """Height and width go together, and one unit does for both."""
    has_units = bool(_having(columns, values, "unit"))
    for of in ("", "sheet_"):
        sides = [n for n, c in enumerate(columns) if c.field in (f"{of}height", f"{of}width")]
        unit = next((columns[n].unit for n in sides if columns[n].unit), "")
        for n in (*sides, *_having(columns, values, f"{of}dimensions")):
            column = columns[n]
            if n in sides and len({columns[x].field for x in sides}) == 1:
                columns[n] = column.read_as(column.field, "one_side", in_doubt=True)
            elif (
                column.why and column.why.code == "no_unit" and (has_units or (n in sides and unit))
            ):
                columns[n] = column._replace(unit=unit, why=None, in_doubt=False)
