"""Code tables, with their Italian and English labels. The lists are in `tables/`."""

from functools import cache, lru_cache
from importlib.resources import files
from typing import Literal, NamedTuple

Language = Literal["it", "en"]
LANGUAGES: tuple[Language, ...] = ("it", "en")
# Withdrawn from MARC's list but still in records, each with the code that replaced it.
_FORMER_LANGUAGES = {
    "cam": "khm", "esp": "epo", "eth": "gez", "far": "fao", "fri": "fry", "gae": "gla",
    "gag": "glg", "gal": "orm", "gua": "grn", "int": "ina", "iri": "gle", "kus": "kos",
    "lan": "oci", "lap": "smi", "max": "glv", "mla": "mlg", "sao": "smo", "sho": "sna",
    "snh": "sin", "sso": "sot", "swz": "ssw", "tag": "tgl", "taj": "tgk", "tar": "tat",
    "tru": "chk", "tsw": "tsn",
}  # fmt: skip
_SAYS_NOTHING = {
    "material": ("z",),
    "support": ("u", "z"),
    "colour": ("u", "z"),
    "function": ("uu", "zz"),
    "technique": ("print.uu", "print.zz", "drawing.uu", "drawing.zz"),
    "role": ("000", "570"),
}


class Code(NamedTuple):
    """`words` are what a physical description calls it, in several languages."""

    it: str
    en: str
    words: tuple[str, ...] = ()


@cache
def table(name: str) -> dict[str, Code]:
    lines = files("catalog").joinpath(f"tables/{name}.tsv").read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines[1:])
    return {
        code: Code(it, en, tuple(words[0].split("|")) if words else ())
        for code, it, en, *words in rows
    }


@lru_cache(maxsize=5_000)
def label(name: str, code: str, language: Language) -> str:
    """An unknown code is shown as it is."""
    if name == "language":
        code = _FORMER_LANGUAGES.get(code, code)
    if known := table(name).get(code):
        return known.it if language == "it" else known.en
    if name in ("language", "country"):
        return _locale_label(name, code, language)
    return code


def says_nothing(name: str, code: str) -> bool:
    """Whether a code is "unknown" or "other", which a filter takes but which is no label."""
    return code in _SAYS_NOTHING.get(name, ())


def _locale_label(name: str, code: str, language: Language) -> str:
    import icu

    shown_in = icu.Locale(language)
    if name == "country":
        return str(icu.Locale("", code).getDisplayCountry(shown_in)) or code
    # Canonical form turns the library code `ger` into `de`.
    return str(icu.Locale.createCanonical(code).getDisplayLanguage(shown_in)) or code
