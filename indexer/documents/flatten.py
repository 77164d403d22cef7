"""From a record to its document in the `records` index, and back."""

from enum import StrEnum
from functools import lru_cache

import msgspec

from analyzers.index_text import GAP, code_key, literal_key, surname_tokens, whole_text_key
from analyzers.sort_keys import list_order, part_order, text_key
from catalog import isbd
from catalog.exports import credits
from catalog.record import Authority, Record
from catalog.repertories import place_keys
from catalog.unimarc.antiquarian import fingerprint_keys
from catalog.unimarc.terms import as_heading
from indexer.documents.facets import FACETS, Entry, name_in_role
from indexer.documents.lines import LINE_LISTS, LONGEST_LINE, LONGEST_ORDER, SEPARATOR, shelf_key
from indexer.documents.text_fields import TEXT_FIELDS
from indexer.engine.connection import Json

OPEN_END = 9999

_CODED_FACETS = [(facet.name, facet.codes) for facet in FACETS.values() if facet.codes]
_name_order = lru_cache(maxsize=8_000)(list_order)
_encode = msgspec.json.Encoder().encode
_decode_record = msgspec.json.Decoder(Record).decode
_decode_authority = msgspec.json.Decoder(Authority).decode


class Exact(StrEnum):
    """What a term of the `exact` field stands for, as its first letter."""

    DESCRIPTION = "d"
    TITLE = "t"
    FILING_TITLE = "f"
    VARIANT_TITLE = "v"
    IDENTIFIER = "i"
    SHELFMARK = "s"
    FORMER_IDENTIFIER = "m"
    CITATION = "c"
    REPERTORY = "r"
    FINGERPRINT = "p"
    TRANSCRIBED_PUBLISHER = "e"
    MAKER = "n"


def stored_record(source: Json) -> Record:
    return _decode_record(source["record"])


def stored_authority(source: Json) -> Authority:
    return _decode_authority(source["authority"])


def to_stored(value: Record | Authority) -> str:
    return _encode(value).decode()


def flatten(record: Record, entries: list[Entry]) -> Json:
    """`entries` are the record's headings, which the caller counts too."""
    document: Json = {"record": to_stored(record)}
    for field in TEXT_FIELDS:
        if tokens := field.tokens(record):
            document[field.name] = GAP.join(tokens)
    for name, codes in _CODED_FACETS:
        if values := codes(record):
            document[name] = values
    for entry in entries:
        document.setdefault(entry.facet, []).append(entry.key)
    if "role" in document:
        roles = [name_in_role(name.value, role) for name in record.names for role in name.roles]
        document["name_role"] = roles
    document["exact"] = _exact_terms(record) + _ungrouped_publishers(
        record, document.get("publisher", [])
    )
    for listed in LINE_LISTS.values():
        if lines := listed.terms(record):
            document[listed.field] = lines
    _add_ranges(document, record)
    _add_orders(document, record)
    _add_links(document, record)
    if record.gathered:
        document |= picture_fields(record)
    return document


def picture_fields(record: Record) -> Json:
    return {"pictures": [picture.key for picture in record.gathered]}


def title_line_key(filing: str) -> str:
    return list_order(filing[:LONGEST_ORDER])


def _exact_terms(record: Record) -> list[str]:
    title = whole_text_key(record.title)
    terms = [
        Exact.DESCRIPTION + literal_key(isbd.description(record)),
        Exact.TITLE + title,
        Exact.IDENTIFIER + code_key(record.id),
    ]
    if " -" in f" {record.title}" or "(-" in record.title:
        terms.append(Exact.TITLE + literal_key(record.title))
    if (filing := whole_text_key(record.filing)) != title:
        terms.append(Exact.FILING_TITLE + filing)
    if record.other_titles:
        terms.append(Exact.TITLE + literal_key(" ".join((record.title, *record.other_titles))))
    terms += [Exact.VARIANT_TITLE + literal_key(v.title) for v in record.variant_titles]
    terms += [Exact.IDENTIFIER + code_key(number.number) for number in record.numbers]
    terms += [Exact.SHELFMARK + code_key(h.shelfmark) for h in record.holdings if h.shelfmark]
    terms += [Exact.IDENTIFIER + code_key(h.inventory) for h in record.holdings if h.inventory]
    for former in record.former_ids:
        terms += [Exact.FORMER_IDENTIFIER + former, Exact.IDENTIFIER + code_key(former)]
    for citation in record.repertories:
        terms += [Exact.CITATION + key for key in place_keys(citation)]
        terms += [Exact.REPERTORY + citation.key.replace(" ", "")] * bool(citation.number)
    terms += [Exact.FINGERPRINT + k for text in record.fingerprints for k in fingerprint_keys(text)]
    for name in record.names:
        if credits.had_a_hand(name):
            for heading in (name.heading, *(form.heading for form in name.variants)):
                terms += [Exact.MAKER + token for token in surname_tokens(heading)]
    return terms


