"""The one form of a MARC record, whatever container, encoding and damage it came with."""

import re
import unicodedata

from catalog.marc import FIELD_END, LEADER_LENGTH, SUBFIELD_START
from catalog.original import Flavour, Original
from catalog.problems import Problem
from indexer.readers.flavour import flavour_of
from indexer.readers.repair import repair_text

DEFAULT_LEADER = "00000nam  2200000   450 "
UNICODE_SETS = "50      "

ODD_FIELD = re.compile("\x1e(?!00[1-9][^\x1e\x1f]+(?:\x1e|$)|(?!00)[0-9]{3}[0-9a-z |]{2}\x1f)")
_ODD_SUBFIELD = re.compile("\x1f(?![!-~])")
_TAG = re.compile("(?!00[^1-9])[0-9A-Za-z]{3}")
_KOHA_NUMBER = re.compile(
    "\x1e(?:999(?!ff)[^\x1e]*\x1fc|090[^\x1e]*\x1f9) *([0-9]{1,12}) *(?=[\x1e\x1f]|$)"
)
_BLANKS = str.maketrans("#\\_^\xa0", "     ")
_LEADER_CODES = re.compile("[0-9 #]*([acdnopsx][a-z].*)")
_BIBLIOGRAPHIC_SETS = re.compile("\x1e100..\x1fa[^\x1e\x1f]{26}([0-9]{2}[0-9 |#-]{6})")
_AUTHORITY_SETS = re.compile("\x1e100..\x1fa[^\x1e\x1f]{13}([0-9]{2}[0-9 |#-]{6})")


def canonical_original(
    leader: str, fields: list[tuple[str, str]], problems: list[Problem]
) -> Original | None:
    """None if no field is left. What had to be mended is added to `problems`."""
    parts = []
    for tag, content in fields:
        if _TAG.fullmatch(tag):
            parts.append(FIELD_END + tag + content.replace(FIELD_END, " "))
        else:
            problems.append(Problem("invalid tag", f"field {tag[:20]!a} dropped"))
    body = "".join(parts)
    while True:
        body = repair_text(body, problems)
        if not (ODD_FIELD.search(body) or _ODD_SUBFIELD.search(body)):
            break
        mended = "".join(_mend_field(field, problems) for field in body.split(FIELD_END)[1:])
        if mended == body:
            break
        body = mended
    if not body:
        return None
    leader = _mend_leader(leader, problems)
    flavour = flavour_of(leader + body)
    if flavour is Flavour.UNIMARC:
        body = _declare_unicode(leader, body)
    if "\x1e001" not in body and (number := system_number(body)):
        problems.append(Problem("identifier from the system", "no 001; its record number is used"))
        body = f"\x1e001{number}{body}"
    return Original(flavour, canonical_leader(leader, flavour) + body)


def system_number(text: str) -> str:
    """Koha's, in 999 $c or 090 $9, which it need not copy to 001."""
    found = _KOHA_NUMBER.search(text)
    return found[1] if found else ""


def canonical_leader(leader: str, flavour: Flavour) -> str:
    """Positions that describe the container or the encoding get fixed values."""
    if flavour is Flavour.MARC21:
        return f"00000{leader[5:9]}a2200000{leader[17:20]}4500"
    entity = leader[9] if leader[6] in "xyz" else " "
    return f"00000{leader[5:9]}{entity}2200000{leader[17:20]}450 "


def indicator_pair(first: str, second: str, problems: list[Problem]) -> str:
    """For containers in which an indicator can have any length."""
    if len(first) > 1 or len(second) > 1:
        problems.append(Problem("odd indicators", f"{first[:9]!a} and {second[:9]!a} shortened"))
    return (first.strip() or " ")[0] + (second.strip() or " ")[0]


def subfield_text(code: str, value: str, problems: list[Problem]) -> str:
    """A code that is not one character must not pass for another: `gnd` is not $g."""
    if len(code) == 1:
        return SUBFIELD_START + code + value
    problems.append(Problem("odd subfield code", "not one character long; kept as $?code=value"))
    return f"{SUBFIELD_START}?{code}={value}"


def declared_sets(text: str) -> re.Match[str] | None:
    """UNIMARC's statement of its character sets, in 100 $a."""
    return (_AUTHORITY_SETS if text[6:7] in "xyz" else _BIBLIOGRAPHIC_SETS).search(text)


def _declare_unicode(leader: str, body: str) -> str:
    found = declared_sets(leader + body)
    if found is None or found[1].startswith("50"):
        return body
    start, end = (index - len(leader) for index in found.span(1))
    return body[:start] + UNICODE_SETS + body[end:]


def _mend_leader(leader: str, problems: list[Problem]) -> str:
    if len(leader) != LEADER_LENGTH:
        if not leader.strip():
            problems.append(Problem("missing leader", "read as a new monograph"))
            return DEFAULT_LEADER
        problems.append(Problem("wrong leader length", f"{len(leader)} characters, not 24"))
        # Trimming and lost digits shift the codes, which are the first letters.
        codes = _LEADER_CODES.match(leader)
        leader = f"00000{codes[1]}".ljust(LEADER_LENGTH) if codes else DEFAULT_LEADER
    return re.sub("[^0-9A-Za-z|]", " ", leader[:LEADER_LENGTH])


def _mend_field(field: str, problems: list[Problem]) -> str:
    tag, content = field[:3], field[3:]
    if not _TAG.fullmatch(tag):
        problems.append(Problem("invalid tag", f"field {tag!a} dropped"))
        return ""
    head, *subfields = content.split(SUBFIELD_START)
    if tag < "010":
        if subfields:
            problems.append(Problem("subfields in a control field", f"{tag} read as plain text"))
            content = head.strip() + " ".join(subfield[1:] for subfield in subfields)
        return FIELD_END + tag + content if content else ""
    if len(head.translate(_BLANKS).rstrip()) > 3 or (
        not subfields and re.search("[^0-9 |#]", head)
    ):
        if tag.isdigit():  # Local fields such as Aleph's FMT have no subfields by design.
            problems.append(Problem("text outside subfields", f"in {tag}; read as $a"))
        cut = 2 if re.match("[0-9 |#]{2}", head) else 0
        head, subfields = head[:cut].ljust(2), ["a" + head[cut:], *subfields]
    subfields = [_mend_code(tag, subfield, problems) for subfield in subfields if subfield]
    if not subfields:
        return ""
    head = head.translate(_BLANKS)
    indicators = re.sub("[^0-9a-z|]", " ", head[:2].ljust(2))
    if indicators != head:
        problems.append(Problem("odd indicators", f"{head[:9]!r} in {tag} read as {indicators!r}"))
    return FIELD_END + tag + SUBFIELD_START.join([indicators, *subfields])


def _mend_code(tag: str, subfield: str, problems: list[Problem]) -> str:
    if "!" <= subfield[0] <= "~":
        return subfield
    base = unicodedata.normalize("NFD", subfield[0])[0]
    code = base if "!" <= base <= "~" else "?"
    problems.append(Problem("odd subfield code", f"{subfield[0]!r} in {tag} read as ${code}"))
    return code + subfield[1:]
