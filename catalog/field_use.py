"""Which fields and subfields the mappings read. The list is `tables/used_fields.tsv`."""

import re
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from catalog.original import Flavour, Original

_TAG_OR_CODE = re.compile("\x1e...|\x1f.")
_ELEMENT_WITH_TEXT = re.compile(r"<(\w+)(?: [^<>]*)?>\s*[^<\s]")
_FORMAT_NAMES = {Flavour.UNIMARC: "UNIMARC", Flavour.MARC21: "MARC 21", Flavour.SBNMARC: "SBNMARC"}
_ALL = "*"


class Shape(NamedTuple):
    """A record's tags and codes, or the names of its elements, without their content."""

    format: str
    outline: str


def shape_of(original: Original, kind: str) -> Shape:
    name = _FORMAT_NAMES[original.flavour]
    if original.flavour is Flavour.SBNMARC:
        return Shape(name, " ".join(sorted(set(_ELEMENT_WITH_TEXT.findall(original.text)))))
    outline = "".join(_TAG_OR_CODE.findall(original.text))
    return Shape(f"{name} authority" if kind == "authority" else name, outline)


@cache
def used_fields() -> dict[tuple[str, str], str]:
    """The codes that are read, by format and tag."""
    lines = files("catalog").joinpath("tables/used_fields.tsv").read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines[1:])
    return {(name, tag): codes for name, tags, codes in rows for tag in tags.split()}


def unused_in(shape: Shape) -> tuple[frozenset[str], frozenset[str]]:
    """What is not read, and apart from that the local fields that are not understood."""
    used, name = used_fields(), shape.format
    if name == _FORMAT_NAMES[Flavour.SBNMARC]:
        elements = (e for e in shape.outline.split() if (name, e) not in used)
        return frozenset(f"{name} {element}" for element in elements), frozenset()
    unused, local = set[str](), set[str]()
    for field in shape.outline.split("\x1e")[1:]:
        tag, codes = field[:3], field[3:].replace("\x1f", "")
        read = used.get((name, tag)) or used.get((name, f"{tag[0]}XX"))
        if read is None:
            (local if _is_local(name, tag) else unused).add(f"{name} {tag}")
        elif read != _ALL:
            unused.update(f"{name} {tag} ${code}" for code in codes if code not in read)
    return frozenset(unused), frozenset(local)


def _is_local(name: str, tag: str) -> bool:
    """UNIMARC leaves every tag with a 9 to local use; MARC 21 only 9XX and X9X."""
    return not tag.isdigit() or "9" in (tag if name.startswith("UNIMARC") else tag[:2])
