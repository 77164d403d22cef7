"""A description as a cataloguer types it: free text, field by field."""

from collections.abc import Sequence

from msgspec.structs import asdict

from catalog import codes
from catalog.record import Record, Value
from catalog.unimarc.terms import as_heading


class Draft(Value, frozen=True):
    """`responsibility` is a statement as transcribed; `names` are headings or plain names."""

    title: str
    other_title: str = ""
    names: tuple[str, ...] = ()
    responsibility: str = ""
    date: str = ""
    place: str = ""
    publisher: str = ""
    material: str = ""
    technique: str = ""
    support: str = ""
    colour: str = ""
    dimensions: str = ""
    state: str = ""
    series: str = ""
    number: str = ""
    repertories: tuple[str, ...] = ()
    fingerprint: str = ""


class Transcription(Draft, frozen=True):
    """A whole description. What a few typed fields lack was left out; what this lacks, so does
    the sheet."""


def as_texts(draft: Draft) -> dict[str, str]:
    """By field, as a form holds them."""
    fields = asdict(draft).items()
    return {name: text if isinstance(text, str) else " ; ".join(text) for name, text in fields}


def draft_of(record: Record, language: codes.Language = "it") -> Draft:
    """The record as someone would type it."""
    graphic = record.graphic
    link = record.parent or next(iter(record.series), None)
    techniques = [code for code in graphic.techniques if code[-2:] not in ("uu", "vv", "zz")]

    def label(table: str, code: str) -> str:
        return codes.label(table, code, language) if code not in ("", "u", "v", "z") else ""

    return Draft(
        title=record.title,
        other_title=" : ".join(record.other_titles),
        names=tuple([name.heading for name in record.names]),
        responsibility=" ; ".join(record.responsibility),
        date=record.date.text,
        place=_known(record.publication_places or [place.text for place in record.places]),
        publisher=_known(record.publishers),
        material=label("material", graphic.material) or record.extent,
        technique=", ".join([label("technique", code) for code in techniques])
        or record.physical_details,
        support=label("support", graphic.support),
        colour=label("colour", graphic.colour),
        dimensions=record.dimensions
        or (f"{record.extent} {record.physical_details}" if record.size else ""),
        state=record.areas.edition,
        series=link.title if link else "",
        number=link.sequence if link else "",
        repertories=tuple([citation.text for citation in record.repertories]),
        fingerprint=" ; ".join(record.fingerprints),
    )


def _known(statements: Sequence[str]) -> str:
    """Without `[S.l. : s.n.]`."""
    return " ; ".join([text for text in dict.fromkeys(statements) if as_heading(text)])
