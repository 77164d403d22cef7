"""Numbers written in words: Italian, English and French from ICU, and Latin."""

import re
from functools import cache, lru_cache
from typing import Any

import icu

from analyzers.words import fold_word, tokens

# Each of ICU's rule sets, with the largest number taken from it. Years are spelt out too.
_RULE_SETS = {
    "it": {"numbering": 2050, "cardinal-feminine": 1, "cardinal-masculine": 1,
           "ordinal-masculine": 100, "ordinal-feminine": 100},
    "en": {"numbering": 1000, "numbering-verbose": 200, "ordinal": 100},
    "fr": {"numbering": 200, "cardinal-feminine": 100, "ordinal-masculine": 100,
           "ordinal-feminine": 1},
}  # fmt: skip
_LATIN_CARDINALS = "unus|unum duo|duae tres|tria quattuor|quatuor quinque sex septem octo novem decem undecim duodecim"  # noqa: E501
_LATIN_ORDINALS = "prim secund terti quart quint sext septim octav non decim undecim duodecim"
_OTHERS = {"hundred": 100, "thousand": 1000, "seconde": 2, "viginti": 20, "centum": 100}
_DIGITS = re.compile(r"(\d{1,9})(?:st|nd|rd|th|o|a|e|er|re|ere|eme|mo|ma)?")


def number_value(token: str) -> int | None:
    """Of `12`, `12th`, `dodici` or `twentyone`: a token, or several joined."""
    if token[:1].isdigit():
        digits = _DIGITS.fullmatch(token)
        return int(digits[1]) if digits else None
    return _numbers().get(token)


@lru_cache(maxsize=5_000)
def number_words(value: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The cardinals and the ordinals of a number in Italian and English, as tokens."""

    def spelt(language: str, rule_set: str) -> str:
        text = _speller(language, rule_set).format(value).replace("\xad", "")
        return " ".join(tokens(text)).removeprefix("one " if value in (100, 1000) else "|")

    cardinals = [spelt("it", "numbering")] if value <= _RULE_SETS["it"]["numbering"] else []
    if value > 100 and value != 1000:
        return tuple(cardinals), ()
    suffix = "th" if 10 < value % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(value % 10, "th")
    ordinals = [spelt("it", f"ordinal-{gender}") for gender in ("masculine", "feminine")]
    ordinals += [spelt("en", "ordinal"), f"{value}{suffix}"]
    return (*cardinals, spelt("en", "numbering")), tuple(ordinals)


@cache
def _speller(language: str, rule_set: str) -> Any:
    speller = icu.RuleBasedNumberFormat(icu.URBNFRuleSetTag.SPELLOUT, icu.Locale(language))
    speller.setDefaultRuleSet(f"%spellout-{rule_set}")
    return speller


@cache
def _numbers() -> dict[str, int]:
    words = dict(_OTHERS)
    for value, forms in enumerate(_LATIN_CARDINALS.split(), 1):
        words |= dict.fromkeys(forms.split("|"), value)
    for value, stem in enumerate(_LATIN_ORDINALS.split(), 1):
        words |= {stem + ending: value for ending in ("us", "a", "um")}
    for language, rule_sets in _RULE_SETS.items():
        for name, largest in rule_sets.items():
            speller = _speller(language, name)
            words |= {speller.format(n).replace("\xad", ""): n for n in range(largest + 1)}
    return {fold_word(word): value for word, value in words.items()}
