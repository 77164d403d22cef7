"""A site's own marks: the rules of the setting `hide`."""

import re
from functools import lru_cache
from typing import NamedTuple

from catalog.marc import Field

_RULE = re.compile(r"([0-9A-Za-z]{3})(?:\s*\$(\S)(?:\s*=(.+))?)?", re.DOTALL)


class Rule(NamedTuple):
    """With a value it hides the record; else with a code that subfield; else the field."""

    tag: re.Pattern[str]
    code: str
    value: str

    def covers(self, tag: str) -> bool:
        return bool(self.tag.fullmatch(tag))

    def suppresses(self, field: Field) -> bool:
        values = field.values(self.code) if self.value and self.covers(field.tag) else ()
        return any(value.strip().casefold() == self.value for value in values)


@lru_cache
def read_rules(texts: tuple[str, ...]) -> tuple[Rule, ...]:
    """Raises ValueError."""
    return tuple(map(_read_rule, texts))


def _read_rule(text: str) -> Rule:
    found = _RULE.fullmatch(text.strip())
    if found is None:
        raise ValueError(
            f"'{text}' is no rule. Write 959 for a field, 852$x for a subfield, "
            "or 950$a=true for a record"
        )
    tag, code, value = found.groups("")
    is_pattern = tag[0].isdigit()  # 9XX, but not Aleph's own tags
    pattern = re.compile(re.sub("[Xx]", "[0-9]", tag) if is_pattern else tag, re.IGNORECASE)
    if pattern.fullmatch("001"):
        raise ValueError(f"'{text}' would hide the identifier, field 001")
    return Rule(pattern, code, value.strip().casefold())
