"""Which record a file is named after: by identifier, inventory number or shelfmark."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import PurePath
from typing import NamedTuple
from unicodedata import normalize

from catalog.record import Record

_SUFFIX = re.compile(
    r"(?P<name>.+?)[-_ .](?:\d{1,4}|(?:\d{1,4}[-_ .]?)?(?P<side>r|v|recto|verso))", re.IGNORECASE
)
_LEAF = re.compile(r"\d{1,4}|(?:\d{1,4}[-_ .]?)?(?P<side>r|v|recto|verso)", re.IGNORECASE)
_LONG_SBN = re.compile(r"it[-_ ]*iccu[-_ ]*([a-z0-9]{3,4})[-_ ]*([a-z0-9]{6,7})")
_RUN = re.compile(r"\d+|[^\W\d_]+")

# What kind of name it is, and the name.
Key = tuple[str, str]


class Reading(NamedTuple):
    key: Key
    side: str


def _identifier(text: str) -> Key:
    plain = re.sub(r'[/\\:*?"<>|]', "_", normalize("NFC", text).casefold().strip())
    long_form = _LONG_SBN.fullmatch(plain)
    return "identifier", long_form[1] + long_form[2] if long_form else plain


def _runs(text: str, *, zeros: bool) -> str:
    """Punctuation counts only between numbers: `St. A 1/2` is `sta1-2`, and not `sta12`."""
    runs = _RUN.findall(normalize("NFC", text).casefold())
    joined = "-".join(run if zeros else run.lstrip("0") or "0" for run in runs)
    return re.sub(r"(?<!\d)-|-(?!\d)", "", joined)


def _copy_keys(inventory: str, shelfmark: str, *, zeros: bool) -> Iterator[Key]:
    for kind, text in (("inventory number", inventory), ("shelfmark", shelfmark)):
        if runs := _runs(text, zeros=zeros):
            yield kind, runs if zeros else f"~{runs}"


def keys_of(record: Record) -> Iterator[Key]:
    yield _identifier(record.id)
    for copy in record.holdings:
        for zeros in (True, False):
            yield from _copy_keys(copy.inventory, copy.shelfmark, zeros=zeros)


def readings(file: PurePath) -> list[Reading]:
    """What the name may mean, the likeliest first."""
    names = [(file.stem, "")]
    if suffixed := _SUFFIX.fullmatch(file.stem):
        side = (suffixed["side"] or "")[:1].lower()
        # `A_1_v` is the verso of `A_1`, before it is the first verso of `A`.
        if side:
            names.append((file.stem[: suffixed.start("side")].rstrip("-_ ."), side))
        names.append((suffixed["name"], side))
    found = [Reading(_identifier(name), side) for name, side in names]
    if leaf := _LEAF.fullmatch(file.stem):
        in_folder = (file.parent.name, (leaf["side"] or "")[:1].lower())
        found.insert(0, Reading(_identifier(in_folder[0]), in_folder[1]))
        names.insert(0, in_folder)
    for zeros in (True, False):
        for name, side in names:
            found += [Reading(key, side) for key in _copy_keys(name, name, zeros=zeros)]
    return found


class Owners:
    """Keeps only the names that some file may have, so memory follows the files."""

    def __init__(self, files: Iterable[PurePath]) -> None:
        self._wanted = {reading.key for file in files for reading in readings(file)}
        self._owners: dict[Key, set[str]] = defaultdict(set)

    def consider(self, record: Record) -> None:
        for key in self._wanted.intersection(keys_of(record)) if self._wanted else ():
            self._owners[key].add(record.id)

    def of(self, file: PurePath) -> tuple[Reading, list[str]] | None:
        """The first reading that some record answers to, and all that do."""
        found = ((r, sorted(self._owners[r.key])) for r in readings(file) if r.key in self._owners)
        return next(found, None)
