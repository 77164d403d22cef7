"""How unlike real text a decoding is.

charset-normalizer needs paragraphs, and knows neither ISO 5426 nor MARC-8. A record may have one
accented letter, so the judgement rests on each such letter and its neighbours.
"""

import re
import unicodedata
from functools import cache

_COMMON = "àèéìòùüöäç\x88\x89"
_COMMON_PAIRS = ("ão", "ãe", "äu", "õe")
_USUAL = "áíóúñâêôîëßœ«»°’‘“”–—…©£€×\xa0\x98\x9c"
_OCCASIONAL = "ûïãõåøæłšžčćřěńśżźąęőűăşţșțğıůýňľđōūāīē§·ºª½¼¾„†®²ʹʻʼ"
_CLUSTERING = "ąćęłńóśźżčěířšž"  # Polish and Czech put accented letters side by side.
_FREQUENT_CYRILLIC_AND_GREEK = "оеаинтсрвлкмдαοιετνσςρηάίόέ"
_IMPOSSIBLE = 12.0
_NOT_ASCII = re.compile("[^\x00-\x7f]")


def oddness(text: str) -> float:
    """About 1 for each ordinary accented letter, and several times that for nonsense."""
    padded = f" {text} "
    return sum(
        _cost(padded[found.start() - 1 : found.end() + 1]) for found in _NOT_ASCII.finditer(padded)
    )


def _cost(trigram: str) -> float:
    before, character, after = tuple(trigram)
    if character + after in _COMMON_PAIRS and before.isascii():
        return 1
    misplacement = _letter_misplacement if character.isalpha() else _sign_misplacement
    return _rarity(character) + misplacement(before, character, after)


def _sign_misplacement(before: str, sign: str, after: str) -> float:
    if before.isalpha() and after.isalpha():
        return 0 if sign in "’–—" else 2 if sign in "·\xa0" else 5
    if before.isalpha():
        return 0 if sign in "’”»…°®\xa0" else 2
    return 2 if after.isalpha() and sign not in "‘“„«’¿¡\x88\x89\x98\x9c\xa0" else 0


def _letter_misplacement(before: str, letter: str, after: str) -> float:
    cost = 5.0 * (letter.isupper() and before.islower()) + 4 * (
        letter.islower() and after.isupper()
    )
    scripts = {_script(each) for each in (before, letter, after) if each.isalpha()}
    if len(scripts) > 1:
        cost += 6
    elif scripts == {"LATIN"}:
        cost += 1.5 * (before > "\x7f" and before.isalpha() and letter not in _CLUSTERING)
        # MARC-8's accents read as Latin-1 give a vowel before a vowel: `Câezanne`, `Dèurer`.
        cost += 3 * (letter.lower() in "àáâãäèêò" and after.lower() in "aeiouy")
        cost += 2 * (letter in "àìòù" and after.isalpha())
    stands_alone = not (before.isalpha() or after.isalpha())
    return cost + 2 * (stands_alone and letter.lower() not in "àèé")


@cache
def _script(letter: str) -> str:
    name = unicodedata.name(letter, "").partition(" ")[0]
    return "LATIN" if name in ("MODIFIER", "MASCULINE", "FEMININE") else name


@cache
def _rarity(character: str) -> float:
    lower = character.lower()
    capital = 0.5 * (lower != character)
    if lower in _COMMON:
        return 1 + capital
    if lower in _FREQUENT_CYRILLIC_AND_GREEK:
        return 1.2 + capital
    if lower in _USUAL:
        return 1.8 + capital
    if lower in _OCCASIONAL or "а" <= lower <= "я" or "ά" <= lower <= "ώ":
        return 2.5 + capital
    if character == "\ufffd" or unicodedata.category(character) in ("Cc", "Cn"):
        return _IMPOSSIBLE
    return 5
