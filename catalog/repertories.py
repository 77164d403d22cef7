"""Citations of repertories, such as `Bartsch XIV, 23`, read into their parts."""

import re
from functools import lru_cache

from analyzers.sort_keys import shelf_order, text_key
from catalog.record import Citation

_LONGEST_CITATION = 400
_MOST_IN_A_RANGE = 50

_INTRODUCTION = re.compile(
    r"(?:^|[.;] )(?:rif(?:eriment[oi])?|ref(?:erence)?s?|réf(?:érence)?s?|repertori?[oi]?"
    r"|bibl(?:iogr(?:afia|aphy)?)?|lit(?:eratur)?|catalogues? raisonnés?)"
    r"\.?(?: bibliogr\w*\.?)? ?: *",
    re.IGNORECASE,
)
_ROMAN = r"(?=[IVXL])L?X{0,3}(?:XL|IX|IV|V?I{0,3})\b"
_NUMBER = r"[A-Za-z]{0,2}\d+(?:[-–]\d+)?(?: ?(?:bis|ter|quater)\b|[A-Za-z]\b)?"
_STATE = re.compile(
    rf"(?<=[\da-z])(?: ?\([^()]*\)|[ ,.]+(?:(?:stato|state|état) .*|\S+ (?:stato|state|état)\b.*"
    rf"|{_ROMAN}(?: ?/ ?{_ROMAN})?))\W*$",
    re.IGNORECASE,
)
_CAPTIONS = {
    "volume": r"v|vol|volume|t|tom|tomo|tome|bd|band",
    "page": r"pp?|pag|pagina|page|col|(?-i:S)",
    "number": r"nn?|nos?|nr|num|cat|scheda|n ?[°º]|#",
}
_CAPTIONED = re.compile(
    "|".join(
        rf"(?<![\w.])(?:{captions})(?:\. ?| |(?<=[°º#]))"
        rf"(?P<{part}>{_NUMBER}{'|' + _ROMAN if part == 'volume' else ''})\W*$"
        for part, captions in _CAPTIONS.items()
    ),
    re.IGNORECASE,
)
_BARE = re.compile(rf"(?<=[ ,.:(-])({_NUMBER}|{_ROMAN})\W*$", re.IGNORECASE)
_YEAR = re.compile(r"1[5-9]\d\d|20\d\d")
_INITIAL = re.compile(r"(?<![\w.])(?:[^\W\d]\.[ -]?)+(?=[^\W\d]{2})")
_RANGE = re.compile(r"(\d{1,9})[-–](\d{1,9})")
_ADDRESS = re.compile(r"://|\bwww\.|^\S+\.(?:[a-z]{2,3})$")


def cited_in_note(note: str) -> tuple[Citation, ...]:
    """Only what follows `Riferimenti:` or its like: a mere "cfr." supports some other fact."""
    statements = note.split(". - ") if ":" in note else ()
    introduced = filter(None, map(_INTRODUCTION.search, statements))
    return tuple(c for found in introduced for c in read_citations(found.string[found.end() :]))


@lru_cache(maxsize=5_000)
def read_citations(text: str) -> tuple[Citation, ...]:
    """Semicolons divide them. A bare number goes on in the repertory before it."""
    citations: list[Citation] = []
    for part in re.split(r";|\. [-–] ", text[: 20 * _LONGEST_CITATION]):
        part = part.strip(" ,")
        if citations and re.fullmatch(rf"(?:n\. ?)?{_NUMBER}\.?", part):
            part = f"{citations[-1].repertory} {citations[-1].volume}, {part}"
        if citation := read_citation(part):
            citations.append(citation)
    return tuple(dict.fromkeys(citations))


def read_citation(text: str, place: str = "") -> Citation | None:
    """`place` is the volume and number, where a record gives them apart from the repertory."""
    if len(text) + len(place) > _LONGEST_CITATION or _ADDRESS.search(text):
        return None
    rest, parts = _from_the_end(f"_ {place}" if place else text)
    repertory = (text if place else rest).strip(" ,:;-(")
    repertory = re.sub(r"(?<=\w{3})\.$", "", repertory)
    if place and not parts:
        parts = {"number": place.strip(" .,")}
    key = text_key(_INITIAL.sub("", re.split("[,:]", repertory)[0]))[:100].rstrip()
    return Citation(repertory, key, **parts) if re.search("[A-Z]", key) else None


def _from_the_end(text: str) -> tuple[str, dict[str, str]]:
    """The text before the place cited, and the parts of that place."""
    stateless = _STATE.sub("", text)
    text = stateless if _BARE.search(stateless) and re.search(r"\d", stateless[-8:]) else text
    parts: dict[str, str] = {}
    bare: list[str] = []
    while len(parts) + len(bare) < 3:
        if (found := _CAPTIONED.search(text)) and (part := found.lastgroup):
            if part in parts:
                break
            parts[part] = found[part]
        elif (found := _BARE.search(text)) and not _is_date(found, text, bool(parts or bare)):
            bare.insert(0, found[1])
        else:
            break
        text = text[: found.start()].rstrip()
    if bare and "number" not in parts and (any(map(str.isdigit, bare[-1])) or len(bare) > 1):
        is_volume = "page" in parts and "volume" not in parts and len(bare) == 1
        parts["volume" if is_volume else "number"] = bare.pop()
    # Bartsch XIV.34.23 gives the page between volume and number.
    unsaid = [part for part in ("volume", "page") if part not in parts]
    parts |= dict(zip(unsaid, bare, strict=False))
    return text, parts | ({"volume": parts["volume"].upper()} if "volume" in parts else {})


def _is_date(found: re.Match[str], text: str, has_more: bool) -> bool:
    """The year of the repertory: `Bellini 1992, 14`, or the end of a full title."""
    is_full = bool(re.search(r"[,:] +[^\W\d]{3}.*", text[: found.start()]))
    is_after_volume = bool(re.search(rf"\b{_ROMAN}\W*$", text[: found.start()]))
    return bool(_YEAR.fullmatch(found[1].partition("-")[0])) and (
        has_more or (is_full and not is_after_volume)
    )


def place_keys(citation: Citation, *, volume_optional: bool = True) -> list[str]:
    """What it is found by: with and without its volume, and each number of a range."""
    numbers = [citation.number] if citation.number else []
    if ends := _RANGE.fullmatch(citation.number):
        first, last = int(ends[1]), int(ends[2])
        numbers += map(str, range(first, min(last, first + _MOST_IN_A_RANGE) + 1))
    names = dict.fromkeys([citation.key, re.sub(r" \d{4}$", "", citation.key)])
    volumes = dict.fromkeys([citation.volume, "" if volume_optional else citation.volume])
    return [place_key(name, volume, n) for name in names for volume in volumes for n in numbers]


def place_key(key: str, volume: str, number: str) -> str:
    """`Le Blanc XIV 23` and `LeBlanc 14, 23` have the same."""
    return "/".join((key.replace(" ", ""), shelf_order(volume), shelf_order(number)))
