"""Minor and major variations of a draft. They use none of the check's own word lists.

Each returns None where it does not apply to the record.
"""

import re
from collections.abc import Callable
from random import Random

from msgspec.structs import replace

from catalog.draft import Draft
from catalog.record import Record

Variation = Callable[[Draft, Record, Random], Draft | None]

_SMALL = r"\b(?:the|a|an|of|at|on|in|and|with|il|lo|la|i|gli|le|di|del|della|dei|delle|e|ed) "
_LONG_SMALL = re.compile(
    "della|delle|degli|dello|dalla|dalle|nella|nelle|sulla|presso|ossia|verso|vicino|sopra|sotto|"
    "dentro|fuori|above|below|under|after|before|along|across|towards|between|beside|beyond|"
    "through|around|about|behind|against|among"
)
_WORD = re.compile(r"(?<![\w'’])[A-Za-z]{5,}(?![\w'’.])")


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.split(">") for pair in text.split(","))


_PLURALS = _pairs(
    "veduta>vedute,avanzo>avanzi,tempio>templi,ponte>ponti,pianta>piante,colonna>colonne,arco>archi,"
    "sepolcro>sepolcri,antico>antichi,vaso>vasi,capanna>capanne,forte>forti,view>views,boat>boats,"
    "study>studies,church>churches,woman>women,man>men,figure>figures,castle>castles,tree>trees,"
    "bridge>bridges,head>heads,house>houses,mountain>mountains,building>buildings,sketch>sketches"
)
_ABBREVIATIONS = _pairs(
    "san>S.,santa>S.,saint>St.,st>Saint,veduta>Ved.,antico>ant.,tempio>temp.,palazzo>Pal.,"
    "capitano>Cap.,colonnello>Col.,mount>Mt.,street>St.,engraved>engr.,and>&,cathedral>Cath.,"
    "castle>Cast.,river>Riv.,portrait>Portr.,monumento>monum.,superiore>sup."
)
_NUMBERS = _pairs(
    "two>2,three>3,four>4,five>5,six>6,due>2,tre>3,quattro>4,ii>2,iii>3,iv>4,vi>6,vii>7,ix>9,"
    "2>II,3>three,4>IV,5>five,6>VI,7>seven,8>VIII,10>ten,12>XII,20>venti,first>1st,secondo>2."
)
_OLD_SPELLINGS = _pairs(
    "teatro>theatro,anfiteatro>amphiteatro,veduta>vedvta,tempio>tempjo,trionfo>triompho,via>uia,"
    "avanzi>auanzi,edifici>edificj,terme>therme,iscrizione>iscritione,iscrizioni>iscritioni,"
    "fabbrica>fabrica,acquedotto>aquedotto,ercole>hercole,sepolcro>sepolchro,river>riuer,"
    "view>uiew,music>musick,public>publick,town>towne,castle>castel,king>kyng,bridge>brydge"
)
_OPPOSITES = _pairs(
    "interna>esterna,esterna>interna,interno>esterno,interior>exterior,north>south,south>north,"
    "east>west,west>east,upper>lower,red>blue,black>white,porto>porta,porta>porto,pianta>sezione,"
    "morning>evening,man>woman,woman>man,i>II,ii>III,iii>IV,1>2,2>3,3>4,primo>secondo,old>new"
)
_OTHER_WORDS = ("harbour", "garden", "winter", "giardino", "fontana", "notturno", "procession")


def _retitled(draft: Draft, change: Callable[[str], str]) -> Draft | None:
    """Changes the other title if it can, else the title."""
    if draft.other_title and (text := change(draft.other_title)) != draft.other_title:
        return replace(draft, other_title=text)
    text = change(draft.title)
    return replace(draft, title=text) if text.strip() and text != draft.title else None


def _substituting(table: dict[str, str]) -> Variation:
    pattern = re.compile(rf"(?<![\w'’.])(?:{'|'.join(table)})(?![\w'’.])", re.I)
    return lambda d, _, __: _retitled(d, lambda t: pattern.sub(lambda m: table[m[0].lower()], t, 1))


def _rewriting(pattern: str, replacement: str, count: int = 0) -> Variation:
    return lambda d, _, __: _retitled(
        d, lambda t: re.sub(pattern, replacement, t, count=count, flags=re.I)
    )


def _changing_a_word(change: Callable[[str, Random], str]) -> Variation:
    def vary(draft: Draft, _: Record, random: Random) -> Draft | None:
        def changed(text: str) -> str:
            words = [w for w in _WORD.finditer(text) if not _LONG_SMALL.fullmatch(w[0].lower())]
            if not words:
                return text
            word = random.choice(words)
            return text[: word.start()] + change(word[0], random) + text[word.end() :]

        return _retitled(draft, changed)

    return vary


def _typo(word: str, random: Random) -> str:
    at = random.randrange(1, len(word) - 1)
    slips = (
        word[at + 1] + word[at],
        word[at + 1],
        word[at] + word[at : at + 2],
        "r" + word[at + 1],
    )
    return word[:at] + random.choice(slips) + word[at + 2 :]


