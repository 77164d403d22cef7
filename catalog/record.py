"""The record model. Text in it is ready to show: filing marks live on only in the keys."""

from datetime import date
from typing import Literal

from msgspec import Struct

NameType = Literal["A", "B", "C", "D", "E", "G", "R"]
FINGERPRINT = "Impronta"  # a kind of standard number
FOR_GOOD = "99999999"


class Value(Struct, frozen=True, gc=False, omit_defaults=True):
    """Immutable, and stored without its empty fields."""


class Date(Value, frozen=True):
    """`end` is None while a range is open; both years are None for an undated record.

    A year before Christ is negative: -1250 is 1250 BC.
    """

    text: str = ""
    start: int | None = None
    end: int | None = None
    uncertain: bool = False
    original_year: int | None = None  # of the work that a reproduction reproduces
    taken: tuple[int, int] | None = None  # first and last year, of a photograph printed later


class Size(Value, frozen=True):
    """In millimetres. A book has a height only."""

    height: int
    width: int | None = None
    of_sheet: bool = False
    shape: str = ""  # circle or oval

    @property
    def orientation(self) -> str | None:
        if self.width is None:
            return None
        if abs(self.height - self.width) <= 0.02 * self.height:
            return "square"
        return "portrait" if self.height > self.width else "landscape"


class Graphic(Value, frozen=True):
    """Field 116. `derived` lists the attributes and techniques read from the words of area 5."""

    material: str = ""
    support: str = ""
    secondary_support: str = ""
    colour: str = ""
    techniques: tuple[str, ...] = ()  # each names its table: print.bh, drawing.bh, photo.albumen
    function: str = ""
    derived: tuple[str, ...] = ()
    untold: tuple[tuple[str, str], ...] = ()  # table and code of each "other" or "unknown"

    @property
    def codes(self) -> list[tuple[str, str]]:
        """Each value that is present, as its table's name and its code."""
        techniques = [("technique", technique) for technique in self.techniques]
        physical = [("support", self.support), ("colour", self.colour)]
        coded = [("material", self.material), ("function", self.function), *techniques, *physical]
        return [(table, code) for table, code in coded if code]


class NameForm(Value, frozen=True):
    """`relation` is a code of the `name_relation` table; `note` says the same in words."""

    heading: str
    sort_key: str
    id: str = ""
    relation: str = ""
    note: str = ""


class Name(Value, frozen=True):
    """`responsibility`: 1 main, 2 coordinate, 3 secondary, 4 material production, 0 cited."""

    heading: str
    sort_key: str
    type: NameType
    id: str = ""
    responsibility: int = 1
    roles: tuple[str, ...] = ()
    variants: tuple[NameForm, ...] = ()
    uncertain: bool = False
    note: str = ""

    @property
    def value(self) -> str:
        """What a facet, a filter and an address call this name."""
        return self.id or self.sort_key

    @property
    def is_person(self) -> bool:
        return self.type in "ABCD"


class Term(Value, frozen=True):
    """A subject or a place."""

    text: str
    id: str = ""
    variants: tuple[str, ...] = ()


class VariantTitle(Value, frozen=True):
    """Natures: P parallel, D other form, A uniform, B original, T also contained."""

    nature: str
    title: str
    filing: str
    id: str = ""
    note: str = ""


class Link(Value, frozen=True):
    """Another record, a set or a series. `kind` is a code of the `link` table, or `series`."""

    kind: str
    title: str = ""
    filing: str = ""
    id: str = ""
    sequence: str = ""
    loaded: bool = False  # set only on `Record.sets`: the target is in this catalogue
    note: str = ""

    @property
    def value(self) -> str:
        """What a facet and a filter call this set or series."""
        return self.id or self.filing[:300].rstrip()


class Note(Value, frozen=True):
    """Kinds: general, contents, abstract, reference, signatures, link, copy, provenance.

    A note of kind `link` also stands in the name, title or link that it is about.
    """

    text: str
    kind: str = "general"
    url: str = ""

    @property
    def is_of_copy(self) -> bool:
        return self.kind in ("copy", "provenance")


def _is_future(day: str) -> bool:
    return bool(day) and day > f"{date.today():%Y%m%d}"


class DigitalCopy(Value, frozen=True):
    url: str
    label: str = ""
    note: str = ""
    media_type: str = ""
    is_thumbnail: bool = False
    closed_until: str = ""  # the first day of open access, as YYYYMMDD, or FOR_GOOD

    @property
    def restricted(self) -> bool:
        """It may be given as a link, but never shown as a picture."""
        return _is_future(self.closed_until)


class Picture(Value, frozen=True):
    """A gathered picture. `side` is r, v or empty; `link` is the record's address for it."""

    key: str
    width: int
    height: int
    side: str = ""
    link: str = ""


class Holding(Value, frozen=True):
    """One copy, or all that a library says of its copies when it does not tell them apart."""

    library: str  # ISIL, or failing that SBN's code, or the name
    name: str = ""
    shelfmark: str = ""
    inventory: str = ""
    town: str = ""
    place: str = ""  # within the library: a room, a fonds
    extent: str = ""
    former_shelfmark: str = ""
    incomplete: bool = False
    notes: tuple[Note, ...] = ()
    digital_copies: tuple[DigitalCopy, ...] = ()


