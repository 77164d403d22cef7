"""Fetch the records worth comparing with a draft, by several routes in one round trip."""

from collections.abc import Iterable

from analyzers.index_text import whole_text_key
from analyzers.numerals import roman_numeral
from analyzers.sort_keys import part_order
from analyzers.spellings import other_spellings
from analyzers.word_forms import inflections
from analyzers.words import fold_word
from catalog.record import Record
from catalog.repertories import place_keys
from discovery.duplicates.fields.sets import numbering
from discovery.duplicates.fields.sizes import tolerance
from discovery.duplicates.verdicts.profile import Profile
from discovery.duplicates.wording.spelling import modern
from discovery.duplicates.wording.terms import Term, significant, terms_of
from discovery.duplicates.wording.translation import translations_of
from discovery.duplicates.wording.vocabulary import Vocabulary
from discovery.query.clauses import all_of, any_of, between, overlapping, terms, worth
from indexer.documents.flatten import Exact, stored_record
from indexer.documents.text_fields import COMMON_WORDS, PROPER_NAMES
from indexer.engine.connection import Json
from indexer.engine.store import Part, Store

_BY_TITLE, _BY_MAKER, _BY_OBJECT, _BY_NUMBER = 12, 8, 5, 3
_MOST_WORDS, _MOST_WORDS_BY_MAKER = 10, 30
_MOST_GUESSES, _MOST_TRANSLATIONS = 3, 80
_LARGEST_ROMAN = 100
_TITLE_FIELDS = ["title", "other_title", "variant_title"]


def word_counts(store: Store, tokens: Iterable[str]) -> Vocabulary:
    """Read from the index's own dictionary, through a document that is not stored."""
    asked = set(tokens)
    body = {"doc": {COMMON_WORDS: " ".join(sorted(asked))}, "fields": [COMMON_WORDS]}
    path = f"/{store.index('records').partition(',')[0]}/_termvectors"  # it takes one index
    options = {"term_statistics": "true", "positions": "false", "offsets": "false", "routing": "0"}
    found = store.request("POST", path, body, **options)["term_vectors"].get(COMMON_WORDS, {})
    counts = {token: entry.get("doc_freq", 0) for token, entry in found.get("terms", {}).items()}
    records = found.get("field_statistics", {}).get("doc_count", 0)
    return Vocabulary(dict.fromkeys(asked, 0) | counts, max(records, 0))


def find_candidates(store: Store, draft: Profile, vocabulary: Vocabulary) -> list[Record]:
    name, size, date, series = _name(draft), _size(draft), _date(draft), _series(draft)
    number = _number(draft)
    clues = [(4, name), (4, size), (2, date), (3, series), (3, number)]
    boosts = [worth(score, clause) for score, clause in clues if clause] + _exact_size(draft)
    translated = _translated(draft)
    titled = _title(draft, vocabulary) + ([] if name else translated)
    routes: list[tuple[Json, int]] = [({"must": [any_of(titled)], "should": boosts}, _BY_TITLE)]
    if name:
        # One maker's titles are few, so all the words count, and those of a series among them.
        words = _words(draft, vocabulary, _MOST_WORDS_BY_MAKER)
        titles = {"multi_match": {"query": words, "fields": _TITLE_FIELDS, "tie_breaker": 0.5}}
        in_series = {"match": {"series_titles": {"query": words, "boost": 0.7}}}
        wanted = any_of([titles, in_series, *translated])
        routes.append(({"filter": [name], "must": [wanted], "should": boosts}, _BY_MAKER))
    if (name and (size or date)) or (size and date):
        # For a retitled print, or a short title with a slip in it.
        required = [name, size or date] if name else [size, date]
        routes.append(({"filter": required, "should": boosts}, _BY_OBJECT))
    if number and (series or name):
        routes.append(({"filter": [series or name, number], "should": boosts}, _BY_NUMBER))
    if proofs := _proofs(draft):
        routes.append(({"filter": [terms("exact", proofs)], "should": boosts}, _BY_NUMBER))
    shape = {"_source": ["record"], "track_total_hits": False}
    searches: list[tuple[Part, Json]] = [
        ("records", shape | {"query": {"bool": query}, "size": most + bool(draft.id)})
        for query, most in routes
    ]
    hits = {h["_id"]: h for answer in store.search_many(searches) for h in answer["hits"]["hits"]}
    return [stored_record(hit["_source"]) for key, hit in hits.items() if key != draft.id]


def _proofs(draft: Profile) -> list[str]:
    cited = [Exact.CITATION + key for citation in draft.citations for key in place_keys(citation)]
    return cited + [Exact.FINGERPRINT + groups.casefold() for groups in draft.fingerprints]


