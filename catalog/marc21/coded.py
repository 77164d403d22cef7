"""Coded data: 007, 008 and 336 to 338 as UNIMARC's 1XX."""

import re
from collections.abc import Iterator

from catalog.marc import Field, MarcRecord
from catalog.marc21.countries import iso_country
from catalog.writers.unimarc import data_field, general_data


def _table(pairs: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in pairs.split())


_DATE_TYPES = _table("s:d e:d q:f m:g i:g k:g c:a d:b u:c r:e t:h p:i n:u b:u")
# Material, then function where the code implies one.
_MATERIALS = _table(
    "a:zzz c:a d:b e:c f:d g:e h:f i:h j:i k:had l:k n:zag o:zai p:hae q:c r:e s:h v:f z:z"
)
_VISUAL_TYPES = _table("c:d i:h l:k n:-ag o:-ai z:z")
_COLOURS = _table("a:a b:b c:c h:d m:v u:u z:z")
# The same letter can differ: `i` is plastic in MARC 21 and paper in UNIMARC.
_SUPPORTS = _table(
    "a:a b:b c:c d:d e:e f:f g:g h:h i:e l:e m:v n:f o:i p:j q:k r:l s:m t:n u:u v:f w:f z:z"
)
# RDA's code or English term, with 181's content form and its qualifiers.
_CONTENT_FORMS = {
    ("sti", "still image"): ("b", "xb2e"),
    ("txt", "text"): ("i", "xxxe"),
    ("cri", "cartographic image"): ("b", "cb2e"),
    ("ntm", "notated music"): ("d", "axxe"),
    ("prm", "performed music"): ("d", "bxxa"),
    ("spw", "spoken word"): ("h", "xxxa"),
    ("tdf", "three-dimensional form"): ("e", "xxxe"),
    ("tdi", "two-dimensional moving image"): ("b", "xa2e"),
}
_MEDIA = _table(
    "n:n unmediated:n c:b computer:b s:a audio:a g:e projected:e v:g video:g h:c microform:c"
)
_CARRIERS = _table("sheet:nb volume:nc card:no roll:na slide:gs object:nr")


def coded_fields(record: MarcRecord) -> Iterator[Field]:
    fixed = record.control("008").ljust(40)
    date_type = _DATE_TYPES.get(fixed[6], "")
    second = "" if date_type == "d" else _year(fixed[11:15])
    yield general_data(creation_date(fixed), date_type, _year(fixed[7:11]), second)
    stated = "".join(value.strip() for field in record.all("041") for value in field.values("a"))
    languages = re.findall("[a-z]{3}", f"{fixed[35:38]} {stated}".lower())
    yield data_field("101", "  ", [("a", code) for code in dict.fromkeys(languages)])
    # German-speaking libraries put the continent first: `XA-CH`.
    country = re.sub("^X[A-M]-", "", record.first("044", "c").upper())[:2]
    yield data_field("102", "  ", [("a", iso_country(fixed[15:18]) or country)])
    if record.leader[7] == "s":
        kind = {"m": "b", "n": "c"}.get(fixed[21], "a")
        yield data_field("110", "  ", [("a", kind.ljust(11, "|"))])
    yield from _graphic_codes(record, fixed)
    yield from _content_forms(record)


def creation_date(fixed: str) -> str:
    if not re.match("[0-9]{6}", fixed):
        return ""
    # MARC began in 1968.
    return ("19" if fixed[:2] >= "68" else "20") + fixed[:6]


def _year(year: str) -> str:
    return re.sub("[^0-9]", ".", year) if year[0].isdigit() else ""


def _graphic_codes(record: MarcRecord, fixed: str) -> Iterator[Field]:
    physical = next((f.content for f in record.all("007") if f.content.startswith("k")), "")
    # A book may have a 007 for a poster in its pocket. An album of prints is a graphic.
    is_only_images = set(_terms(record, "336")) in ({"sti"}, {"still image"})
    if record.leader[6] != "k" and not (physical and is_only_images):
        return
    physical = physical.ljust(6, "|")
    visual = _VISUAL_TYPES.get(fixed[33], "") if record.leader[6] == "k" else ""
    kind = _MATERIALS.get(physical[1], "")
    material = (kind or visual or "-")[0].replace("-", " ")
    function = kind[1:] or visual[1:]
    support = _SUPPORTS.get(physical[4], " ")
    mount = "y" if physical[5] in " #" else _SUPPORTS.get(physical[5], " ")
    colour = _COLOURS.get(physical[3], " ")
    yield data_field("116", "  ", [("a", f"{material}{support}{mount}{colour}{'':12}{function:2}")])


def _terms(record: MarcRecord, tag: str) -> list[str]:
    values = (field.values("b") or field.values("a") for field in record.all(tag))
    return [value.strip(" .").lower() for group in values for value in group]


def _content_forms(record: MarcRecord) -> Iterator[Field]:
    # SBN's own MARC 21 moves 181 to 183 here.
    if moved := [f for f in record.all("981", "982", "983") if f.first("6").startswith("z0")]:
        yield from (Field(f"1{field.tag[1:]}", field.content) for field in moved)
        return
    terms = _terms(record, "336")
    forms = [form for term in terms for names, form in _CONTENT_FORMS.items() if term in names]
    for number, (form, details) in enumerate(forms, 1):
        parts = [("6", f"z{number:02}"), ("a", f"{form} "), ("b", f"{details}  ")]
        yield data_field("181", " 1", parts)
    # The original comes before its digital copy.
    media = sorted({_MEDIA[t] for t in _terms(record, "337") if t in _MEDIA}, reverse=True)
    for number, code in enumerate(media, 1):
        yield data_field("182", " 1", [("6", f"z{number:02}"), ("a", code)])
    carriers = [code for t in _terms(record, "338") if len(code := _CARRIERS.get(t, t)) == 2]
    for number, code in enumerate(carriers, 1):
        yield data_field("183", " 1", [("6", f"z{number:02}"), ("a", code), ("2", "RDAcarrier")])
