"""What one cell holds, whatever its column is headed."""

import re
from collections.abc import Callable
from datetime import date, timedelta
from unicodedata import normalize

from analyzers.numerals import roman_value
from analyzers.words import tokens
from catalog.dates import parse_date
from catalog.graphics import codes_named_in
from catalog.sizes import parse_size
from indexer.readers.sheets.grid import Cell
from indexer.readers.sheets.headers import UNITS


def _whole(pattern: str) -> Callable[[str], bool]:
    match = re.compile(pattern, re.I).fullmatch
    return lambda text: len(text) < 60 and bool(match(text))


def _within(pattern: str) -> Callable[[str], bool]:
    search = re.compile(rf"\b(?:{pattern})", re.I).search
    return lambda text: bool(search(text[:200]))


# Even in a title.
is_blank = _whole(r"[-–—_?/.*\s]*|n\. ?d\.?|n/[ad]|null|#[a-z/]+[!?]|#n/[ad]|#+")
is_placeholder = _whole(
    r"[\[(]?(?:n\.? ?[dacrp]|s\. ?[dlnai]|sd|[ns]/[ad]|nan|none|nil|nessun[oa]|0+(?:[.,]0+)?|xx+\?|"
    r"(?:autore |artista |luogo |data |editore )?(?:ignot[oa]|sconosciut[oa]|anonim[oa]|"
    r"non (?:not|indicat|identificat|rilevat|determinat|datat)[oa]|non disponibile)|anon|"
    r"senza (?:data|luogo|nome|autore)|da (?:verificare|identificare|definire)|"
    r"(?:unknown|anonymous|unidentified)(?: artist| author)?|artist unknown|undated|no date|"
    r"not (?:known|dated|given|available|recorded)|tb[cd])\.?\??[\])]?"
)
is_ditto = _whole(
    r"""id\.|idem\.?|ditto|do\.|c\. ?s\.?|come sopra|as above|same as above|lo stesso|"""
    r"""(?:["“”„〃»″]|''|,,)(?:\s*["“”„〃»″])*|="""
)
is_total = _whole(
    r"(?:(?:sub|grand) ?-?)?(?:total[eis]?|tot\.?|somma|sum)(?: (?:generale|complessivo|"
    r"stampe|opere|pezzi|fogli|righe|record|prints|items|works|rows))?\W*(?:[\d.,]+(?: \w+)?)?"
)
is_amount = _whole(r"[€$£]? ?[-+]?\d[\d.,' \xa0]*(?: ?(?:€|euro|stampe|opere|pezzi|prints|items))?")
is_condition = _within(
    r"buon|ottim|discret|mediocr|cattiv|pessim|scadent|sufficient|eccellent|perfett|integr[oa]\b|"
    r"restaur|rovinat|danneggiat|strapp|macchi|lacun|ingiallit|fioritur|gor[ae]\b|piegh|rifilat|"
    r"smarginat|usurat|fragile|good|fair|poor|excellent|fine\b|mint\b|damaged|torn|stain|fox|trimmed"
)
is_storage = _within(
    r"cassett|armadi|scaffal|deposit|magazzin|scatol|cartella|faldone|busta|sala\b|stanza|caveau|"
    r"palchett|ripian|biblioteca|archivio|drawer|shelf|box\b|stor(?:e|age)\b|room\b|cabinet|vault"
)
is_owner = _within(r"fondo\b|dono\b|donazione|lascito|legato\b|acquisto|gift|bequest|purchase")
is_confidential = _within(
    r"euro\b|eur\b|lire\b|valor[ei]\b|stima|prezz|pagat|assicura|don(?:o|at\w+|azione)\b|lascito"
    r"|acquist|riservat|value[ds]?\b|valuation|price|paid\b|insur|gift|don(?:or|ated)\b|bequest"
    r"|purchase|confidential|\d ?[€$£]|tel\b"
)
is_no = _whole(r"0?|-|n|no|false|falso")
is_yes = _whole(r"1|x|s|s[iì]|y|yes|true|vero")
_names_state = _within(
    r"stat[oe]\b|[ée]tat|zustand|ed\b|edizion|edition|tiratur|ristamp|prov[ae]\b|proof|lettera|"
    r"letters|unico|only|p\. ?d\. ?a|[ae]\. ?[pa]\b|h\. ?c\b|es\.|esempl|prim[oa]\b|second|terz|"
    r"quart|quint|ultim|definitiv|first|third|fourth|fifth|final"
)
_counts_state = _whole(r"(?:\d{1,3}(?:st|nd|rd|th)?|[ivx]+)[.°ºa-f]?(?: ?(?:/|di|su|of) ?\w{1,4})?")
_is_length = _whole(
    r"(?:ca?\.? ?|circa |[cm]m\.? ?)?\d[\d.,' \xa0/]*(?:e\+?\d+)?"
    r" ?(?:[cm]m|in|\")?\.?(?: ca\.?| circa)?"
)
names_plate = _within(r"tav|tab|pl\b|plate|planche|fig")

