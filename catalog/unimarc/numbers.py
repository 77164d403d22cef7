"""Standard numbers, each with its kind. The fingerprint, 012, is not among them."""

from catalog.number_kinds import TAGS, stated_numbers
from catalog.record import StandardNumber
from catalog.unimarc.text import Fields


def read_numbers(fields: Fields) -> tuple[StandardNumber, ...]:
    stated = (field for tag in sorted(TAGS & fields.keys()) for field in fields[tag])
    return tuple(dict.fromkeys(number for field in stated for number in stated_numbers(field)))