def _word_order(draft: Draft, _: Record, __: Random) -> Draft | None:
    def turned(text: str) -> str:
        words = text.split()
        return " ".join(words[len(words) // 2 :] + words[: len(words) // 2])

    return _retitled(draft, turned)


def _renaming(form: Callable[[str, list[str]], str]) -> Variation:
    def vary(draft: Draft, _: Record, __: Random) -> Draft | None:
        parts = re.sub(r" ?<.*", "", draft.names[0]).split(", ") if draft.names else []
        if len(parts) < 2:
            return None
        forenames = [name for name in parts[1].split() if name not in ("Sir", "Dame")]
        return replace(draft, names=(form(parts[0], forenames), *draft.names[1:]))

    return vary


def _variant_name(draft: Draft, record: Record, random: Random) -> Draft | None:
    forms = record.names[0].variants if record.names else ()
    return replace(draft, names=(random.choice(forms).heading, *draft.names[1:])) if forms else None


def _variant_title(draft: Draft, record: Record, random: Random) -> Draft | None:
    titles = [v.title for v in record.variant_titles if v.nature in "PD" and len(v.title) < 400]
    return replace(draft, title=random.choice(titles), other_title="") if titles else None


def _resizing(size: Callable[[int, int, Random], str]) -> Variation:
    def vary(draft: Draft, record: Record, random: Random) -> Draft | None:
        if not record.size or not record.size.width or draft.dimensions != record.dimensions:
            return None
        return replace(draft, dimensions=size(record.size.height, record.size.width, random))

    return vary


def _vague_date(draft: Draft, record: Record, random: Random) -> Draft | None:
    if (year := record.date.start) is None:
        return None
    forms = (f"[circa {year + 2}]", f"[{year // 10}.]", f"[tra il {year - 4} e il {year + 6}]")
    return replace(draft, date=random.choice(forms))


def _other_date(draft: Draft, record: Record, _: Random) -> Draft | None:
    return replace(draft, date=str(record.date.start - 12)) if record.date.start else None


def _other_technique(draft: Draft, record: Record, _: Random) -> Draft | None:
    if not draft.technique or not record.graphic.techniques:
        return None
    return replace(draft, technique="litografia" if "xilo" in draft.technique else "woodcut")


def _other_number(draft: Draft, _: Record, random: Random) -> Draft | None:
    return replace(draft, number=str(random.randrange(900, 999))) if draft.number else None


def _setting(needs: str, **fields: str) -> Variation:
    return lambda draft, _, __: replace(draft, **fields) if getattr(draft, needs) else None


def _hand_coloured(draft: Draft, record: Record, _: Random) -> Draft | None:
    is_print = record.graphic.material == "i" and draft.technique
    return replace(draft, technique=f"{draft.technique}, colorata a mano") if is_print else None


# In the order in which they are applied, so that none undoes another.
MINOR: dict[str, Variation] = {
    "P or D title": _variant_title,
    "singular and plural": _substituting(_PLURALS | {b: a for a, b in _PLURALS.items()}),
    "abbreviation": _substituting(_ABBREVIATIONS),
    "form of a number": _substituting(_NUMBERS),
    "old spelling": _substituting(_OLD_SPELLINGS),
    "typo": _changing_a_word(_typo),
    "small word dropped": _rewriting(_SMALL + r"(?=\w)", "", 1),
    "article added": _rewriting(r"^(?=[a-z]{4})", "The "),
    "hyphen": _rewriting(r"(?<=[a-z])-(?=[a-z])", "", 1),
    "punctuation": _rewriting(r"[,;:()\[\]?!‘“”\"]", ""),
    "word order": _word_order,
    "variant name": _variant_name,
    "name in direct order": _renaming(lambda last, first: " ".join([*first, last])),
    "initials": _renaming(lambda last, first: "".join(f"{n[0]}." for n in first) + f" {last}"),
    "cm for mm": _resizing(lambda h, w, _: f"{h / 10:g} x {w / 10:g} cm".replace(".", ",")),
    "sides swapped": _resizing(lambda h, w, _: f"{w} x {h} mm"),
    "a few millimetres": _resizing(
        lambda h, w, r: f"{h + r.randint(1, 4)} x {w - r.randint(0, 3)} mm"
    ),
    "sheet size": _resizing(lambda h, w, _: f"{h} x {w} mm (foglio {h + 90} x {w + 70} mm)"),
    "vague date": _vague_date,
    "hand colouring": _hand_coloured,
    "kind of paper": lambda d, _, __: (
        replace(d, support="carta vergata") if d.support == "carta" else None
    ),
    "copy number": _setting("title", state="es. 12/75"),
}
MAJOR: dict[str, Variation] = {
    "word replaced": _changing_a_word(lambda _, random: random.choice(_OTHER_WORDS)),
    "word by its opposite": _substituting(_OPPOSITES),
    "word added": _changing_a_word(lambda word, random: f"{word} {random.choice(_OTHER_WORDS)}"),
    "responsibility": lambda d, _, __: replace(d, names=("Vasi, Giuseppe",)) if d.names else None,
    "date": _other_date,
    "image size": _resizing(lambda h, w, _: f"{round(h * 1.15) + 8} x {round(w * 1.15) + 8} mm"),
    "support": _setting("support", support="seta"),
    "technique": _other_technique,
    "state": _setting("title", state="9. stato"),
    "series": _setting("series", series="Capricci lunari"),
    "number": _other_number,
}
