"""Where a query's words stand in a record: highlights, and the variant that made the hit."""

from collections.abc import Iterator
from dataclasses import dataclass

from analyzers.index_text import index_name
from analyzers.word_forms import ABBREVIATED_SAINT, SAINT_ABBREVIATIONS, inflections
from analyzers.words import cut_chunk, joined
from catalog.record import Record
from discovery.query.compiler import words_of
from discovery.query.tree import Prefix, Query, Words, texts
from discovery.query.understanding.evidence import Meanings
from discovery.query.understanding.parts import Reading

Span = tuple[int, int]
_KIND_OF_NATURE = {"P": "parallel_title", "A": "uniform_title", "T": "contained_title"}


@dataclass(frozen=True)
class Variant:
    """`heading` is the accepted form that the variant stands for."""

    kind: str
    text: str
    heading: str


@dataclass(frozen=True)
class _Wanted:
    forms: frozenset[str]
    is_prefix: bool

    def is_in(self, tokens: str) -> bool:
        """`tokens` has a space at each end."""
        end = "" if self.is_prefix else " "
        return any(f" {form}{end}" in tokens for form in self.forms)


class Matcher:
    def __init__(self, query: Query, reading: Reading | None = None) -> None:
        self._meanings = Meanings(reading) if reading else None
        small = reading.small_words if reading else ()
        self._wanted: list[_Wanted] = []
        self._ideographs: list[str] = []
        self._spans_of_chunk: dict[str, list[Span]] = {}
        for leaf in texts(query):
            words = [
                word for word in words_of(leaf.text) if not word.optional and word not in small
            ]
            for word in words:
                is_prefix = isinstance(leaf, Prefix) and word is words[-1]
                forms = set(word.spellings)
                if isinstance(leaf, Words) and leaf.scope != "name":
                    forms.update(inflections(word.token))
                self._wanted.append(
                    _Wanted(frozenset([word.token] if is_prefix else forms), is_prefix)
                )
                if not word.token.isascii():
                    self._ideographs.append(word.text)
        self._forms = {form for wanted in self._wanted for form in wanted.forms}
        if self._meanings:
            self._forms |= self._meanings.single_words
        self._prefixes = tuple(
            f for wanted in self._wanted if wanted.is_prefix for f in wanted.forms
        )

    def highlights(self, text: str) -> list[Span]:
        """Offsets in `text`, in characters, in order and never overlapping."""
        if not self._wanted or not text:
            return []
        spans: list[Span] = []
        found = [*self._word_spans(text), *self._ideograph_spans(text)]
        for start, end in sorted(found + (self._meanings.spans(text) if self._meanings else [])):
            if spans and start <= spans[-1][1]:
                spans[-1] = (spans[-1][0], max(end, spans[-1][1]))
            else:
                spans.append((start, end))
        return spans

    def _word_spans(self, text: str) -> Iterator[Span]:
        at = 0
        for chunk in text.split(" "):
            # The hits of one search share most of their words.
            if (spans := self._spans_of_chunk.get(chunk)) is None:
                spans = self._spans_of_chunk[chunk] = list(self._chunk_spans(chunk))
            for start, end in spans:
                yield at + start, at + end
            at += len(chunk) + 1

    def _chunk_spans(self, chunk: str) -> Iterator[Span]:
        words = cut_chunk(chunk)
        if len(words) > 1 and joined(words) in self._forms:
            yield words[0].start, words[-1].end
        for start, end, token in words:
            is_saint = token in SAINT_ABBREVIATIONS and ABBREVIATED_SAINT in self._forms
            if is_saint or token in self._forms or token.startswith(self._prefixes):
                yield start, end

    def _ideograph_spans(self, text: str) -> Iterator[Span]:
        for word in self._ideographs:
            at = text.find(word)
            while at >= 0:
                yield at, at + len(word)
                at = text.find(word, at + len(word))

    def variant(self, record: Record) -> Variant | None:
        """What made the hit, when the typed words did not: a variant form, or another word."""
        if variant := self._variant_form(record):
            return variant
        pairs = self._meanings.found_through(record) if self._meanings else []
        if not pairs:
            return None
        typed, found = (", ".join(words) for words in zip(*pairs, strict=True))
        return Variant("other_word", found, typed)

    def _variant_form(self, record: Record) -> Variant | None:
        """The variant that has most of the words that the record's own headings lack."""
        variants = list(_variants(record)) if self._wanted else []
        if not variants:
            return None
        own = _tokens(" ; ".join(_own_texts(record)))
        lacking = [wanted for wanted in self._wanted if not wanted.is_in(own)]

        def coverage(variant: Variant) -> tuple[int, int]:
            tokens = _tokens(variant.text)
            return sum(w.is_in(tokens) for w in lacking), sum(w.is_in(tokens) for w in self._wanted)

        best = max(variants, key=coverage) if lacking else None
        return best if best and coverage(best)[0] else None


def _tokens(text: str) -> str:
    return f" {index_name.__wrapped__(text)} "


def _own_texts(record: Record) -> Iterator[str]:
    # Not the statement of responsibility: a pseudonym there is what the reader wants explained.
    yield from (record.title, *record.other_titles, record.areas.physical, record.date.text)
    yield from (name.heading for name in record.names)
    yield from (term.text for term in (*record.subjects, *record.places))
    yield from record.publishers


def _variants(record: Record) -> Iterator[Variant]:
    for name in record.names:
        yield from (Variant("variant_name", form.heading, name.heading) for form in name.variants)
    for title in record.variant_titles:
        yield Variant(_KIND_OF_NATURE.get(title.nature, "variant_title"), title.title, record.title)
    for kind, terms in (("variant_place", record.places), ("variant_subject", record.subjects)):
        yield from (Variant(kind, text, term.text) for term in terms for text in term.variants)
