"""MARC-in-JSON: one record, an array, one a line, or inside a reply such as ICCU's.

The stream is cut at each `leader` and `fields` key. So the wrapping does not matter, and a broken
record does not stop the rest, as it would in a streaming parser.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

from catalog.problems import Problem
from indexer.readers.canonical import indicator_pair, subfield_text
from indexer.readers.limits import MAX_RECORD_BYTES
from indexer.readers.reading import Reading, UnreadableFileError
from indexer.readers.source import Chunks, Source

_KEY = re.compile(
    rb'"(leader)"\s{0,99}:\s{0,99}(?=")|"(fields)"\s{0,99}:\s{0,99}(?=\[\s{0,99}[{\]])'
)
_LONGEST_KEY = 320
_IDENTIFIER = re.compile(r'"001"\s*:\s*("[^"]{0,100}")')
_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"')
_JSON = json.JSONDecoder(strict=False, parse_int=str, parse_float=str)


def read_json(chunks: Chunks, source: Source) -> Iterator[Reading]:
    record: dict[str, Any] = {}
    problems: list[Problem] = []
    rest = ""
    for key, data, is_last in _values(chunks):
        if key in record:
            yield _reading(record, problems, source)
            record, problems = {}, []
        text = source.decoder.decode(data or b"", problems)
        try:
            record[key], end = _JSON.raw_decode(text)
        except (ValueError, RecursionError) as error:
            if key == "leader" and not is_last:
                continue
            yield _rejection(error, None if data is None else text, is_last, source)
            # A leader that follows its broken fields belongs to them.
            record, problems, rest = {} if record else {"fields": None}, [], "]"
            continue
        rest = text[end:]
        if len(record) == 2 or _closes_object(rest) or is_last:
            if record.get("fields", ()) is not None and ("fields" in record or "}" in rest):
                yield _reading(record, problems, source)
            elif is_last and "fields" not in record:
                rest = ""
            record, problems = {}, []
    if source.position == 0:
        raise UnreadableFileError("it is JSON with no MARC records in it")
    ending = rest.rstrip("`\x00\x1a \t\r\n")[-1:]
    is_array = source.head.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"[")
    if ending != "]" and (is_array or ending != "}"):
        yield source.reject_cut_off()


def _values(chunks: Chunks) -> Iterator[tuple[str, bytes | None, bool]]:
    """Each key, what follows it up to the next key (None if too much), and if it is the last."""
    buffer = bytearray()
    key, too_large = "", False
    for chunk in chunks:
        at = max(0, len(buffer) - _LONGEST_KEY)
        buffer += chunk
        while found := _KEY.search(buffer, at):
            next_key = (found[1] or found[2]).decode()
            if key:
                yield key, None if too_large else bytes(buffer[: found.start()]), False
            del buffer[: found.end()]
            key, too_large, at = next_key, False, 0
        if len(buffer) > MAX_RECORD_BYTES:
            del buffer[:-_LONGEST_KEY]
            too_large = True
    if key:
        yield key, None if too_large else bytes(buffer), True


def _closes_object(rest: str) -> bool:
    braces = re.findall("[{}]", _STRING.sub("", rest[:4096]))
    depth = 0
    return any((depth := depth + (1 if brace == "{" else -1)) < 0 for brace in braces)


def _rejection(error: Exception, text: str | None, is_last: bool, source: Source) -> Reading:
    if text is None:
        return source.reject_too_large()
    found = _IDENTIFIER.search(text)
    identifier = found[1][1:-1].replace("\\\\", "\\") if found else ""
    if not isinstance(error, json.JSONDecodeError):
        return source.reject("nested too deeply", "its lists and objects go too deep", identifier)
    if is_last and "}" not in text[error.pos :]:
        return source.reject_cut_off(identifier)
    return source.reject(
        "malformed JSON", f"{error.msg}, line {error.lineno} of its fields", identifier
    )


def _reading(record: dict[str, Any], problems: list[Problem], source: Source) -> Reading:
    fields = []
    for entry in record.get("fields") or ():
        if not isinstance(entry, dict):
            problems.append(Problem("malformed field", "not a JSON object; dropped"))
        elif "tag" in entry:
            fields.append((_text(entry["tag"]), _content(entry, problems)))
        else:
            fields += [(tag, _content(value, problems)) for tag, value in entry.items()]
    return source.accept_marc(record.get("leader", ""), fields, problems)


def _content(field: object, problems: list[Problem]) -> str:
    if not isinstance(field, dict):
        return _text(field)
    subfields = field.get("subfields")
    if not isinstance(subfields, list | dict):
        return _text(field.get("value", field.get("data")))
    parts = [indicator_pair(_text(field.get("ind1")), _text(field.get("ind2")), problems)]
    for subfield in subfields if isinstance(subfields, list) else [subfields]:
        if not isinstance(subfield, dict):
            problems.append(Problem("malformed field", "a subfield is not a JSON object; dropped"))
            continue
        if "code" in subfield:
            subfield = {_text(subfield["code"]): subfield.get("value", subfield.get("data"))}
        for code, values in subfield.items():
            for value in values if isinstance(values, list) else [values]:
                parts.append(subfield_text(code, _text(value), problems))
    return "".join(parts)


def _text(value: object) -> str:
    return value.replace("\x1f", " ") if isinstance(value, str) else ""
