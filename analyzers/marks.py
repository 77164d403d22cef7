"""Filing marks: what a text shows, and where it starts to file."""

import re

_PAIR = re.compile("[\x88\x98]([^\x88\x98\x89\x9c]*)[\x89\x9c]|\x1bH(.*?)\x1bI|<<(.*?)>>")
_STRAY = re.compile("\x1b[HI]|[\x00-\x08\x0e-\x1f\x7f-\x9f]")
# SBN's asterisk stands before a word. `Signora ***` and `M*A*S*H` are text.
_ASTERISK = re.compile(r"(?<![\w*])\*(?=[\w\[(\"'«“‘¡¿]|\.\.\.|…|\s\s)")
_ANY_MARK = re.compile(r"[*<\x00-\x1f\x7f-\x9f]")

# SBN's own lists, which cover these four languages only.
ARTICLES = {
    "ita": frozenset(["il", "lo", "la", "i", "gli", "le", "l", "un", "uno", "una"]),
    "eng": frozenset(["the", "a", "an"]),
    "fre": frozenset(["le", "la", "les", "l", "un", "une", "des"]),
    "ger": frozenset(["der", "die", "das", "ein", "eine"]),
}
_NO_LANGUAGE = frozenset(["", "abs", "und", "mul", "mis", "zxx"])
_ANY_ARTICLE = frozenset().union(*ARTICLES.values())
_FIRST_WORD = re.compile(r"[\[(\"«“]*([A-Za-z]{1,4})(?:['’ʼ`]\s*|\s+)(?=\W*\w)")


def strip_marks(text: str) -> str:
    """The text as it is shown."""
    if _ANY_MARK.search(text):
        text = _PAIR.sub(lambda pair: pair[pair.lastindex or 0], text)
        text = _ASTERISK.sub("", _STRAY.sub("", text))
    return " ".join(text.split()) if "  " in text or not text.isprintable() else text.strip()


def strip_name_marks(name: str) -> str:
    """Names also use `_` and `#`, which show as spaces."""
    spaced = name.replace("'#", "'").replace("'_", "'").replace("_", " ").replace("#", " ")
    return strip_marks(spaced.replace("+*", "+"))


def after_mark(text: str) -> str | None:
    """What files according to the cataloguer's mark, or None when there is no mark."""
    if not _ANY_MARK.search(text):
        return None
    if _PAIR.search(text):
        return _PAIR.sub("", text)
    asterisk = _ASTERISK.search(text.partition(" : ")[0])
    return text[asterisk.end() :] if asterisk else None


def filing_text(title: str, language: str = "") -> str:
    """The title from where it files: after the mark, or failing that after an article."""
    marked = after_mark(title)
    if marked is not None:
        return marked
    articles = ARTICLES.get("ita" if language in _NO_LANGUAGE else language, frozenset())
    return _after_article(title, articles)


def without_article(text: str) -> str:
    """For typed text, whose language is unknown."""
    return _after_article(text, _ANY_ARTICLE)


def _after_article(text: str, articles: frozenset[str]) -> str:
    first = _FIRST_WORD.match(text)
    return text[first.end() :] if first and first[1].lower() in articles else text
