"""What an understood query matches. Each part matches its own words too, so nothing is lost."""

from collections.abc import Iterable, Sequence

from discovery.query.clauses import MATCH_NONE, all_of, any_of, none_of, overlapping, terms
from discovery.query.compiler import Compiler
from discovery.query.understanding.parts import Closeness, OtherWord, Part, Reading
from indexer.documents.text_fields import COMMON_WORDS, PROPER_NAMES
from indexer.engine.connection import Json

# Where a record says what it shows.
SHOWING = ("title", "subjects")


def understood_clause(reading: Reading) -> Json:
    parts = [part_clause(reading, part) for part in reading.parts if part.required]
    return all_of([*parts, *map(Compiler().compile, reading.rest)])


def part_clause(reading: Reading, part: Part) -> Json:
    typed = [word for word in part.words if not word.optional]
    ways = Compiler().ways(typed[0]) if len(typed) == 1 else [all_of(map(Compiler().word, typed))]
    if part.only_with:
        said = (Compiler().word(word) for word in part.only_with if not word.optional)
        return any_of([all_of([any_of(ways), *said]), having([PROPER_NAMES], [as_typed(part)])])
    ways.append(having([COMMON_WORDS], part.others))
    for field in sorted({other.also_in for other in part.others} - {""}):
        ways.append(having([field], (other for other in part.others if other.also_in == field)))
    if part.kind:
        ways.append(terms(part.kind.facet, part.kind.codes + part.kind.wider))
    if part.period:
        ways.append(overlapping(part.period.start, part.period.end))
    if part.frame:
        shown = reading.parts[reading.parts.index(part) + 1]
        ways.append(having(SHOWING, [as_typed(shown), *shown.others]))
    return any_of(way for way in ways if way != MATCH_NONE)


def as_typed(part: Part) -> OtherWord:
    """A false friend counts only in the language in which it was read."""
    spellings = part.words[0].spellings if len(part.words) == 1 else (part.key,)
    typed = OtherWord(part.text, spellings, Closeness.SAME_WORD)
    own = part.close(Closeness.SAME_WORD)
    risky = next((other for other in own if part.key in other.false_friends), None)
    return risky._replace(forms=spellings) if risky else typed


def having(fields: Sequence[str], others: Iterable[OtherWord]) -> Json:
    """Any form of these words in any of these fields."""
    by_foreign: dict[str, dict[str, None]] = {}
    for other in others:
        for form in other.forms:
            foreign = other.foreign if form in other.false_friends else ""
            by_foreign.setdefault(foreign, {})[form] = None
    clauses = []
    for foreign, forms in by_foreign.items():
        single = [form for form in forms if " " not in form]
        found = [terms(field, single) for field in fields if single]
        found += [{"match_phrase": {f: form}} for form in forms if " " in form for f in fields]
        if foreign:
            found = [all_of([any_of(found), none_of(terms("language", [foreign]))])]
        clauses += found
    return any_of(clauses)
