"""Which of a query's other words a record has: for highlights, and to say what made the hit."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from analyzers.index_text import index_heading
from analyzers.word_forms import inflections
from analyzers.words import chunks, fold_ascii, joined
from catalog import codes
from catalog.record import Record
from discovery.query.understanding.parts import Closeness, Part, Reading
from indexer.documents.facets import FACETS


class _Sought(NamedTuple):
    """Forms have a space at each end. `others` are the closest first."""

    part: Part
    own: list[str]
    others: list[str]


class Meanings:
    def __init__(self, reading: Reading) -> None:
        self._language = reading.language
        self._sought = [_sought(part) for part in reading.parts if part.others or part.kind]
        forms = {form for part in reading.parts for other in part.others for form in other.forms}
        self.single_words = {form for form in forms if " " not in form}
        phrases = sorted(forms - self.single_words, key=len, reverse=True)
        pattern = "|".join(phrase.replace("'", "").replace(" ", " {1,2}") for phrase in phrases)
        self._phrases = re.compile(rf"\b(?:{pattern})\b") if phrases else None

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Where the other words that are phrases stand."""
        if not self._phrases:
            return []
        folded = fold_ascii(text.encode("ascii", "replace").decode())
        return [found.span() for found in self._phrases.finditer(folded)]

    def found_through(self, record: Record) -> list[tuple[str, str]]:
        """Each typed term that the record lacks, with the record's word for it."""
        title = f" {index_heading(record.title)} " if self._sought else ""
        # Most hits have the typed words in their title, and their other texts need no analysis.
        if all(any(form in title for form in sought.own) for sought in self._sought):
            return []
        texts = [(text, f" {index_heading(text)} ") for text in _texts(record) if text]
        whole = "|".join(tokens for _, tokens in texts)
        pairs = []
        for part, own, others in self._sought:
            if any(form in whole for form in own):
                continue
            if part.kind and (coded := self._label(part, record)) is not None:
                pairs += [(part.text, coded)] if coded else []
            elif form := next((form for form in others if form in whole), ""):
                text = next(text for text, tokens in texts if form in tokens)
                pairs.append((part.text, _as_written(text, form.strip())))
        return pairs

    def _label(self, part: Part, record: Record) -> str | None:
        """The label of the record's code: empty if the kind itself says it, None without a code."""
        assert part.kind
        facet, first, wider, entry, _ = part.kind
        read_codes = FACETS[facet].codes
        own = read_codes(record) if read_codes else ()
        code = next((code for code in first + wider if code in own), None)
        if code is None:
            return None
        label = codes.label(facet, code, self._language)
        is_said = len(first) == 1 and code in first and not part.kind.by_words_too
        return "" if is_said or any(label == term.text for term in entry.terms) else label


def _sought(part: Part) -> _Sought:
    own = [part.key, *(form for other in part.close(Closeness.SAME_WORD) for form in other.forms)]
    if len(part.words) == 1:
        own += [*part.words[0].spellings, *(() if part.is_known else inflections(part.key))]
    others = (form for other in part.others for form in other.forms if form not in own)
    return _Sought(part, [f" {form} " for form in own], [f" {form} " for form in others])


def _texts(record: Record) -> Iterator[str]:
    yield from (record.title, *record.other_titles)
    yield from (term.text for term in record.subjects)
    yield from (title.title for title in record.variant_titles)
    yield from (link.title for link in (*record.sets, *record.series))
    yield from (name.heading for name in record.names)
    yield from (term.text for term in record.places)
    yield from (*record.responsibility, record.areas.publication)
    yield from (note.text for note in record.all_notes)


def _as_written(text: str, form: str) -> str:
    cut = list(chunks(text))
    words, length = [word for chunk in cut for word in chunk], form.count(" ") + 1
    for at in range(len(words)):
        run = words[at : at + length]
        if " ".join(word.token for word in run) == form:
            return text[run[0].start : run[-1].end]
    return next((text[c[0].start : c[-1].end] for c in cut if joined(c) == form), text)
