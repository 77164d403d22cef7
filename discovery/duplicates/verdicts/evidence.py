"""Compare a draft with a record, field by field.

A typed draft is given the benefit of the doubt, since it follows no rules and may leave anything
out. A whole description is taken at its word, and at its silence.
"""

from typing import NamedTuple

from discovery.duplicates.fields import books, making, publication
from discovery.duplicates.fields.citations import compare_citations
from discovery.duplicates.fields.dating import compare_dates
from discovery.duplicates.fields.responsibility import compare_responsibility
from discovery.duplicates.fields.set_in_title import set_in_title
from discovery.duplicates.fields.sets import compare_sets
from discovery.duplicates.fields.signatures import compare_signatures
from discovery.duplicates.fields.sizes import compare_sizes, may_be_sheet
from discovery.duplicates.fields.states import compare_states
from discovery.duplicates.fields.title_parts import SURE_RULES, compare_loosely, standing
from discovery.duplicates.fields.titles import compare_titles
from discovery.duplicates.verdicts.profile import Profile
from discovery.duplicates.wording.alignment import Alignment
from discovery.duplicates.wording.rules import NOT_GIVEN, NOT_IN_DRAFT, NOT_IN_RECORD, Finding
from discovery.duplicates.wording.vocabulary import Vocabulary

Evidence = dict[str, Finding]

# The guide treats what was published until then as old, and transcribes it to the letter.
_LAST_OLD_YEAR = 1830


class Findings(NamedTuple):
    evidence: Evidence
    title: Alignment
    in_one_set: bool  # both are parts of the very same record


def findings_on(a: Profile, b: Profile, vocabulary: Vocabulary) -> Findings:
    """`a` is the draft, `b` the record."""
    title, other_title = compare_titles(a.titles, b.titles, vocabulary, own_uses=bool(a.id))
    if other_title == NOT_IN_DRAFT and b.making.is_photograph:
        other_title = Finding("caption_missing")
    names = _names(a, b)
    # The colophon of a book may be missing from a copy.
    publisher = publication.compare_publishers(
        a.publishers, b.publishers, is_whole=a.is_whole and not b.making.is_text
    )
    series, number, in_one_set = compare_sets(a.belonging, b.belonging, vocabulary)
    cited = compare_citations(a.citations, b.citations)
    is_loose = not a.is_whole and _is_told_apart(a, b, names, vocabulary)
    evidence = {
        "title": title.finding,
        "other_title": other_title,
        "names": names,
        "date": compare_dates(
            a.dating, b.dating, is_inferred=is_loose and not (a.publishers and b.publishers)
        ),
        "place": publication.compare_places(a.places, b.places, same_publisher=publisher.matches),
        "publisher": publisher,
        "material": _material(a, b),
        "technique": making.compare_techniques(a.making, b.making, is_typed=not a.is_whole),
        "support": making.compare_supports(a.making, b.making, is_whole=a.is_whole),
        "colour": making.compare_colours(a.making, b.making),
        "dimensions": _dimensions(a, b, is_loose=is_loose, is_cited=cited.matches),
        "state": compare_states(a.state, b.state),
        "series": series,
        "number": number,
        "repertories": cited,
        "fingerprint": books.compare_fingerprints(a.fingerprints, b.fingerprints),
    }
    # Two records of one catalogue have their titles by the same rules.
    if title.finding.is_major and not a.id and names.rule != "other_names":
        title = _second_look(a, b, title, evidence, vocabulary)
    _note_absences(a, b, evidence)
    return Findings(evidence, title, in_one_set)


def shares_a_name(names: Finding) -> bool:
    return names.matches or names.rule in ("name_added", "name_erased", "signature_differs")


def _is_told_apart(a: Profile, b: Profile, names: Finding, vocabulary: Vocabulary) -> bool:
    """Where the title and the maker do not single a work out, its size and its year must."""
    if a.making.is_unique or b.making.is_unique or a.titles.is_untitled:
        return False
    return shares_a_name(names) or not (b.titles.is_generic or b.titles.is_common(vocabulary))


def _names(a: Profile, b: Profile) -> Finding:
    names = compare_responsibility(a.responsibility, b.responsibility)
    if not a.is_whole or names.is_major or names.is_doubt:
        return names
    is_old = (b.dating.issue.start or _LAST_OLD_YEAR + 1) <= _LAST_OLD_YEAR
    return compare_signatures(a.responsibility, b.responsibility, is_old=is_old) or names


def _material(a: Profile, b: Profile) -> Finding:
    material = making.compare_materials(a.making, b.making)
    collation = books.compare_collations(a.collation, b.collation, is_whole=a.is_whole)
    return material if material.is_major else collation or material


def _dimensions(a: Profile, b: Profile, *, is_loose: bool, is_cited: bool) -> Finding:
    if folded := books.compare_formats(a.sizes.format, b.sizes.format):
        return folded
    found = compare_sizes(a.sizes, b.sizes)
    has_margins = not (a.making.is_poster or b.making.is_poster)
    if found.is_major and is_loose and has_margins and may_be_sheet(a.sizes, b.sizes):
        return found._replace(rule="sheet_size" if is_cited else "may_be_sheet")
    return found


def _second_look(
    a: Profile, b: Profile, title: Alignment, evidence: Evidence, vocabulary: Vocabulary
) -> Alignment:
    """At a title that differs. Corrects `evidence`."""
    if evidence["other_title"].is_major:
        return title
    found = _with_its_set(a, b, evidence, vocabulary)
    if found is None and not (b.belonging.is_set and len(a.titles.whole) > len(b.titles.whole)):
        found = compare_loosely(a.titles, b.titles, vocabulary)
    if found is None:
        return title
    is_backed = shares_a_name(evidence["names"]) or (
        found.finding.rule in SURE_RULES and not b.titles.is_generic
    )
    if found.finding.is_major or (standing(found.finding) and not is_backed):
        return title._replace(likeness=max(title.likeness, found.likeness))
    evidence["title"] = found.finding
    if a.is_whole and standing(found.finding) and found.finding.rule not in SURE_RULES:
        evidence["title"] = found.finding._replace(rule="title_changed")
    if a.titles.other:
        evidence["other_title"] = Finding("title_division")
    return found


def _with_its_set(
    a: Profile, b: Profile, evidence: Evidence, vocabulary: Vocabulary
) -> Alignment | None:
    """Either side may write into its title what the other gives as its series and number."""
    for longer, part in ((a, b), (b, a)):
        for member in part.belonging.memberships[:2]:
            if found := set_in_title(longer.titles, part.titles, member, vocabulary):
                for field, finding in (("series", found.series), ("number", found.number)):
                    if finding and evidence[field] in (NOT_GIVEN, NOT_IN_DRAFT, NOT_IN_RECORD):
                        evidence[field] = finding
                return found.title
    return None


def _note_absences(a: Profile, b: Profile, evidence: Evidence) -> None:
    """What one sheet bears and the other lacks was added to the plate, or erased, or cut off."""
    moot = set() if evidence["series"].matches else {"number"}
    for field in b.lettering - moot if a.is_whole else ():
        if evidence[field] == NOT_IN_DRAFT:
            evidence[field] = Finding("only_in_record")
    for field in a.lettering - moot if b.is_whole else ():
        if evidence[field] == NOT_IN_RECORD:
            evidence[field] = Finding("only_in_draft")
