"""How unlike real text a decoding is.

charset-normalizer needs paragraphs, and knows neither ISO 5426 nor MARC-8. A record may have one
accented letter, so the judgement rests on each such letter and its neighbours.
"""

import re
import unicodedata
from functools import cache

_COMMON = "àèéìòùüöäç\x88\x89"
_USUAL = "áíóúñâêôîëßœ«»°’‘“”–—…©£€×\xa0\x98\x9c"
_OCCASIONAL = "ûïãõåøæłšžčćřěńśżźąęőűăşţșțğıůýňľđōūāīē§·ºª½¼¾„†®²ʹʻʼ"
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
    cost = _rarity(character)
    if not character.isalpha():
        inside_word = before.isalpha() and after.isalpha() and character not in "’–—\x89\x9c·\xa0"
        ends_word = before.isalpha() and character not in "’”»…°®\xa0"
        opens_word = after.isalpha() and character not in "‘“„«’\x88\x89\x98\x9c\xa0¿¡"
        return cost + (5 if inside_word else 2 if ends_word or opens_word else 0)
    if character.isupper() and before.islower():
        cost += 5
    if character.islower() and after.isupper():
        cost += 4
    scripts = {_script(letter) for letter in trigram if letter.isalpha()}
    if len(scripts) > 1:
        cost += 6
    elif scripts == {"LATIN"}:
        cost += 1.5 * (before > "\x7f" and before.isalpha())
        # MARC-8's accents read as Latin-1 give a vowel before a vowel: `Câezanne`, `Dèurer`.
        cost += 3 * (
            character.lower() in "àáâãäèêò"
            and after.lower() in "aeiouy"
            and trigram[1:] not in ("ão", "ãe", "äu")
        )
        cost += 2 * (character in "àìòù" and after.isalpha())
    if not (before.isalpha() or after.isalpha()) and character.lower() not in "àèé":
        cost += 2
    return cost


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