def _rarest(draft: Profile, vocabulary: Vocabulary, most: int) -> list[Term]:
    every = dict.fromkeys(significant(draft.titles.whole))
    return sorted(every, key=lambda term: vocabulary.count(term.token))[:most]


def _words(draft: Profile, vocabulary: Vocabulary, most: int) -> str:
    forms = {form for term in _rarest(draft, vocabulary, most) for form in _forms(term)}
    for variant in draft.titles.variants[:2]:
        forms.update(term.token for term in significant(terms_of(variant))[:5])
    return " ".join(sorted(form for form in forms if vocabulary.count(form)))


def _title(draft: Profile, vocabulary: Vocabulary) -> list[Json]:
    words, known = _rarest(draft, vocabulary, _MOST_WORDS), _words(draft, vocabulary, _MOST_WORDS)
    key = whole_text_key(draft.titles.text)
    kinds = (Exact.TITLE, Exact.FILING_TITLE, Exact.VARIANT_TITLE)
    clauses = [
        {"multi_match": {"query": known, "fields": _TITLE_FIELDS, "tie_breaker": 0.5}},
        worth(4, terms("exact", [kind + key for kind in kinds])),
    ]
    # Guessing is slow, and needless while several other words are right.
    doubtful = [term for term in words if term.abbreviated or not vocabulary.count(term.token)]
    if len(words) - len(doubtful) < 3:
        guesses = (_guess(term) for term in doubtful if len(term.token) > 2)
        clauses += [worth(5, guess) for guess in guesses][:_MOST_GUESSES]
    return clauses


def _forms(term: Term) -> list[str]:
    forms = [term.token, *inflections(term.token), modern(term.token)]
    if term.number is None:
        return forms + [word for word in other_spellings(term.token) if " " not in word]
    roman = [fold_word(roman_numeral(term.number))] if 1 < term.number < _LARGEST_ROMAN else []
    return [*forms, str(term.number), *roman]


def _translated(draft: Profile) -> list[Json]:
    found = translations_of(draft.titles.whole)[:_MOST_WORDS]
    words = sorted({word for _, phrases in found for phrase in phrases for word in phrase})
    query = {"query": " ".join(words[:_MOST_TRANSLATIONS]), "fields": _TITLE_FIELDS, "boost": 0.6}
    return [{"multi_match": query}] if words else []


def _guess(term: Term) -> Json:
    if term.abbreviated:
        return any_of({"prefix": {field: term.token}} for field in _TITLE_FIELDS[:2])
    near = {"value": term.token, "fuzziness": 1 + (len(term.token) > 8), "max_expansions": 10}
    near["prefix_length"] = 2 * (len(term.token) > 8)
    return any_of({"fuzzy": {field: near}} for field in _TITLE_FIELDS[:2])


def _name(draft: Profile) -> Json | None:
    """Any surname. In direct order that is most likely the last word."""
    words: list[str] = []
    for agent in draft.responsibility.agents[:4]:
        spelt_out = [term.token for term in agent.person.words if len(term.token) > 1]
        words += sorted(agent.person.surname) or spelt_out[-1:]
    if not words:
        stated = significant(terms_of(draft.responsibility.statement))
        words = [term.token for term in stated if len(term.token) > 3][:6]
    return terms(PROPER_NAMES, words) if words else None


def _size(draft: Profile) -> Json | None:
    def near(field: str, side: int) -> Json:
        slack = tolerance(side, draft.sizes.slack)
        return between(field, side - slack, side + slack)

    sizes = draft.sizes.images or filter(None, [draft.sizes.sheet])
    sides = [(size.height, size.width) for size in sizes if size.width]
    both_ways = [pair for height, width in sides for pair in ((height, width), (width, height))]
    fits = [all_of([near("height", height), near("width", width)]) for height, width in both_ways]
    return any_of(fits) if fits else None


def _exact_size(draft: Profile) -> list[Json]:
    sides = [side for size in draft.sizes.images for side in (size.height, size.width) if side]
    return [worth(1, {"terms": {field: sides}}) for field in ("height", "width") if sides]


def _date(draft: Profile) -> Json | None:
    return None if draft.date.start is None else overlapping(draft.date.start, draft.date.end)


def _series(draft: Profile) -> Json | None:
    nearest = draft.belonging.memberships[:1]
    words = [term.token for member in nearest for term in significant(member.title)]
    query = {"query": " ".join(words[:_MOST_WORDS]), "minimum_should_match": "3<-1"}
    return {"match": {"series_titles": query}} if words else None


def _number(draft: Profile) -> Json | None:
    typed = "".join(member.number for member in draft.belonging.memberships[:1])
    if not numbering(typed):
        return None
    return terms("part_order", [part_order(typed), part_order(" ".join(numbering(typed)))])
