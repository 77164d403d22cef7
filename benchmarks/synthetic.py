"""A seeded synthetic catalogue: as large as wanted, with the skew of a real one.

Words, names, subjects and places follow Zipf's law, so a few are everywhere and most are rare.
Records come as SBN exports them, about the size of the Tate records.
"""

import random
from collections.abc import Iterator, Sequence
from enum import StrEnum
from itertools import accumulate
from pathlib import Path
from typing import Generic, TypeVar

from catalog import codes
from catalog.marc import Field, MarcRecord
from catalog.writers.iso2709 import to_iso2709

T = TypeVar("T")

_COMMON_WORDS = (
    "veduta ritratto studio paesaggio chiesa ponte piazza donna madonna tempio castello figura "
    "palazzo porto giardino città bambino fiume festa mostra teatro monte lago interno rovine "
    "cavallo fontana esposizione battaglia villa torre mare uomo fiori strada mercato caffè"
)
_SMALL_WORDS = ("di", "del", "della", "con", "e", "in", "a", "nel", "S.", "dell'", "all'")
_ONSETS = "b c d f g l m n p r s t v z br ch cr fr gh gr pr sc st tr ll nt rt ss tt"
_ARTICLES = ("Il ", "La ", "Le ", "I ", "Un ")
_GENERIC_TITLES = ("[Senza titolo]", "[Ritratto di donna]", "[Paesaggio]", "[Studio di figura]")
_RELATORS = ("040", "350", "360", "510", "600", "440", "900", "901", "650", "610")
_FORENAMES = 400
_REPERTORIES = ("Bartsch XIV", "Hollstein", "Le Blanc II", "Focillon", "De Vesme", "Delteil")
_NOT_IN_SHORT = ("101", "102", "181", "182", "461", "517", "606")


class Shape(StrEnum):
    ORDINARY = "ordinary"
    SHORT = "short"  # a museum's table: no sets, subjects or authorities
    RICH = "rich"  # a union catalogue: several copies, repertories, more variants


class Zipf(Generic[T]):
    def __init__(self, values: Sequence[T], chance: random.Random) -> None:
        self.values, self._chance = values, chance
        self._weights = list(accumulate(1 / (rank + 3) for rank in range(len(values))))

    def some(self, count: int) -> list[T]:
        return self._chance.choices(self.values, cum_weights=self._weights, k=count)

    def one(self) -> T:
        return self.some(1)[0]


def _field(tag: str, indicators: str, subfields: str) -> Field:
    return Field(tag, indicators + subfields.replace("$", "\x1f"))


