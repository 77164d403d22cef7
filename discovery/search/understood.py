"""Say how a query was read, part by part, and which real filter each part could become."""

import re
from dataclasses import dataclass, field, replace

from analyzers.index_text import index_name, surname_tokens
from discovery import limits
from discovery.query.clauses import all_of, any_of, terms
from discovery.query.understanding.parts import Closeness, Maker, Part, Reading
from discovery.query.understanding.scoring import name_forms
from discovery.search.headings import LINE_FIELDS, Line
from indexer.documents.facets import FACETS
from indexer.documents.heading_lines import line_id
from indexer.engine.connection import Json

_LINES_CONSULTED = 40
_MOST_NAMES = 5
_MOST_WORDS_SHOWN = 8
# With this share of their namesakes' records, a person is who the surname means.
_DOMINANT = 0.8
_QUALIFIER = re.compile(r"\s*<[^<>]*>")


@dataclass(frozen=True)
class Understood:
    """`query` is the search box without this part, and `filter` the parameters that replace it."""

    kind: str
    text: str
    label: str
    query: str
    filter: dict[str, list[str]] = field(default_factory=dict)
    also: list[str] = field(default_factory=list)
    names: list[Line] = field(default_factory=list)


def headings_wanted(reading: Reading) -> Json | None:
    """The search of `headings` whose answer `explained` needs, if it needs one."""
    wanted = []
    if runs := _possible_names(reading):
        forms = [form for run in runs for part in run for form in name_forms(part)]
        wanted.append(all_of([terms("facet", ["name"]), terms("words", forms)]))
    if subjects := [line_id("subject", key) for p in reading.parts for key in _subject_keys(p)]:
        wanted.append(terms("id", subjects))
    if not wanted:
        return None
    # The more of the words a name has the better, so a common forename crowds out nobody.
    each = [terms("words", name_forms(part)) for run in runs if len(run) > 1 for part in run]
    ranked = [{"constant_score": {"filter": clause}} for clause in each]
    return {
        "query": {"bool": {"filter": [any_of(wanted)], "should": ranked}},
        "sort": [{"facet": "desc"}, "_score", {"count": "desc"}, "order"],
        "size": _LINES_CONSULTED,
        "_source": LINE_FIELDS,
        "track_total_hits": False,
    }


def _possible_names(reading: Reading) -> list[list[Part]]:
    is_alone = len(reading.words) == len(reading.parts) and len(reading.runs) == 1
    return [run for run in reading.runs if is_alone or any(part.maker for part in run)]


def _subject_keys(part: Part) -> list[str]:
    close = [] if part.kind else part.close(Closeness.SAME_WORD, Closeness.TRANSLATION)
    return [FACETS["subject"].key(other.text) for other in close]


def explained(reading: Reading, headings: Json | None) -> list[Understood]:
    """Empty when the words were only taken as they stand."""
    sources = [hit["_source"] for hit in headings["hits"]["hits"]] if headings else []
    names = [Line.of(source) for source in sources if source["facet"] == "name"]
    subjects = {source["key"]: source["heading"] for source in sources}
    found = {part: _of_part(reading, part, subjects) for part in reading.parts}
    for run in _possible_names(reading):
        parts, lines = _named_in(run, names)
        if len(parts) > 1 or any(part.maker for part in parts):
            found[parts[0]] = _of_name(reading, parts, lines)
            for part in parts[1:]:
                del found[part]
        elif parts and len(reading.parts) == 1:  # a thing first, but also somebody's surname
            found[parts[0]].names.extend(lines)
    says_more = any(u.kind != "word" or u.also or u.names for u in found.values())
    return list(found.values()) if says_more or reading.small_words else []


def _of_part(reading: Reading, part: Part, subjects: dict[str, str]) -> Understood:
    rest = reading.without(part)
    if part.period:
        ends = {"year_from": part.period.start, "year_to": part.period.end}
        years = {name: [str(year)] for name, year in ends.items() if year is not None}
        return Understood("period", part.text, part.period.label(reading.language), rest, years)
    if kind := part.kind:
        chosen = {kind.facet: [*kind.codes, *kind.wider]}
        return Understood(kind.facet, part.text, kind.label(reading.language), rest, chosen)
    others = part.close(Closeness.TRANSLATION, Closeness.SYNONYM, Closeness.NARROWER)
    also = dict.fromkeys(other.text for other in others if part.key not in other.forms)
    headings = [subjects[key] for key in dict.fromkeys(_subject_keys(part)) if key in subjects]
    chosen = {"subject": headings} if headings else {}
    return Understood("word", part.text, part.text, rest, chosen, list(also)[:_MOST_WORDS_SHOWN])


def _named_in(run: list[Part], names: list[Line]) -> tuple[list[Part], list[Line]]:
    """The most parts that one heading has, and the names that have them, most used first."""
    best: list[Part] = []
    lines: dict[str, Line] = {}
    forms = {part: set(name_forms(part)) for part in run}
    for line in names:
        words, surname = set(index_name(line.heading).split()), surname_tokens(line.heading)
        parts = [part for part in run if _has(part, forms[part], words)]
        if not any(forms[part].intersection(surname) for part in parts):
            continue
        if len(parts) > len(best):
            best, lines = parts, {}
        if parts == best:
            lines.setdefault(line.value, _accepted(line))
    if not best and len(run) == 1 and run[0].maker >= Maker.AS_ANY_NAME:  # `Hokusai`
        known_as = [line for line in names if forms[run[0]] & set(index_name(line.heading).split())]
        if len({line.value for line in known_as}) == 1:
            line = known_as[0]
            return run, [_accepted(line)]
    return best, sorted(lines.values(), key=lambda line: -line.count)[:_MOST_NAMES]


def _accepted(line: Line) -> Line:
    return replace(line, heading=line.see or line.heading, see=None)


def _has(part: Part, forms: set[str], words: set[str]) -> bool:
    if part.words[0].surname:  # initials
        return all(any(word.startswith(letter) for word in words) for letter in part.key)
    if len(part.words) > 1:
        return all(word.optional or not words.isdisjoint(word.spellings) for word in part.words)
    return not forms.isdisjoint(words)


def _of_name(reading: Reading, parts: list[Part], lines: list[Line]) -> Understood:
    text = reading.typed[parts[0].start : parts[-1].start] + parts[-1].text
    is_one = lines[0].count >= _DOMINANT * sum(line.count for line in lines)
    label = _QUALIFIER.sub("", lines[0].heading)
    values = [line.value[: limits.FILTER_CHARACTERS] for line in (lines[:1] if is_one else lines)]
    shown = label if is_one else text[:1].upper() + text[1:]
    return Understood("name", text, shown, reading.without(*parts), {"name": values}, names=lines)
