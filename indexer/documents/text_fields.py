"""The fields that words are searched in. Each holds finished tokens from `analyzers`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from msgspec.structs import astuple

from analyzers.index_text import GAP, index_heading, index_name, index_text
from catalog import codes
from catalog.record import Graphic, Record
from catalog.unimarc.terms import as_heading, publisher_headings

# Every field is copied into one of these two, which a plain word is looked up in.
COMMON_WORDS = "words"
PROPER_NAMES = "proper"

# "Unknown", "mixed" and "other" describe the coding, not the object.
_NO_LABEL = ("u", "v", "z", "uu", "vv", "zz")


@dataclass(frozen=True)
class TextField:
    """`prefixes` search it from the box (`title:`). Proper names are never inflected."""

    name: str
    tokens: Callable[[Record], list[str]]
    prefixes: tuple[str, ...] = ()
    is_proper: bool = False

    @property
    def catch_all(self) -> str:
        return PROPER_NAMES if self.is_proper else COMMON_WORDS


@lru_cache(maxsize=5_000)
def _labels(graphic: Graphic) -> str:
    telling = [pair for pair in graphic.codes if pair[1].rpartition(".")[2] not in _NO_LABEL]
    labels = (codes.label(*code, language) for code in telling for language in codes.LANGUAGES)
    return GAP.join(map(index_text, labels))


def _other_words(record: Record) -> list[str]:
    areas, date = record.areas, record.date
    texts = [areas.edition, areas.specific, areas.series]
    texts += [note.text for note in record.all_notes if note.text != note.url]
    texts += astuple(record.other_script) if record.other_script else ()
    texts += [text for h in record.holdings for text in (h.inventory, h.former_shelfmark, h.place)]
    texts += [number.number for number in record.numbers]
    texts += [*record.classes, *(link.sequence for link in record.sets[-1:])]
    elements = (*record.other_titles, *record.responsibility)
    if len(areas.title) > len(record.title) + sum([len(text) + 3 for text in elements]):
        texts.append(areas.title)  # it has elements that no field below holds
    found = [index_text(areas.physical), _labels(record.graphic)]
    found += [index_text(text) for text in texts if text]
    if (
        date.start is not None
        and date.start == date.end
        and str(date.start) not in areas.publication
    ):
        found.append(str(date.start))
    return found


def _terms(record: Record, attribute: str) -> list[str]:
    terms = getattr(record, attribute)
    return [index_heading(text) for term in terms for text in (term.text, *term.variants)]


def _statements(texts: tuple[str, ...]) -> list[str]:
    return [index_heading(text) for text in texts if as_heading(text)]


def _publishers(record: Record) -> list[str]:
    return _statements(tuple(dict.fromkeys((*record.publishers, *publisher_headings(record)))))


def _devices(record: Record) -> list[str]:
    texts = ((d.description, d.citation, d.motto, d.id, *d.keywords) for d in record.devices)
    return [index_heading(text) for device in texts for text in device if text]


TITLE = ("title", "titolo")
NAME = ("name", "nome", "author", "autore")

TEXT_FIELDS = (
    TextField("title", lambda r: [index_text(r.title)], TITLE),
    TextField("other_title", lambda r: [index_text(text) for text in r.other_titles], TITLE),
    TextField("variant_title", lambda r: [index_text(v.title) for v in r.variant_titles], TITLE),
    TextField("names", lambda r: [index_name(name.heading) for name in r.names], NAME, True),
    TextField(
        "variant_names",
        lambda r: [index_name(v.heading) for name in r.names for v in name.variants],
        NAME,
        True,
    ),
    TextField("subjects", lambda r: _terms(r, "subjects"), ("subject", "soggetto")),
    TextField(
        "places",
        lambda r: _terms(r, "places") + _statements(r.publication_places),
        ("place", "luogo"),
        True,
    ),
    TextField("publishers", _publishers, ("publisher", "editore"), True),
    TextField(
        "series_titles",
        lambda r: [index_heading(link.title) for link in (*r.series, *r.sets)],
        ("series", "collana", "collezione", "serie"),
    ),
    TextField(
        "shelfmarks",
        lambda r: [index_text(h.shelfmark) for h in r.holdings if h.shelfmark],
        ("shelfmark", "collocazione"),
        True,
    ),
    TextField(
        "repertories",
        lambda r: [index_text(citation.text) for citation in r.repertories],
        ("repertory", "repertorio"),
        True,
    ),
    TextField(
        "fingerprints",
        lambda r: [*map(index_text, r.fingerprints)],
        ("fingerprint", "impronta"),
        True,
    ),
    TextField("devices", _devices, ("device", "marca")),
    TextField(COMMON_WORDS, _other_words),
    TextField(
        PROPER_NAMES,
        lambda r: [*map(index_name, r.responsibility), index_heading(r.areas.publication)],
        is_proper=True,
    ),
)
