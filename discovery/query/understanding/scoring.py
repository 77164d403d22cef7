"""How an understood query ranks, below the exact titles and codes that always come first.

Several plain words that all stand in a title are someone looking for that title, so the literal
tiers lead. Otherwise each part earns points for how surely a record has what it means.
"""

from collections.abc import Iterable, Iterator

from analyzers.spellings import number_of
from analyzers.word_forms import inflections
from discovery.query.clauses import (
    MATCH_NONE,
    all_of,
    any_of,
    between,
    none_of,
    overlapping,
    terms,
    worth,
)
from discovery.query.compiler import TITLE_OR_NAME, Compiler
from discovery.query.tree import SCOPES
from discovery.query.understanding.matching import SHOWING, as_typed, having
from discovery.query.understanding.parts import Closeness, Maker, OtherWord, Part, Reading
from discovery.query.understanding.periods import Period
from indexer.documents.flatten import Exact
from indexer.documents.text_fields import COMMON_WORDS, PROPER_NAMES
from indexer.engine.connection import Json

Tier = tuple[float, Json]

OWN_WORK = 750
# A quarter of a point is exact in binary, and the points of nine parts stay under every tier.
_POINT = 0.25
_OTHER_TITLES = ("other_title", "variant_title", "series_titles")


def lowest_literal_tier(reading: Reading) -> int:
    """Literal tiers below this one give way to the points."""
    plain = [part for part in reading.parts if not part.is_coded and part.required]
    coded = [part for part in reading.parts if part.is_coded]
    if not reading.parts:
        return 400
    if not plain or any(part.maker == Maker.ASKED_FOR for part in plain):
        return 600 if len(plain) > 1 else OWN_WORK
    if coded:
        is_general = any(part.is_plural or part.period for part in coded)
        return 700 if is_general and len(plain) == 1 else 600
    if len(plain) > 1 or not plain[0].is_known:
        return 400
    return 700 if len(reading.words) > len(plain[0].words) else OWN_WORK


def own_work_tiers(reading: Reading, in_title_or_names: Json | None) -> Iterator[Tier]:
    """An artist's works come before those whose title mentions the artist."""
    runs = reading.runs
    if len(runs) == 1 and len(runs[0]) == len(reading.parts):
        if (own := _made_by(runs[0])) != MATCH_NONE:
            yield OWN_WORK, own
            if reading.small_words and all(part.maker != Maker.ASKED_FOR for part in runs[0]):
                yield OWN_WORK + 5, all_of([own, _as_said(reading)])
        if all(part.maker >= Maker.AS_ANY_NAME for part in runs[0]):
            yield OWN_WORK - 10, _in_names(runs[0])
    makers = [part for part in reading.parts if part.maker]
    if makers and len(reading.parts) > 1 and in_title_or_names:
        yield 650, all_of([in_title_or_names, _surnames(makers)])


def points(reading: Reading) -> Json:
    earned = [clause for part in reading.parts for clause in _of_part(part)]
    earned += [_best([(60, _made_by(run))]) for run in reading.runs if len(run) > 1]
    if reading.small_words:
        earned.append(_best([(3, _as_said(reading))]))
    return any_of(earned)


def _as_said(reading: Reading) -> Json:
    """Even the small words are in the title or the names."""
    return all_of(map(Compiler(TITLE_OR_NAME, inflect=False).word, reading.words))


def _best(tiers: Iterable[Tier]) -> Json:
    kept = [worth(score * _POINT, clause) for score, clause in tiers if clause != MATCH_NONE]
    return {"dis_max": {"queries": kept}} if len(kept) > 1 else any_of(kept)


def _of_part(part: Part) -> Iterator[Json]:
    typed = as_typed(part)
    if part.period:
        yield _best(_of_period(part.period))
    elif part.kind:
        codes = [(48, terms(part.kind.facet, part.kind.codes))]
        codes += [(44, terms(part.kind.facet, part.kind.wider))] if part.kind.wider else []
        yield _best([*codes, (20, having(SHOWING, part.others))])
    else:
        yield from _of_word(part, typed)
        return
    yield _best([(1, having(["title"], [typed, *part.others]))])


def _of_period(period: Period) -> Iterator[Tier]:
    """A date within the period, before a vague one that merely overlaps it."""
    start, end, heart = period

    def within(first: int | None, last: int | None) -> Json:
        return all_of([between("year_from", first, last), between("year_to", None, last)])

    if heart:
        yield 50, within(*heart)
    yield 48, within(start, end)
    yield 40, overlapping(start, end)


def _of_word(part: Part, typed: OtherWord) -> Iterator[Json]:
    same, spelt, translated, synonyms, narrower = map(part.close, Closeness)
    same += spelt
    if not part.is_known and len(part.words) == 1:
        same.append(OtherWord("", inflections(part.key), Closeness.SAME_WORD))
    main = [typed, *same, *translated]
    # In an English record, `Leone` is a name and `neue` is not `neve`.
    foreign = {other.foreign for other in part.close(Closeness.SAME_WORD)}
    foreign = foreign if foreign == {"eng"} and translated else set()

    def in_its_language(clause: Json) -> Json:
        is_moot = not foreign or clause == MATCH_NONE
        return clause if is_moot else all_of([clause, none_of(terms("language", foreign))])

    tiers: list[Tier] = [
        (46, in_its_language(having(["title"], [typed]))),
        (45, in_its_language(having(["title"], same))),
        (43, having(["title"], translated)),
        (40, having(["title"], [typed, *same]) if foreign else MATCH_NONE),
        (35, having(["subjects", *_OTHER_TITLES], main)),
        (30, having(SHOWING, synonyms)),
        (22, having(SHOWING, narrower)),
        (34 if part.maker else 12, _in_names([part])),
        (8, having([COMMON_WORDS, PROPER_NAMES], [typed])),
    ]
    if part.maker:
        tiers.append((60, _surnames([part])))
    yield _best(tiers)
    # Title and subject together: the picture is of a cat, not of the Cat and Fiddle inn.
    yield _best([(6, having(["subjects"], main))])


def _as_names(part: Part) -> list[OtherWord]:
    if number_of(part.text):  # `IX` is not an engraver called Nove
        return []
    return [other for other in part.others if other.also_in == PROPER_NAMES]


def name_forms(part: Part) -> list[str]:
    """The tokens that a heading may have for a part, if it is a name."""
    others = (form for other in _as_names(part) for form in other.forms)
    spelt = (form for word in part.words for form in word.spellings)
    return [form.replace(" ", "") for form in (*spelt, *others)]


def _surnames(parts: Iterable[Part]) -> Json:
    return terms("exact", [Exact.MAKER + form for part in parts for form in name_forms(part)])


def _in_names(parts: Iterable[Part]) -> Json:
    def clause(part: Part) -> Json:
        if len(part.words) == 1 and not part.words[0].surname:
            return any_of(terms(field.name, name_forms(part)) for field in SCOPES["name"])
        return all_of(Compiler().word(word, "name") for word in part.words if not word.optional)

    return all_of(map(clause, parts))


def _made_by(run: list[Part]) -> Json:
    if len(run) == 1:
        return _surnames(run) if run[0].maker else MATCH_NONE
    return all_of([_in_names(run), _surnames(run)])
