"""The JSON of Sierra's API: bibs with `varFields`, in pages of `entries`, an array or lines."""

import json
import re
from collections.abc import Iterator
from typing import Any

from msgspec.structs import astuple

from catalog.privacy.marks import SUPPRESSION, kept_back
from catalog.problems import Problem
from indexer.readers.canonical import indicator_pair, subfield_text
from indexer.readers.limits import MAX_RECORD_BYTES
from indexer.readers.reading import Reading
from indexer.readers.source import Chunks, Source

_TOKEN = re.compile(rb'"(?:[^"\\]|\\.)*+(")?|[{}]', re.DOTALL)
_DELETION = "00000dam a2200000   4500"


def read_sierra(chunks: Chunks, source: Source) -> Iterator[Reading]:
    for data in _objects(chunks):
        if not data:
            yield source.reject_cut_off() if data is None else source.reject_too_large()
            continue
        problems: list[Problem] = []
        try:
            bib = json.loads(source.decoder.decode(data, problems), strict=False)
            leader, fields = _record(bib, problems)
        except (ValueError, RecursionError, TypeError, AttributeError):
            yield source.reject("malformed JSON", "it is not a bib as Sierra writes one")
        else:
            yield source.accept_marc(leader, fields, problems)


def _objects(chunks: Chunks) -> Iterator[bytes | None]:
    """Each outermost object, looking into pages. Empty if it is too large, None if cut off."""
    buffer, at, depth, start = b"", 0, 0, 0
    for chunk in chunks:
        buffer, at, start = buffer[start:] + chunk, at - start, 0
        for token in _TOKEN.finditer(buffer, at):
            text = token[0]
            if text[:1] == b'"' and not token[1]:
                break  # the string goes on in the next chunk
            at = token.end()
            if text == b"{":
                start, depth = start if depth else token.start(), depth + 1
            elif text == b"}" and depth:
                depth -= 1
                if not depth:
                    yield buffer[start:at]
            elif text == b'"entries"' and depth == 1:
                depth = 0
        start = start if depth else at
        if len(buffer) - start > MAX_RECORD_BYTES:
            yield b""
            return
    if depth:
        yield None


def _record(bib: dict[str, Any], problems: list[Problem]) -> tuple[str, list[tuple[str, str]]]:
    """Sierra's own number identifies it, since a deletion gives nothing else."""
    identifier = str(bib.get("id") or "")
    leader, fields = "", [("001", identifier)] * bool(identifier)
    if bib.get("deleted"):
        return _DELETION, fields
    for entry in bib.get("varFields") or ():
        tag, content = str(entry.get("marcTag") or ""), str(entry.get("content") or "")
        if entry.get("fieldTag") == "_":
            leader = content
        elif not tag:
            fields.append(astuple(kept_back(str(entry.get("fieldTag")), content)))
        elif tag == "001" and identifier:
            fields.append(("035", "  " + subfield_text("a", content, problems)))
        elif subfields := entry.get("subfields"):
            indicators = indicator_pair(entry.get("ind1") or "", entry.get("ind2") or "", problems)
            parts = (
                subfield_text(s.get("tag"), s.get("content") or "", problems) for s in subfields
            )
            fields.append((tag, indicators + "".join(parts)))
        else:
            fields.append((tag, content))
    if bib.get("suppressed"):
        fields.append(astuple(SUPPRESSION))
    return leader, fields
