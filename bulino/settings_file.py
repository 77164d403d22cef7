"""Read `bulino.toml`, and name the cause of a fault in words that its author knows."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from bulino.exits import UsageError

_BACKSLASH = (
    "in double quotes a backslash starts an escape. Write a Windows path in single quotes, "
    "as 'C:\\scans', or with forward slashes"
)
_CURLY = 'it has curly quotes, as a word processor makes them. Use straight ones: "'
_LIKELY_CAUSES = {
    r"=\s*\[?\s*[“”‘’„«]|[“”‘’»]\s*\]?\s*$": _CURLY,
    r'"[^"]*\\': _BACKSLASH,
    r"=\s*(?:True|False|TRUE|FALSE|yes|no|on|off)\s*$": "write true or false, in small letters",
    r"""=\s*[^\s"'\[{]""": 'text must stand in quotes, as in site_name = "Gabinetto"',
    r"^\s*\w+\s*:": "write name = value, with an equals sign",
}
# `"C:\temp\new"` is valid TOML, and holds a tab and a line break.
_SILENT_ESCAPE = re.compile(
    r'^\s*(?:home|\w+_(?:folder|file|store|logo)|synonyms)\s*=\s*"(?:[^"\\]|\\\\)*\\[btnfr]'
)
_EXPECTED = {
    "public_url": "give the whole address, with its scheme: https://stampe.example.org",
    "path_prefix": "give a path that starts with a slash: /stampe",
    "site_colour": 'give a colour as "#8c2f1b"',
    "catalogue": "use small letters, digits, - and _",
    "oai_repository": "give a domain, such as stampe.example.org",
    "oai_admin_email": "give an e-mail address",
}


def parse_settings(text: str, path: Path) -> dict[str, object]:
    """A faulty line is not quoted, since it may hold a password."""
    lines = text.split("\n")
    try:
        values = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        number = int(place[1]) if place else len(text.rstrip().split("\n"))
        if "Cannot overwrite" in str(error):
            cause = "this setting is given twice"
        else:
            line = lines[min(number, len(lines)) - 1]
            found = (cause for sign, cause in _LIKELY_CAUSES.items() if re.search(sign, line))
            cause = next(found, str(error))
        raise UsageError(f"Cannot read {path}, line {number}: {cause}.") from None
    for number, line in enumerate(lines, 1):
        if _SILENT_ESCAPE.match(line):
            raise UsageError(f"Cannot read {path}, line {number}: {_BACKSLASH}.")
    return values


def cause_of(name: str, fault: Mapping[str, Any]) -> str:
    if fault["type"] == "string_pattern_mismatch":
        return _EXPECTED.get(name, "it does not have the form that the docs give")
    return str(fault["msg"]).removeprefix("Value error, ").rstrip(".")
