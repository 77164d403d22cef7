"""Compare what the thing is and how it was made: material, technique, support and colour."""

from functools import lru_cache
from typing import NamedTuple

from analyzers.words import tokens
from catalog import codes
from catalog.graphics import codes_named_in, graphic_data
from catalog.record import Graphic
from discovery.duplicates.wording.lexicon import word_list
from discovery.duplicates.wording.rules import SAME, Finding, missing
from discovery.duplicates.wording.spelling import is_near

NOT_GRAPHIC = "text"
_SAYS_NOTHING = frozenset(["u", "v", "z", "uu", "vv", "zz"])
_MATERIAL_OF_TABLE = {"print": "i", "drawing": "b", "photo": "f"}
_UNIQUE_MATERIALS = frozenset("abck")
_PHOTOGRAPHS = frozenset("ef")
_MASTERS = frozenset("em")
# Kinds that one cataloguer tells apart and another does not.
_LIKE_MATERIALS = ({"b", "k"}, {"b", "c"}, {"i", "d"})
_BROADER = {
    "print.bf": "print.bi", "print.bb": "print.ba", "print.bc": "print.ba", "print.bd": "print.ba",
    "print.bn": "print.bm", "print.cd": "print.cb", "print.ci": "print.cb",
    "print.ca": "print.bh", "print.bj": "print.bi", "print.bk": "print.bi", "print.bl": "print.bi",
    "drawing.ab": "drawing.aa", "drawing.ad": "drawing.be", "drawing.ah": "drawing.ag",
}  # fmt: skip
_ENGRAVING = "print.cb"
_INTAGLIO = frozenset(f"print.{code}" for code in ("bh", "bm", "bn", "ca", "cc", "ce", "cf"))
_PAPERS = frozenset("ibc")
_PAPER_WORDS = frozenset(tokens("vergata velina laid wove vergé vélin japan giappone china cina"))
_POSITIVE = frozenset(tokens("positivo positiva positive positif"))
_COLOURED = frozenset("cd")
_POSTER, _NEGATIVE, _PHOTOGRAPH = "ad", "e", "f"


class Making(NamedTuple):
    """`kind` is the material, or failing that the one that the technique implies."""

    material: str
    kind: str
    techniques: frozenset[str]
    technique_words: frozenset[str]
    support: str
    support_words: frozenset[str]
    colour: str
    designation: str  # the material that the extent names, which may be broader than the code
    is_poster: bool

    @property
    def is_text(self) -> bool:
        return self.kind == NOT_GRAPHIC

    @property
    def has_plate_mark(self) -> bool:
        """Then its size is one plate's, and not that of a paper that the artist always used."""
        return bool(self.techniques & (_INTAGLIO | {_ENGRAVING, "print.cd"}))

    @property
    def is_unique(self) -> bool:
        return self.kind in _UNIQUE_MATERIALS

    @property
    def is_photograph(self) -> bool:
        return self.kind in _PHOTOGRAPHS


@lru_cache(maxsize=5_000)
def typed_making(material: str, technique: str, support: str, colour: str) -> Making:
    kind, described = _first(_codes("material", material)), graphic_data("", material, technique)
    if described.material == _NEGATIVE:
        kind = _NEGATIVE
    techniques = _codes("technique", technique, "drawing" if kind in _UNIQUE_MATERIALS else "print")
    is_paper = bool(_PAPER_WORDS & set(tokens(support)))
    graphic = Graphic(
        material=kind,
        techniques=(*techniques, *codes_named_in("technique", material)),
        support=_first(_codes("support", support)) or ("i" if is_paper else described.support),
        function=described.function,
        colour=_first(_codes("colour", colour)) or described.colour,
    )
    return coded_making(graphic, technique)._replace(support_words=frozenset(tokens(support)))


@lru_cache(maxsize=5_000)
def coded_making(graphic: Graphic, details: str, extent: str = "") -> Making:
    named = {*graphic.techniques, *codes_named_in("technique", details)}
    techniques = {code for code in named if code.partition(".")[2] not in _SAYS_NOTHING}
    # Where the code and the words disagree, the words are what a cataloguer sees.
    colours = [*codes_named_in("colour", details), graphic.colour]
    colour = "d" if "d" in colours else _first(colours)
    material = "" if graphic.material in ("h", "z") else graphic.material
    if material == _PHOTOGRAPH and graphic_data("", extent, details).material == _NEGATIVE:
        material = _NEGATIVE
    printed = {code for code in techniques if not code.startswith("drawing.")}
    if printed and printed != techniques and material not in _UNIQUE_MATERIALS:
        # Watercolour on an etching is hand colouring.
        techniques, colour = printed, colour or "d"
    implied = {_MATERIAL_OF_TABLE[code.partition(".")[0]] for code in techniques}
    kind = material or (implied.pop() if len(implied) == 1 else "")
    words = frozenset(tokens(details)) - _other_words()
    support = _first([graphic.support])
    designation = _first(codes_named_in("material", extent))
    is_poster = graphic.function == _POSTER
    return Making(
        material, kind, frozenset(techniques), words, support, frozenset(), colour, designation,
        is_poster,
    )  # fmt: skip


