"""Text that is bound for a spreadsheet."""

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def as_text_cell(text: str) -> str:
    """A CSV cell that no spreadsheet takes for a formula."""
    is_live = text.lstrip().startswith(_FORMULA_STARTS) or text.startswith(("\t", "\r"))
    return f"'{text}" if is_live else text
