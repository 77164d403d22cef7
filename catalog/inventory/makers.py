"""The names in an inventory's cells, with their roles, as UNIMARC's 7XX."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalog.marc import Field
from catalog.marc21.relators import role_named
from catalog.writers.unimarc import data_field, person_name, qualifiers

_AFTER = "900"
_GENERAL = ("040", "070")
_SHORT_ROLES = {
    "after": _AFTER, "da": _AFTER, "d'après": _AFTER, "inv": _AFTER, "inventor": _AFTER,
    "inc": "350", "sculp": "350", "sc": "350", "carver": "760", "dis": "901", "del": "901",
    "lit": "510", "fot": "600", "foto": "600",
}  # fmt: skip
_NOT_BY_HAND = re.compile(
    r"\b(?:school|circle|manner|follower|workshop|style|scuola|cerchia|maniera|seguace|bottega"
    r"|ambito)\b",
    re.I,
)
_DOUBT = re.compile(r"\battr|\bpossibly|\bprobably|\bforse\b|\?", re.I)
_NOBODY = re.compile(r"\[?(?:unknown|unidentified|anonymous|anonim[oa]|(?:autore )?ignoto)\b", re.I)
_BODY = re.compile(
    r"[&+]|\b(?:and|co|company|inc|ltd|studios?|associates|architects|society|press|club|office"
    r"|center|centre|brothers|fratelli|f\.lli|ditta|società|stabilimento|officin[ae]|istituto"
    r"|calcografia|litografia|tipografia|edizioni|agenzia|atelier|s\.p\.a|s\.r\.l)\b",
    re.I,
)
_REMARK = re.compile(r"\s*[(<\[]([^()<>\[\]]*)[)>\]]|,\s*((?:ca?\. ?)?\d{4}\??-[\d? ]*)$")
_SUPPLIED = re.compile(r"[\[(]([^\[\]]+)[\])]")
_LIFE = re.compile(r"\d{4}|\bsec\b")


class Maker(NamedTuple):
    """Both as typed. A name may have its dates or its role in brackets."""

    name: str
    role: str = ""

    @property
    def is_nobody(self) -> bool:
        """`Anonimo veneto` says something of the work, and is no heading."""
        return bool(_NOBODY.match(self.name))


def roles_in(text: str) -> list[str]:
    terms = (term.strip(" .").lower() for term in re.split(r"[,/;]| e | and ", text))
    found = (_SHORT_ROLES.get(t) or role_named(t) or role_named(t.removesuffix("s")) for t in terms)
    return list(dict.fromkeys(filter(None, found)))


def role_in_header(header: str) -> str:
    """`Incisore 2` gives its names a role; `Autore` says nothing more of them."""
    words = re.findall(r"[^\W\d_]{4,}", header.lower())
    return next((word for word in words if role_named(word) not in ("", *_GENERAL)), "")


def maker_fields(makers: Sequence[Maker]) -> Iterator[Field]:
    """The first who made the work itself is the main entry."""
    has_main = False
    for maker in (maker for maker in makers if not maker.is_nobody):
        name, stated, extras = _taken_apart(maker)
        roles = roles_in(stated)
        is_secondary = _NOT_BY_HAND.search(stated) or {_AFTER, "610", "650"} >= {*roles} != set()
        rank = "2" if is_secondary else "1" if has_main else "0"
        has_main |= not is_secondary
        is_body = bool(_BODY.search(name))
        is_inverted = "," in name and not is_body
        is_uncertain = _DOUBT.search(stated) or _NOT_BY_HAND.search(stated)
        parts = [
            *person_name(name, is_inverted=is_inverted),
            *qualifiers(extras),
            *(("4", role) for role in roles),
            ("9", "uncertain" if is_uncertain else ""),
        ]
        indicators = "02" if is_body else " 1" if is_inverted else " 0"
        if name:
            yield data_field(f"7{int(is_body)}{rank}", indicators, parts)


def _taken_apart(maker: Maker) -> tuple[str, str, list[tuple[str, str]]]:
    """The name, all that is said of its role, and its qualifiers."""
    typed = whole[1] if (whole := _SUPPLIED.fullmatch(maker.name)) else maker.name
    stated, extras = [maker.role, "?" * typed.endswith("?")], []
    for found in _REMARK.finditer(typed):
        remark = (found[1] or found[2] or "").strip()
        if _LIFE.search(remark):
            extras.append(("f", remark))
        elif roles_in(remark) or _DOUBT.search(remark) or _NOT_BY_HAND.search(remark):
            stated.append(remark)
        else:
            extras.append(("c", remark))
    name = " ".join(_REMARK.sub("", typed).split()).strip(" ,?")
    return name, ", ".join(filter(None, stated)), extras
