"""One XML fragment to a tree of local names, mending the faults that exporters commonly make."""

import html.entities
import re
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from catalog.problems import Problem, UnusableRecordError
from indexer.readers.limits import MAX_NESTING

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_AMPERSAND = re.compile(r"&(?:#(\d{1,8});|#[xX]([0-9A-Fa-f]{1,8});|([\w.-]{1,40});)?")
_CDATA = re.compile(r"(<!\[CDATA\[.*?(?:\]\]>|\Z))", re.DOTALL)
# `<<La >>`, `<1720-1778>` and `<pittore ; 1890>` are text that was not escaped.
_BARE_BRACKET = re.compile(r"<<|<(?![/!?]|[A-Za-z_][\w.:-]*(?:\s*/?>|\s+[\w.:-]+\s*=))")
# Forbidden characters ride through the parser in a private plane: ESC may open a non-sort mark.
_PRIVATE_PLANE = 0x100000
_CARRIED = re.compile("[\U00100000-\U0010001f\U0010d800-\U0010dfff\U0010fffe\U0010ffff]")


def parse_fragment(text: str, problems: list[Problem]) -> Element:
    """Raises UnusableRecordError."""
    try:
        return _parse(text)
    except (expat.ExpatError, UnicodeEncodeError):
        pass
    parts = _CDATA.split(text)
    parts[::2] = [_escape_markup(part, problems) for part in parts[::2]]
    try:
        root = _parse(_FORBIDDEN.sub(lambda found: _carry(ord(found[0])), "".join(parts)))
    except expat.ExpatError as error:
        detail = f"{expat.ErrorString(error.code)} at line {error.lineno} of the record"
        raise UnusableRecordError("malformed XML", detail) from error
    for element in root.iter():
        element.text = _CARRIED.sub(_restore, element.text or "")
    return root


def _parse(text: str) -> Element:
    builder = TreeBuilder()
    depth = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_NESTING:
            detail = f"its elements are nested past the limit of {MAX_NESTING}"
            raise UnusableRecordError("nested too deeply", detail)
        builder.start(name.rpartition(":")[2], attributes)

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(name.rpartition(":")[2])

    # Namespaces stay off, because prefixes may be declared outside the fragment.
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = builder.data
    parser.Parse(text, True)
    return builder.close()


def _escape_markup(text: str, problems: list[Problem]) -> str:
    def mend_reference(found: re.Match[str]) -> str:
        decimal, hexadecimal, name = found.groups()
        if name in ("amp", "lt", "gt", "quot", "apos"):
            return found[0]
        if decimal or hexadecimal:
            code = int(decimal) if decimal else int(hexadecimal, 16)
            if code <= 0x10FFFF:
                return _carry(code) if _FORBIDDEN.match(chr(code)) else f"&#{code};"
        if characters := html.entities.html5.get(f"{name};"):
            return "".join(f"&#{ord(character)};" for character in characters)
        if name:
            problems.append(Problem("entity not expanded", f"{found[0]} kept as text"))
        else:
            problems.append(Problem("unescaped markup", "& read as text"))
        return "&amp;" + found[0][1:]

    text = _AMPERSAND.sub(mend_reference, text)
    text, count = _BARE_BRACKET.subn(lambda found: "&lt;" * len(found[0]), text)
    if count:
        problems.append(Problem("unescaped markup", "< read as text"))
    return text


def _carry(code: int) -> str:
    return chr(_PRIVATE_PLANE + code)


def _restore(found: re.Match[str]) -> str:
    character = chr(ord(found[0]) - _PRIVATE_PLANE)
    return " " if character in "\x1e\x1f" else character