class Citation(Value, frozen=True):
    """A place in a repertory. `key` is the same however fully the repertory is cited."""

    repertory: str
    key: str
    volume: str = ""
    number: str = ""
    page: str = ""
    url: str = ""

    @property
    def text(self) -> str:
        place = (self.volume, self.page and f"p. {self.page}", self.number)
        return f"{self.repertory} {', '.join(filter(None, place))}".rstrip()


class Device(Value, frozen=True):
    """A printer's device. `citation` has its numbers in the repertories of devices."""

    description: str
    id: str = ""
    citation: str = ""
    note: str = ""
    motto: str = ""
    keywords: tuple[str, ...] = ()

    @property
    def heading(self) -> str:
        text = self.description or self.motto or self.id
        return f"{text} ({self.citation})" if text and self.citation else text or self.citation


class ContentForm(Value, frozen=True):
    """Area 0, as codes. A qualifier is its position in 181 $b, then its code."""

    form: str = ""
    qualifiers: tuple[str, ...] = ()
    media: str = ""


class StandardNumber(Value, frozen=True):
    kind: str  # a code of the `number` table
    number: str
    note: str = ""
    wrong: bool = False


class Areas(Value, frozen=True):
    """ISBD areas 1 to 6, each with its inner punctuation."""

    title: str
    edition: str = ""
    specific: str = ""
    publication: str = ""
    physical: str = ""
    series: str = ""


class Record(Value, frozen=True):
    id: str
    title: str
    sort_key: str  # SBN's key
    filing: str  # the whole title proper, folded, from where it files
    areas: Areas
    nature: str = "M"
    record_type: str = "k"  # leader/06
    is_set: bool = False
    other_titles: tuple[str, ...] = ()
    second_filing: str = ""  # of the first other title, when that has a filing mark
    responsibility: tuple[str, ...] = ()
    variant_titles: tuple[VariantTitle, ...] = ()
    publication_places: tuple[str, ...] = ()  # as transcribed, printers' places too
    publishers: tuple[str, ...] = ()  # as transcribed, printers too
    date: Date = Date()
    extent: str = ""
    physical_details: str = ""
    dimensions: str = ""
    size: Size | None = None
    graphic: Graphic = Graphic()
    content_forms: tuple[ContentForm, ...] = ()
    languages: tuple[str, ...] = ()
    country: str = ""
    names: tuple[Name, ...] = ()
    subjects: tuple[Term, ...] = ()
    classes: tuple[str, ...] = ()
    places: tuple[Term, ...] = ()  # field 620, or failing that the transcribed places
    series: tuple[Link, ...] = ()
    sets: tuple[Link, ...] = ()  # top level first; each `sequence` is the place within that set
    parts: tuple[Link, ...] = ()  # as this record lists them; most parts name their set instead
    related: tuple[Link, ...] = ()
    notes: tuple[Note, ...] = ()
    numbers: tuple[StandardNumber, ...] = ()
    holdings: tuple[Holding, ...] = ()
    digital_copies: tuple[DigitalCopy, ...] = ()  # those of single copies too
    resources: tuple[DigitalCopy, ...] = ()  # about the item, and not copies of it
    closed_until: str = ""  # as in DigitalCopy, for every picture of it
    repertories: tuple[Citation, ...] = ()
    devices: tuple[Device, ...] = ()
    other_script: Areas | None = None
    former_ids: tuple[str, ...] = ()
    gathered: tuple[Picture, ...] = ()  # the restricted ones too

    @property
    def all_notes(self) -> tuple[Note, ...]:
        """Its own, then those on single copies."""
        return (*self.notes, *(note for holding in self.holdings for note in holding.notes))

    @property
    def fingerprints(self) -> tuple[str, ...]:
        return tuple(number.number for number in self.numbers if number.kind == FINGERPRINT)

    @property
    def pictures_closed(self) -> bool:
        """No picture of it may be shown today, whatever its source."""
        copies = self.digital_copies
        return _is_future(self.closed_until) or (bool(copies) and all(c.restricted for c in copies))

    @property
    def pictures(self) -> tuple[Picture, ...]:
        """The gathered ones that may be shown today."""
        if not self.gathered or self.pictures_closed:
            return ()
        restricted = {copy.url for copy in self.digital_copies if copy.restricted}
        return tuple(picture for picture in self.gathered if picture.link not in restricted)

    @property
    def parent(self) -> Link | None:
        return self.sets[-1] if self.sets else None

    @property
    def is_graphic(self) -> bool:
        return self.record_type == "k" or bool(self.graphic.material)

    @property
    def level(self) -> str:
        """A code of the `level` table."""
        if self.nature in ("S", "C", "R", "N"):
            return {"R": "c", "N": "a"}.get(self.nature, "s")
        if self.is_set:
            return "set"
        return "part" if self.sets else "m"


class Authority(Value, frozen=True):
    """An authority record. `kind` is name, place, subject or title."""

    id: str
    kind: str
    heading: str
    sort_key: str
    type: NameType = "C"
    variants: tuple[NameForm, ...] = ()
    see_also: tuple[NameForm, ...] = ()
    dates: str = ""
    note: str = ""
    isni: str = ""
    sources: tuple[str, ...] = ()
    country: str = ""
    languages: tuple[str, ...] = ()
