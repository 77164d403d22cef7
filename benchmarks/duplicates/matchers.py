"""The check, and the two exact keys that it is measured against."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from typing import NamedTuple

from analyzers.sort_keys import text_key, title_key
from catalog.dates import parse_date
from catalog.draft import Draft, draft_of
from catalog.record import Record
from discovery.duplicates.verdicts.check import check
from indexer.engine.store import Store


class Answer(NamedTuple):
    """`first` is the record to look at first; a key has no order, so any that it flags counts."""

    first: set[str]
    duplicates: set[str]


Matcher = Callable[[Draft, Record | None], Answer]


def bulino(store: Store) -> Matcher:
    def match(draft: Draft, _: Record | None) -> Answer:
        verdicts = {c.record.id: c.comparison.verdict for c in check(store, draft)}
        first = {key for key in list(verdicts)[:1] if verdicts[key] in ("duplicate", "possible")}
        return Answer(first, {key for key, verdict in verdicts.items() if verdict == "duplicate"})

    return match


def sbn_rule(records: list[Record]) -> Matcher:
    """Title key, first date unless uncertain, and the country and language of the true record."""
    by_key: dict[str, list[Record]] = defaultdict(list)
    for record in records:
        by_key[title_key(record.title, "".join(record.languages[:1]))].append(record)

    def match(draft: Draft, source: Record | None) -> Answer:
        date = parse_date(draft.date)
        language, country = ("".join(source.languages[:1]), source.country) if source else ("", "")
        flagged = {
            record.id
            for record in by_key.get(title_key(draft.title, language), ())
            if (date.uncertain or date.start == record.date.start)
            and country in ("", record.country)
            and (not language or language in record.languages)
        }
        return Answer(flagged, flagged)

    return match


def title_author_year(records: list[Record]) -> Matcher:
    def key(draft: Draft) -> Hashable:
        surname = text_key("".join(draft.names[:1]).partition(",")[0])
        return text_key(f"{draft.title} {draft.other_title}"), surname, parse_date(draft.date).start

    by_key: dict[Hashable, set[str]] = defaultdict(set)
    for record in records:
        by_key[key(draft_of(record))].add(record.id)
    return lambda draft, _: Answer(*[by_key.get(key(draft), set())] * 2)
