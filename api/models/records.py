"""Records. `bulino show --json` prints these too, so nothing here may need an engine."""

from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field

from catalog import codes, isbd
from catalog import record as model
from catalog.codes import Language
from catalog.identifiers import sbn_permalink
from catalog.unimarc.terms import as_heading


class Answer(BaseModel):
    """Every field of an answer is always present, null where it has no value."""

    model_config = ConfigDict(
        serialize_by_alias=True,
        validate_by_name=True,
        json_schema_serialization_defaults_required=True,
    )


def _texts(value: model.Value, *names: str) -> dict[str, Any]:
    """Those attributes, with null for an empty one."""
    return {name: getattr(value, name) or None for name in names}


class Date(Answer):
    text: str | None = Field(description="As transcribed.", examples=["[1761]"])
    start: int | None = Field(
        alias="from", description="Null when undated. -1250 is 1250 BC.", examples=[1761]
    )
    end: int | None = Field(alias="to", description="Null when undated or open.", examples=[1761])
    uncertain: bool
    original_year: int | None = Field(description="Of the work that a reproduction reproduces.")
    taken: list[int] | None = Field(
        description="First and last year in which a photograph printed later was taken."
    )


class Name(Answer):
    id: str | None = Field(examples=["XXXV000027"])
    heading: str = Field(examples=["Piranesi, Giovanni Battista <1720-1778>"])
    sort_key: str = Field(examples=["PIRANESI GIOVANNI BATTISTA 1720 1778"])
    roles: list[str] = Field(description="UNIMARC relator codes.", examples=[["360"]])
    type: str = Field(description="SBN's type: A to D persons, E and G bodies, R meetings.")
    responsibility: int = Field(
        description="1 main, 2 coordinate, 3 secondary, 4 material production, 0 cited."
    )
    variants: list[str]
    note: str | None = Field(None, description="On its tie to this record.")


class Size(Answer):
    height: int = Field(description="In millimetres.", examples=[550])
    width: int | None = Field(examples=[410])
    shape: str | None = Field(description="circle or oval; null for any other.")


class Matched(Answer):
    """The variant or the other word that made the hit."""

    kind: str = Field(
        examples=["variant_name"],
        description="variant_name, variant_place, variant_subject, "
        "parallel_title, variant_title, uniform_title, contained_title or other_word.",
    )
    text: str = Field(examples=["Canal, Giovanni Antonio"])
    heading: str = Field(
        description="The accepted form; for other_word, what was typed.",
        examples=["Canaletto <1697-1768>"],
    )


class Highlight(Answer):
    """A matched word, as offsets in Unicode characters; `end` is exclusive."""

    field: str = Field(description="title, isbd or matched (its text).", examples=["title"])
    start: int
    end: int


class Item(Answer):
    id: str = Field(examples=["XXX0000057"])
    title: str = Field(
        description="The title proper, without filing marks.", examples=["[Il ponte levatoio]"]
    )
    isbd: str = Field(
        description="Areas 1 to 6.",
        examples=[
            "[Il ponte levatoio] / Piranesi f. - [2. stato]. - [Roma] : presso l'autore, "
            "[1761]. - 1 stampa : acquaforte e bulino ; 550 x 410 mm"
        ],
    )
    date: Date
    names: list[Name]
    size: Size | None
    sequence: str | None = Field(
        description="Its number in the set that it is part of.", examples=["VII"]
    )
    thumbnail: str | None
    matched: Matched | None = None
    highlights: list[Highlight] = []

    @classmethod
    def of(cls, record: model.Record, thumbnail: str | None, **more: Any) -> Self:
        date, size = record.date, record.size
        names = [
            {
                "id": name.id or None, "heading": name.heading, "sort_key": name.sort_key,
                "roles": name.roles, "type": name.type, "responsibility": name.responsibility,
                "variants": [form.heading for form in name.variants], "note": name.note or None,
            }
            for name in record.names
        ]  # fmt: skip
        years = {"from": date.start, "to": date.end, "original_year": date.original_year}
        dated = {"text": date.text or None, "uncertain": date.uncertain, "taken": date.taken}
        fields = {
            "id": record.id,
            "title": record.title,
            "isbd": isbd.description(record),
            "date": dated | years,
            "names": names,
            "size": size
            and {"height": size.height, "width": size.width, "shape": size.shape or None},
            "sequence": (record.parent and record.parent.sequence) or None,
            "thumbnail": thumbnail,
        }
        return cls.model_validate(fields | more)


