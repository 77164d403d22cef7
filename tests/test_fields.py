"""Every row of docs/fields.md, held against a record made from that row."""

import re
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qsl

import pytest

from tests.api.pages.reading import client_of, read, texts
from tests.records import authority, mapped, record

_PAGE = (Path(__file__).parents[1] / "docs/fields.md").read_text(encoding="utf-8")
_POSITION = re.compile(r"(LDR|\d{3} \$a)/(\d+) (.+)")
_PARTS = {
    "Title": "//article//header/*[self::h1 or @class='lead']",
    "Kind": "//article//header/p[@class='eyebrow']",
    "Card": "//div[@class='catalogue-card']",
    "Picture": "//figure[contains(@class, 'stage')]",
    "Size": "//figure[@class='scale']/figcaption",
    "Copies": "//table[@class='holdings']",
    "Parts": "//section[@id='parts']",
    "Related": "//section[.//h2[contains(., 'related records')]]",
    "Name": "//main",
}


class Row(NamedTuple):
    section: str
    element: str
    fields: list[str]
    cells: list[str]

    @property
    def is_of_name(self):
        return self.section.startswith("Names' own")


def _rows():
    for section in _PAGE.split("\n## ")[1:]:
        for line in re.findall(r"^\|(.*)\|$", section, re.MULTILINE)[2:]:
            element, fields, *cells = (cell.strip() for cell in line.split("|"))
            cells = [cell.strip("`") for cell in cells]
            yield Row(section.partition("\n")[0], element, re.findall("`(.+?)`", fields), cells)


ROWS = {f"ROW{at}": row for at, row in enumerate(_rows())}
READ = {key: row for key, row in ROWS.items() if row.section != "Left out"}
LEFT_OUT = [row for row in ROWS.values() if row.section == "Left out"]


def _field(example):
    if at := _POSITION.fullmatch(example):
        example = f"{at[1]}{' ' * int(at[2])}{at[3]}"
    indicators, _, content = example[4:].partition("$")
    # In a name, # is SBN's own mark.
    content = content if example[0] == "7" else content.replace("#", " ")
    return f"{example[:3]} {indicators or ('1#' if example[:3] == '200' else '##')}${content}"


def _record(identifier, examples):
    leader, fields = list("00000nkm0 2200000 i 4500"), []
    for example in examples:
        if example.startswith("LDR"):
            _, at, codes = _POSITION.fullmatch(example).groups()
            leader[int(at) : int(at) + len(codes)] = codes
        elif example.startswith("001"):
            identifier = example[4:]
        else:
            fields.append(_field(example))
    title = None if any(field.startswith("200") for field in fields) else "Senza nome"
    return f"=LDR  {''.join(leader)}\n" + record(identifier, title, *fields).partition("\n")[2]


def _name_and_work(key, examples):
    fields = [_field(example) for example in examples]
    heading = next((f.partition("$a")[2] for f in fields if f.startswith("200")), f"Tizio {key}")
    name = authority(f"V{key}", heading, *(f for f in fields if not f.startswith("200")))
    return f"{name}\n{_record(key, [f'700 #1$aTizio$3V{key}'])}"


@pytest.fixture(scope="module")
def loaded(lasting_catalogue):
    catalogue = lasting_catalogue()
    account = catalogue.index(
        *((_name_and_work if r.is_of_name else _record)(key, r.fields) for key, r in READ.items()),
        _name_and_work("BARE", []),
        _record("ERBARIO", ["LDR/8 1", "200 $aErbario alpino", "700 #1$aSassolungo"]),
        _record("VEDUTE", ["LDR/7 s", "110 $ab", "200 $aVedute d'Abruzzo"]),
        _record("PRIMO", ["200 $aCaduta di Fetonte"]),
    )
    assert not account.rejected
    client = client_of(catalogue)
    return catalogue, client, [read(client, path) for path in ("/records/BARE", "/names/VBARE")]


def _shown(page, place):
    labelled = f'//dl[@class="labelled"]/div[dt="{place}"]/dd'
    return " ".join(texts(page, _PARTS.get(place, labelled)))


@pytest.mark.parametrize("key", READ, ids=[row.element for row in READ.values()])
def test_an_element_is_shown_found_and_filtered_as_the_page_says(loaded, key):
    catalogue, client, bare = loaded
    row = READ[key]
    (place, _, text), query, narrowed = row.cells[0].partition(": "), *row.cells[1:]
    own = key if row.is_of_name else mapped(_record(key, row.fields)).id
    page = read(client, f"/names/V{key}" if row.is_of_name else f"/records/{own}")
    assert text in _shown(page, place)
    assert text not in _shown(bare[row.is_of_name], place) or text == "monograph"
    if not query:
        assert own not in catalogue.ids(f'"{text}"')
    for asked in filter(None, [query and {"q": query}, dict(parse_qsl(narrowed))]):
        found = catalogue.ids(**asked)
        assert own in found and "BARE" not in found, asked


@pytest.mark.parametrize("row", LEFT_OUT, ids=[row.element for row in LEFT_OUT])
def test_an_element_that_is_left_out_changes_nothing(row):
    assert row.cells[0]
    assert mapped(_record("1", row.fields)) == mapped(_record("1", []))