def _ungrouped_publishers(record: Record, grouped: list[str]) -> list[str]:
    """A filter still finds a publisher as transcribed, though the facet has its authority."""
    keys = (FACETS["publisher"].key(as_heading(text)) for text in record.publishers)
    return [Exact.TRANSCRIBED_PUBLISHER + key for key in keys if key and key not in grouped]


def _add_ranges(document: Json, record: Record) -> None:
    date, size = record.date, record.size
    if date.start is not None:
        end = OPEN_END if date.end is None else date.end
        document["year_from"], document["year_to"] = date.start, end
        document["vagueness"] = 2 * (end - date.start) + date.uncertain
        if date.taken:
            document["taken_from"], document["taken_to"] = date.taken
            document["both_dates"] = " ".join(map(str, (*date.taken, date.start, end)))
    if size:
        document["height"] = size.height
        if size.width:
            document["width"] = size.width


def title_order(record: Record) -> str:
    """The whole title, then other title, date and identifier: SBN's 50 characters lose no order."""
    rest = ""
    if record.other_titles:
        rest = title_line_key(record.second_filing or text_key(" ".join(record.other_titles)))
    start = record.date.start or OPEN_END
    year = f"{start:04}" if start > 0 else f"-{OPEN_END + start:05}"
    return SEPARATOR.join((title_line_key(record.filing), rest, year, record.id))


def _add_orders(document: Json, record: Record) -> None:
    order = document["title_order"] = title_order(record)
    document["title_lines"] = _title_lines(record, order.partition(SEPARATOR)[0])
    document["name_order"] = _name_order(record.names[0].sort_key) if record.names else "~"
    shelves = (shelf_key(holding.shelfmark) for holding in record.holdings)
    document["shelf_order"] = min(filter(None, shelves), default="~")
    # Among equal matches: sets, then by level, then the title with fewest other words.
    words = record.title.count(" ") + sum([text.count(" ") + 1 for text in record.other_titles])
    is_part = bool(record.sets) and not record.is_set
    level = min(len(record.sets), 5) if record.is_set else 6 + (len(record.sets) > 1)
    document["prominence"] = level * 1000 + min(words, 499) * 2 + is_part


def _title_lines(record: Record, filing: str) -> list[str]:
    """Lines of the A to Z list: key, heading, and for a variant the title that it leads to."""
    title = record.title[:LONGEST_LINE]
    lines = {filing: (title, "")}
    others = [(v.filing, v.title, title) for v in record.variant_titles]
    if record.second_filing:
        others.append((record.second_filing, record.other_titles[0], title))
    # A set that has no record here is listed all the same, and leads to its parts.
    others += [(link.filing, link.title, "") for link in record.sets if not link.loaded]
    for other_filing, heading, see in others:
        lines.setdefault(title_line_key(other_filing), (heading[:LONGEST_LINE], see))
    return [SEPARATOR.join((key, *line)) for key, line in lines.items() if key]


def _add_links(document: Json, record: Record) -> None:
    if parent := record.parent:
        document["parent"] = parent.value
        document["part_order"] = part_order(parent.sequence)
    if series := [link for link in record.series if link.id]:
        order = document["title_order"]
        places = ((link.id, part_order(link.sequence), order) for link in series)
        document["series_order"] = [SEPARATOR.join(place) for place in places]
    if record.parts:
        document["children"] = [link.id for link in record.parts if link.id]
    if record.related:
        document["related"] = [link.id for link in record.related if link.id]
