"""Roman numerals, with the additive forms of old printers (`MDCCLXXXXIIII`)."""

import re

_ROMAN = re.compile(r"M{0,3}(?:CM|CD|D?C{0,4})(?:XC|XL|L?X{0,4})(?:IX|IV|V?I{0,4})")
_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}
_PAIRS = {"IV": 4, "IX": 9, "XL": 40, "XC": 90, "CD": 400, "CM": 900}
_STEPS = sorted((_VALUES | _PAIRS).items(), key=lambda step: -step[1])


def roman_numeral(value: int) -> str:
    """In the usual, subtractive form."""
    numeral = ""
    for letters, worth in _STEPS:
        times, value = divmod(value, worth)
        numeral += letters * min(times, 3)
    return numeral


def roman_value(word: str) -> int | None:
    numeral = word.upper()
    if not numeral or not _ROMAN.fullmatch(numeral):
        return None
    values = [_VALUES[letter] for letter in numeral]
    following = [*values[1:], 0]
    return sum(-v if v < after else v for v, after in zip(values, following, strict=True))
