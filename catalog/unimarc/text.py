"""Subfields as they are shown."""

import re
from collections.abc import Callable

from analyzers.marks import strip_marks
from catalog.isbd import Elements
from catalog.marc import SUBFIELD_START, Field

Fields = dict[str, list[Field]]

_OLD_OPENING = re.compile(r"(?:(?<![\w\\])|(?<=\x1f\w))\\(?=\S)|\\(?=[^\\]*[!\]])")
_BRACKET_OR_MARK = re.compile(r"[\[\]!]")
_OLD_CLOSING = re.compile(r"(?<=[\d.?])!")
_OLD_CLOSING_OF_PLACE = re.compile(r"(\x1fa[^\x1f!]*)!(?=\x1f|$)")
_NEEDS_CLEANING = re.compile(r"[*!<\\\x00-\x1e\x7f-\xa0]")


def by_tag(fields: list[Field]) -> Fields:
    grouped: Fields = {}
    for field in fields:
        grouped.setdefault(field.tag, []).append(field)
    return grouped


def shown(field: Field) -> Elements:
    """The field's subfields without marks or padding; empty ones are left out."""
    content = field.content
    clean: Callable[[str], str] = str.strip
    if _NEEDS_CLEANING.search(content) or content.find("  ", 2) > 0:
        content = restore_brackets(content, numeric=field.tag in ("210", "215"))
        clean = strip_marks
    parts = content.split(SUBFIELD_START)[1:]
    return [(part[0], value) for part in parts if (value := clean(part[1:]))]


def shown_text(field: Field, codes: str, joiner: str = " ") -> str:
    return joiner.join([value for code, value in shown(field) if code in codes])


def restore_brackets(text: str, *, numeric: bool = False) -> str:
    """Old SBN records have `\\` for `[` and `!` for `]`. A real exclamation mark stays.

    In a `numeric` area, `1811!` or `Torino!` closes a bracket that an earlier area opened.
    """
    if "!" not in text and "\\" not in text:
        return text
    if "ICCU\\" not in text:
        text = _OLD_OPENING.sub("[", text)
    characters = list(text)
    signs = [(sign.start(), sign[0]) for sign in _BRACKET_OR_MARK.finditer(text)]
    last_mark, is_open = None, False
    for at, sign in [*signs, (len(text), "[")]:
        if sign == "!":
            last_mark = at if is_open and (last_mark is None or last_mark == at - 1) else last_mark
            continue
        if sign == "[" and last_mark is not None:
            characters[last_mark] = "]"
        last_mark, is_open = None, sign == "["
    text = "".join(characters)
    return _OLD_CLOSING_OF_PLACE.sub(r"\1]", _OLD_CLOSING.sub("]", text)) if numeric else text


def without_brackets(text: str) -> str:
    return text.replace("[", "").replace("]", "")