def _first(found: list[str]) -> str:
    return next((code for code in found if code and code not in _SAYS_NOTHING), "")


def _codes(table: str, text: str, prefix: str = "") -> list[str]:
    """Those named by their code, their label in either language, or their usual words."""
    known, found = codes.table(table), []
    for part in text.lower().replace(";", ",").split(","):
        part = part.strip()
        forms = (part, f"{prefix}.{part}", f"drawing.{part}", f"print.{part}")
        exact = [code for code in forms if code in known][:1]
        exact += [code for code, row in known.items() if part in (row.it.lower(), row.en.lower())]
        found += exact[:1] or codes_named_in(table, part) or _misspelt(table, part)
    return found


def _misspelt(table: str, word: str) -> list[str]:
    entries = codes.table(table).items() if len(word) > 5 else ()
    return [code for code, row in entries if any(is_near(word, term) for term in row.words)][:1]


@lru_cache(maxsize=1)
def _other_words() -> frozenset[str]:
    """Those of area 5 that name no technique."""
    rows = (row for table in ("colour", "support") for row in codes.table(table).values())
    return word_list("no_technique").union(*(tokens(" ".join(row.words)) for row in rows))


def compare_materials(a: Making, b: Making) -> Finding:
    if NOT_GRAPHIC in (a.material, b.material) and a.kind and b.kind and a.kind != b.kind:
        return Finding("other_material")
    if not a.material and b.material in _MASTERS:
        return Finding("is_master")
    if not a.material or not b.material:
        return missing(a.material, b.material)
    if a.material == b.material:
        return SAME
    if a.material == b.designation and not a.designation and not a.technique_words & _POSITIVE:
        return Finding("is_master") if b.material in _MASTERS else SAME
    is_like = {a.material, b.material} in _LIKE_MATERIALS
    return Finding("material_in_doubt" if is_like else "other_material")


def compare_techniques(a: Making, b: Making, *, is_typed: bool) -> Finding:
    """Someone who types may name only the main technique; a record names them all."""
    found = _compare_processes(a, b, is_typed=is_typed)
    ours, theirs = (side.technique_words & word_list("reworked") for side in (a, b))
    is_reworked = bool(ours) != bool(theirs) and (ours or not is_typed)
    return Finding("reworked") if is_reworked and not found.is_major else found


def _compare_processes(a: Making, b: Making, *, is_typed: bool) -> Finding:
    if not a.techniques or not b.techniques:
        if a.technique_words and a.technique_words <= b.technique_words:
            return SAME
        if a.technique_words and (b.techniques or b.technique_words):
            return Finding("not_understood")
        return missing(a.techniques or a.technique_words, b.techniques or b.technique_words)
    # A record's codes may say more than its words.
    is_same_wording = a.technique_words == b.technique_words and a.techniques < b.techniques
    if a.techniques == b.techniques or (is_same_wording and a.technique_words):
        return SAME
    ours, theirs = ({_BROADER.get(code, code) for code in side.techniques} for side in (a, b))
    if ours == theirs or (is_typed and ours < theirs):
        return Finding("technique_in_part")
    # `Incisione` may mean any intaglio.
    is_vague = any(
        x.techniques == {_ENGRAVING} and y.techniques & _INTAGLIO for x, y in ((a, b), (b, a))
    )
    return Finding("technique_in_doubt" if ours & theirs or is_vague else "other_technique")


def compare_supports(a: Making, b: Making, *, is_whole: bool) -> Finding:
    """A whole description that names no support is of a sheet of paper."""
    if not a.support or not b.support:
        if a.support_words and not a.support and b.support:
            return Finding("not_understood")
        named, silent = (a, b) if a.support else (b, a)
        is_unusual = named.support and named.support not in _PAPERS and (a.support or is_whole)
        if is_unusual and silent.kind not in (*_MASTERS, NOT_GRAPHIC):
            return Finding("unusual_support")
        return missing(a.support, b.support)
    if a.support == b.support:
        return Finding("kind_of_paper") if len(a.support_words) > 1 else SAME
    if a.is_text or b.is_text:
        return Finding("copy_support")
    return Finding("kind_of_paper" if {a.support, b.support} <= _PAPERS else "other_support")


def compare_colours(a: Making, b: Making) -> Finding:
    is_photograph = a.is_photograph or b.is_photograph
    if not a.colour or not b.colour:
        is_tinted = is_photograph and (a.colour in _COLOURED or b.colour == "d")
        return Finding("photograph_colour_in_doubt") if is_tinted else missing(a.colour, b.colour)
    if a.colour == b.colour or not {a.colour, b.colour} & _COLOURED:
        return SAME
    return Finding("photograph_colour" if is_photograph else "colouring")
