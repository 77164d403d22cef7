"""What is said to a user about their input, in English and Italian: `tables/message.tsv`."""

from typing import Self

from catalog import codes
from catalog.codes import Language


class Message(str):
    """As a string it is the English text, so it goes wherever one does."""

    code: str
    italian: str

    def __new__(cls, code: str, table: str = "message", /, **values: object) -> Self:
        """A value may be a message itself. Whole numbers get their thousands marked."""
        english, italian = (
            codes.label(table, code, language).format_map(
                {name: _written(value, language) for name, value in values.items()}
            )
            for language in ("en", "it")
        )
        message = super().__new__(cls, english)
        message.code, message.italian = code, italian
        return message


def said(text: str, language: Language) -> str:
    """A plain string has no translation."""
    return text.italian if isinstance(text, Message) and language == "it" else text[:]


def _written(value: object, language: Language) -> str:
    if isinstance(value, int):
        return f"{value:,}".replace(",", "." if language == "it" else ",")
    return said(value, language) if isinstance(value, str) else str(value)