class Coded(Answer):
    value: str = Field(description="As the facet of the same name takes it.", examples=["print.bh"])
    label: str = Field(examples=["acquaforte"])
    derived: bool = Field(False, description="Read from the words of area 5, not from field 116.")


class VariantTitle(Answer):
    nature: str = Field(
        description="P parallel, D other form, A uniform, B original, T also contained."
    )
    title: str
    note: str | None = None


class Link(Answer):
    kind: str = Field(description="series, or a code of the `link` table.", examples=["set"])
    id: str | None
    title: str
    sequence: str | None
    note: str | None
    in_catalogue: bool = Field(description="Whether /records/{id} has the target.")

    @classmethod
    def of(cls, link: model.Link, target: model.Record | None = None) -> Self:
        return cls(
            kind=link.kind,
            id=link.id or None,
            title=target.title if target else link.title,
            sequence=link.sequence or None,
            note=link.note or None,
            in_catalogue=link.loaded or target is not None,
        )


class DigitalCopy(Answer):
    url: str
    label: str | None
    note: str | None
    media_type: str | None = Field(examples=["image/jpeg"])
    restricted: bool = Field(description="Access is limited: give it as a link, not as a picture.")

    @classmethod
    def of(cls, copy: model.DigitalCopy) -> Self:
        texts = _texts(copy, "label", "note", "media_type")
        return cls(url=copy.url, restricted=copy.restricted, **texts)


class Holding(Answer):
    """One copy, or all that a library says of its copies when it does not tell them apart."""

    library: str = Field(description="As the `library` facet takes it.", examples=["XX0001"])
    name: str | None
    town: str | None
    place: str | None = Field(description="Within the library: a room or a fonds.")
    shelfmark: str | None = Field(examples=["St. A 39"])
    former_shelfmark: str | None
    inventory: str | None = Field(description="Its inventory number, or failing that its barcode.")
    extent: str | None = Field(description="What the library has of the whole.")
    incomplete: bool
    note: str | None = Field(description="Place, extent and notes in one text.")
    notes: list[str]
    provenance: list[str]
    digital_copies: list[DigitalCopy]

    @classmethod
    def of(cls, copy: model.Holding) -> Self:
        notes = [note.text for note in copy.notes if note.kind != "provenance"]
        return cls(
            library=copy.library,
            **_texts(copy, "name", "town", "place", "shelfmark", "former_shelfmark"),
            **_texts(copy, "inventory", "extent"),
            incomplete=copy.incomplete,
            note=" ; ".join(filter(None, (copy.place, copy.extent, *notes))) or None,
            notes=notes,
            provenance=[note.text for note in copy.notes if note.kind == "provenance"],
            digital_copies=[DigitalCopy.of(digital) for digital in copy.digital_copies],
        )


class Citation(Answer):
    """The item's place in a repertory."""

    text: str = Field(description="As `repertory` takes it.", examples=["Bartsch XIV, 23"])
    repertory: str = Field(examples=["Bartsch"])
    volume: str | None = Field(examples=["XIV"])
    number: str | None = Field(examples=["23"])
    page: str | None
    url: str | None


class Device(Answer):
    """A printer's device."""

    id: str | None
    description: str | None
    citation: str | None = Field(description="In the repertories of devices.", examples=["Z1152"])
    motto: str | None
    note: str | None
    keywords: list[str]


class StandardNumber(Answer):
    kind: str = Field(description="A code of the `number` table.", examples=["ISBN"])
    number: str
    label: str = Field(examples=["ISBN"])
    note: str | None = Field(examples=["in cartella"])
    wrong: bool = Field(description="Printed on the item, but mistaken or cancelled.")


class Areas(Answer):
    """ISBD areas 0 to 8, each with its inner punctuation."""

    content: str
    title: str
    edition: str
    specific: str
    publication: str
    physical: str
    series: str
    notes: str
    numbers: str