# Full-width forms, spaces that do not break, and what fixed-width exports leave behind.
_PLAIN = {0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)} | str.maketrans(
    {"\xa0": " ", "\u202f": " ", "\0": "", "\x1f": " ", "\u200b": "", "\ufeff": ""}
)
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_YEAR_AS_NUMBER = re.compile(r"([12])[.,'’\u2009 ]?(\d{3})(?:[.,]0+|0*[Ee]\+0*3)?")
_DAY_AS_NUMBER = re.compile(r"[1-5]\d{4}(?:[.,]\d+)?")
_DAY = re.compile(r"(\d{1,4})([-/. ])(\d{1,2}|[a-z]{3,9})\.?\2(\d{1,4})(?:[ t]\d\d?[:.]\d\d.*)?")
_MONTHS = (
    "gen jan", "feb", "mar", "apr", "mag may", "giu jun", "lug jul", "ago aug", "set sep",
    "ott oct", "nov", "dic dec",
)  # fmt: skip
_MONTH_OF = {name: str(n) for n, names in enumerate(_MONTHS, 1) for name in names.split()}


def plain_text(cell: Cell) -> str:
    return normalize("NFC", str(cell)).translate(_PLAIN).strip()


def plain_date(text: str) -> str:
    """A year that was written as an amount, such as `1.761` or `1761,0`, as a year."""
    year = _YEAR_AS_NUMBER.fullmatch(text)
    return year[1] + year[2] if year else text


def day_of(text: str, *, month_first: bool = False) -> date | None:
    """A date with its day and month. A year of two digits is taken to be of the 1900s."""
    found = _DAY.fullmatch(text[:40].lower())
    if not found:
        return None
    day, month, year = found[1], _MONTH_OF.get(found[3][:3], found[3]), found[4]
    if len(day) == 4:
        day, year = year, day
    elif month_first and found[3].isdigit():
        day, month = month, day
    try:
        return date(int(year) + 1900 * (len(year) == 2), int(month), int(day))
    except ValueError:
        return None


def day_shown_as_number(text: str) -> date | None:
    """`45363` is 12 March 2024 in a cell that has lost its format."""
    return _SPREADSHEET_EPOCH + timedelta(int(text[:5])) if _DAY_AS_NUMBER.fullmatch(text) else None


def year_shown_as_day(day: date | None) -> int | None:
    """1514 in a cell formatted as a date is shown as that day of the calendar: 22/02/1904."""
    number = (day - _SPREADSHEET_EPOCH).days if day else 0
    return number if 1400 <= number <= date.today().year else None


def _is_date(text: str) -> bool:
    text = plain_date(text)[:100]
    is_century = bool(roman_value(text.upper()))
    return is_century or bool(
        parse_date(text).start or day_of(text) or day_of(text, month_first=True)
    )


def _has_words(text: str) -> bool:
    return any(character.isalpha() for character in text[:200])


def _names_code(table: str) -> Callable[[str], bool]:
    return lambda text: bool(codes_named_in(table, text[:200]))


def _is_size(text: str) -> bool:
    unitless = parse_size(f"{text[:200]} mm")
    return bool(parse_size(text[:200]) or (unitless and unitless.width))


def _is_material(text: str) -> bool:
    return bool(codes_named_in("material", text[:200]))


def _is_citation(text: str) -> bool:
    return _has_words(text) and any(word[:1].isdigit() for word in tokens(text[:200]))


# Whether a cell could be a value of a field. Anything could be one of the fields not listed.
FITS: dict[str, Callable[[str], bool]] = {
    "names": _has_words,
    "surname": _has_words,
    "date": _is_date,
    "date_from": _is_date,
    "date_to": _is_date,
    "place": _has_words,
    "publisher": _has_words,
    "material": _is_material,
    "technique": _names_code("technique"),
    "support": _names_code("support"),
    "dimensions": _is_size,
    "height": _is_length,
    "width": _is_length,
    "unit": lambda text: text.lower().rstrip(".") in UNITS,
    "state": lambda text: (_names_state(text) or _counts_state(text)) and not is_condition(text),
    "repertories": _is_citation,
    "link": lambda text: text.lower().startswith(("http://", "https://")),
}


def fits(field: str, text: str) -> bool:
    return FITS.get(field.removeprefix("sheet_"), bool)(text)
