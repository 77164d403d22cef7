"""Numbers written in words: Italian, English and French from ICU, and Latin."""

import re
from functools import cache

import icu

from analyzers.words import fold_word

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


@cache
def _numbers() -> dict[str, int]:
    words = dict(_OTHERS)
    for value, forms in enumerate(_LATIN_CARDINALS.split(), 1):
        words |= dict.fromkeys(forms.split("|"), value)
    for value, stem in enumerate(_LATIN_ORDINALS.split(), 1):
        words |= {stem + ending: value for ending in ("us", "a", "um")}
    for language, rule_sets in _RULE_SETS.items():
        speller = icu.RuleBasedNumberFormat(icu.URBNFRuleSetTag.SPELLOUT, icu.Locale(language))
        for name, largest in rule_sets.items():
            speller.setDefaultRuleSet(f"%spellout-{name}")
            words |= {speller.format(n).replace("\xad", ""): n for n in range(largest + 1)}
    return {fold_word(word): value for word, value in words.items()}