class SyntheticCatalogue:
    def __init__(self, names: int = 100_000, seed: int = 1, shape: Shape = Shape.ORDINARY) -> None:
        self._shape = shape
        self._chance = chance = random.Random(seed)
        self.words = Zipf(_COMMON_WORDS.split() + self._invented(200_000), chance)
        forenames = Zipf([word.title() for word in self._invented(_FORENAMES)], chance)
        surnames = [word.title() for word in self._invented(names // 2 + 1)]
        people = [
            (
                f"IT\\ICCU\\SYNV\\{number:06}",
                chance.choice(surnames),
                forenames.one(),
                chance.randint(1450, 1960),
            )
            for number in range(names)
        ]
        self.people = Zipf(people, chance)
        self.subjects = Zipf(
            [" ".join(self.words.some(chance.randint(1, 3))) for _ in range(40_000)], chance
        )
        self._places = Zipf([word.title() for word in self._invented(3_000)], chance)
        self._publishers = Zipf([f"Stab. lit. {surname}" for surname in surnames[:20_000]], chance)
        self._libraries = Zipf(
            [(f"XX{n:04}", f"Biblioteca {w.title()}") for n, w in enumerate(self._invented(300))],
            chance,
        )
        coded = [
            code for code in codes.table("technique") if code[-2] not in "uvz" and code[:2] != "ph"
        ]
        chance.shuffle(coded)
        self.techniques = Zipf(coded, chance)

    def _invented(self, count: int) -> list[str]:
        choice, onsets = self._chance.choice, _ONSETS.split()
        words: dict[str, None] = {}
        while len(words) < count:
            word = "".join(
                choice(onsets) + choice("aaeeiioou") for _ in range(choice((2, 3, 3, 4)))
            )
            words[f"{word[:-1]}à" if self._chance.random() < 0.02 else word] = None
        return list(words)

    def title(self) -> str:
        chance = self._chance
        if chance.random() < 0.04:
            return chance.choice(_GENERIC_TITLES)
        first, *others = self.words.some(chance.choice((1, 2, 2, 3, 3, 4, 4, 5, 7)))
        linked = (
            f"{chance.choice(_SMALL_WORDS)} {w}" if chance.random() < 0.5 else w for w in others
        )
        text = " ".join((first, *linked)).replace("' ", "'")
        return (
            f"\x88{chance.choice(_ARTICLES)}\x89{text}"
            if chance.random() < 0.15
            else text.capitalize()
        )

    def authorities(self) -> Iterator[MarcRecord]:
        for identifier, surname, forename, born in self.people.values:
            fields = [
                Field("001", identifier),
                _field("100", "  ", "$a20240115aitaa50      ba0"),
                _field("200", " 1", f"$a{surname}$b, {forename}$f <{born}-{born + 60}>"),
            ]
            if self._chance.random() < 0.2:
                fields.append(_field("400", " 1", f"$a{self.words.one().title()}$b, {forename}"))
            yield MarcRecord("00000nx  a22000003i 450 ", fields)

    def records(self, count: int, version: str = "20240115101500.0") -> Iterator[MarcRecord]:
        """Four in ten are parts of sets, which come just before them."""
        chance, parts_left, link, plate = self._chance, 0, "", 0
        for number in range(count):
            identifier, title = f"IT\\ICCU\\SYN\\{number:07}", self.title()
            if parts_left:
                parts_left, plate = parts_left - 1, plate + 1
                yield self._record(
                    identifier, version, title, "2", [_field("461", " 1", f"{link}$v{plate}")]
                )
            elif chance.random() < 0.02:
                parts_left, link, plate = (
                    chance.randint(3, 64),
                    f"$1001{identifier}$12001 $a{title}",
                    0,
                )
                yield self._record(identifier, version, title, "1", [])
            else:
                yield self._record(identifier, version, title, "0", [])

    def _record(
        self, identifier: str, version: str, title: str, level: str, links: list[Field]
    ) -> MarcRecord:
        chance = self._chance
        people = self.people.some(chance.choice((1, 1, 1, 1, 2, 3)))
        year = people[0][3] + chance.randint(20, 60)
        coded_date, date = f"d{year}    ", str(year)
        if chance.random() < 0.25:
            coded_date, date = f"f{year}{year + 5}", f"[tra il {year} e il {year + 5}]"
        table, _, code = (technique := self.techniques.one()).partition(".")
        function = chance.choice(("xx",) * 8 + ("ad", "ae"))
        graphic = (
            f"ii {chance.choice('bbcd')}xx    {code}    "
            if table == "print"
            else f"bi c{code}    xx    "
        )
        imprint = (
            "$a[S.l.$cs.n.]"
            if chance.random() < 0.5
            else f"$a{self._places.one()}$c{self._publishers.one()}"
        )
        size = f"{chance.randint(80, 900)}x{chance.randint(80, 900)} mm"
        extent = "1 stampa" if table == "print" else "1 disegno"
        isil, library = self._libraries.one()
        fields = [
            Field("001", identifier),
            Field("005", version),
            _field("100", "  ", f"$a20240115{coded_date}||||0itac50      ba"),
            _field("101", "  ", f"$a{chance.choice(('ita',) * 6 + ('fre', 'eng', 'lat', 'ger'))}"),
            _field("102", "  ", f"$a{chance.choice(('IT',) * 6 + ('FR', 'GB', 'DE', 'NL'))}"),
            _field("116", "  ", f"$a{graphic}{function}"),
            _field("181", " 1", "$6z01$ab $bxb2e  "),
            _field("182", " 1", "$6z01$an"),
            _field("200", "1 ", f"$a{title}$f{people[0][2]} {people[0][1]}"),
            _field("210", "  ", f"{imprint}$d{date}"),
            _field("215", "  ", f"$a{extent}$c{codes.label('technique', technique, 'it')}$d{size}"),
            *(
                [_field("300", "  ", f"$aIn basso: {self.title()}")]
                if chance.random() < 0.2
                else []
            ),
            *links,
            *([_field("517", "1 ", f"$a{self.title()}")] if chance.random() < 0.1 else []),
            *(
                _field("606", "  ", f"$a{subject}$2FIR")
                for subject in self.subjects.some(chance.randint(0, 5))
            ),
            *(
                _field(
                    "702" if at else "700",
                    " 1",
                    f"$a{surname}$b, {forename}$f <{born}-{born + 60}>"
                    f"$3{vid}$4{_RELATORS[(born + at) % 10]}",
                )
                for at, (vid, surname, forename, born) in enumerate(people)
            ),
            _field("801", " 3", "$aIT$bICCU$c20240115"),
            _field("899", "  ", f"$a{library}$1{isil}$cStampe {chance.randint(1, 99_999)}$fP/G"),
        ]
        if self._shape is Shape.SHORT:
            fields, level = [field for field in fields if field.tag not in _NOT_IN_SHORT], "0"
        elif self._shape is Shape.RICH:
            fields = sorted([*fields, *self._of_union_catalogue(people[0])], key=lambda f: f.tag)
        return MarcRecord(f"00000nkm{level} 22000003i 450 ", fields)

    def _of_union_catalogue(self, maker: tuple[str, str, str, int]) -> Iterator[Field]:
        chance, (_, surname, forename, born) = self._chance, maker
        if chance.random() < 0.3:
            yield _field("321", "  ", f"$a{chance.choice(_REPERTORIES)}$c{chance.randint(1, 900)}")
        if chance.random() < 0.1:
            yield _field("510", "1 ", f"$a{self.title()}")
        if born % 5 == 0:
            yield _field("790", " 1", f"$a{surname}us$b, {forename}$z{surname}, {forename}")
        for isil, library in dict(self._libraries.some(chance.choice((0, 0, 0, 1, 1, 3)))).items():
            shelfmark = f"F.C. {chance.randint(1, 999_999)}"
            yield _field("899", "  ", f"$a{library}$1{isil}$c{shelfmark}$fP/G")
            if chance.random() < 0.2:
                yield _field("317", "  ", f"$aDono {self.people.one()[1]}$5IT-{isil}: {shelfmark}")


def write_records(path: Path, *groups: Iterator[MarcRecord]) -> None:
    with path.open("wb") as file:
        for group in groups:
            file.writelines(map(to_iso2709, group))


def synthetic_file(folder: Path, records: int, shape: Shape = Shape.ORDINARY) -> Path:
    """With a name for every ten records. A file that an earlier run left there is used again."""
    path = folder / f"{shape}-{records}.mrc"
    if not path.exists():
        catalogue = SyntheticCatalogue(names=records // 10, shape=shape)
        names = iter(()) if shape is Shape.SHORT else catalogue.authorities()
        write_records(partial := path.with_suffix(".part"), catalogue.records(records), names)
        partial.rename(path)
    return path