class Description(Item):
    """All that one record says of itself."""

    sort_key: str = Field(description="SBN's title key.", examples=["PONTE LEVATOIO"])
    nature: str = Field(description="SBN's nature: M, W, N, S, C or R.", examples=["M"])
    other_titles: list[str]
    variant_titles: list[VariantTitle]
    areas: Areas
    notes: list[str] = Field(description="Area 7, then notes on single copies.")
    material: Coded | None
    techniques: list[Coded]
    support: Coded | None
    secondary_support: Coded | None
    colour: Coded | None
    function: Coded | None
    level: Coded
    languages: list[Coded]
    country: Coded | None
    subjects: list[str]
    classes: list[str]
    places: list[str]
    publishers: list[str]
    numbers: list[StandardNumber]
    links: list[Link] = Field(
        description="Its sets from the top level down, its series, then other states and editions."
    )
    holdings: list[Holding]
    digital_copies: list[DigitalCopy]
    resources: list[DigitalCopy] = Field(description="About the item, and not copies of it.")
    repertories: list[Citation]
    fingerprints: list[str]
    devices: list[Device]
    other_script: str | None = Field(description="The areas that it repeats in another script.")
    former_ids: list[str] = Field(description="Of records merged into it. They redirect to it.")
    sbn_url: str | None

    @classmethod
    def describing(
        cls, record: model.Record, language: Language, thumbnail: str | None, **more: Any
    ) -> Self:
        graphic, areas = record.graphic, record.areas

        def coded(table: str, code: str) -> Coded | None:
            derived = (code if table == "technique" else table) in graphic.derived
            return (
                Coded(value=code, label=codes.label(table, code, language), derived=derived)
                if code
                else None
            )

        fields = {
            "sort_key": record.sort_key,
            "nature": record.nature,
            "other_titles": record.other_titles,
            "variant_titles": [
                {"nature": v.nature, "title": v.title, "note": v.note or None}
                for v in record.variant_titles
            ],
            "areas": Areas(
                content=isbd.content_area(record, language),
                title=areas.title,
                edition=areas.edition,
                specific=areas.specific,
                publication=areas.publication,
                physical=areas.physical,
                series=areas.series,
                notes=isbd.notes_area(record),
                numbers=isbd.numbers_area(record, language),
            ),
            "notes": [
                note.text for note in sorted(record.all_notes, key=lambda note: note.is_of_copy)
            ],
            "material": coded("material", graphic.material),
            "techniques": [coded("technique", code) for code in graphic.techniques],
            "support": coded("support", graphic.support),
            "secondary_support": coded("support", graphic.secondary_support),
            "colour": coded("colour", graphic.colour),
            "function": coded("function", graphic.function),
            "level": coded("level", record.level),
            "languages": [coded("language", code) for code in record.languages],
            "country": coded("country", record.country),
            "subjects": [term.text for term in record.subjects],
            "classes": record.classes,
            "places": [term.text for term in record.places],
            "publishers": [name for name in map(as_heading, record.publishers) if name],
            "numbers": [
                StandardNumber(
                    kind=n.kind,
                    number=n.number,
                    label=codes.label("number", n.kind, language),
                    note=n.note or None,
                    wrong=n.wrong,
                )
                for n in record.numbers
            ],
            "links": [Link.of(link) for link in (*record.sets, *record.series, *record.related)],
            "holdings": [Holding.of(copy) for copy in record.holdings],
            "digital_copies": [DigitalCopy.of(copy) for copy in record.digital_copies],
            "resources": [DigitalCopy.of(resource) for resource in record.resources],
            "repertories": [
                _texts(cited, "text", "repertory", "volume", "number", "page", "url")
                for cited in record.repertories
            ],
            "fingerprints": record.fingerprints,
            "devices": [
                _texts(d, "id", "description", "citation", "motto", "note")
                | {"keywords": d.keywords}
                for d in record.devices
            ],
            "other_script": isbd.in_other_script(record) or None,
            "former_ids": record.former_ids,
            "sbn_url": sbn_permalink(record.id),
        }
        return cls.of(record, thumbnail, **fields | more)


class Picture(Answer):
    small: str = Field(description="For a list. Unless it was gathered, all may be one image.")
    large: str
    whole: str
    width: int | None = Field(description="In pixels, of a gathered picture.")
    height: int | None
    side: str | None = Field(description="r for the recto, v for the verso.")
    iiif: str | None = Field(description="Its service in the IIIF Image API 3.")


class Record(Description):
    """A record, with its place among the others."""

    url: str = Field(description="The permalink of its page.")
    citation: str
    pictures: list[Picture]
    manifest: str | None = Field(description="IIIF Presentation 3, if it has gathered pictures.")
    part_count: int = Field(description="How many parts /records/{id}/parts lists.")
    previous: Item | None = Field(description="The part before it in its set.")
    next: Item | None = Field(description="The part after it in its set.")
