"""The sorts. Each ends in `title_order`, which ends in the identifier, so no order has ties."""

from indexer.engine.connection import Json

Sort = list[str | Json]


def _by_year(order: str) -> Sort:
    return [{"year_from": {"order": order, "missing": "_last"}}, "vagueness", "title_order"]


SORTS: dict[str, Sort] = {
    "relevance": ["_score", "prominence", "title_order"],
    "title": ["title_order"],
    "name": ["name_order", "title_order"],
    "date_asc": _by_year("asc"),
    "date_desc": _by_year("desc"),
    "shelfmark": ["shelf_order", "title_order"],
}


def engine_sort(name: str, *, has_words: bool, has_years: bool) -> Sort:
    if name != "relevance":
        return SORTS[name]
    score, *ties = SORTS[name]
    # Under a year filter, a precise date comes before a vague one that merely overlaps it.
    precision: Sort = ["vagueness"] if has_years else []
    return [score, *precision, *ties] if has_words else [*precision, "title_order"]
