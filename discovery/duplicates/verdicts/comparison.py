"""From the findings on each field to a verdict on the pair."""

from typing import Literal, NamedTuple

from discovery.duplicates.fields import making, publication
from discovery.duplicates.fields.responsibility import compare_responsibility
from discovery.duplicates.fields.sets import compare_sets
from discovery.duplicates.fields.sizes import compare_sizes
from discovery.duplicates.fields.states import STATE_WORDS, compare_states
from discovery.duplicates.fields.titles import compare_titles
from discovery.duplicates.verdicts.profile import Profile
from discovery.duplicates.wording.alignment import Alignment, align
from discovery.duplicates.wording.rules import NOT_IN_DRAFT, Finding
from discovery.duplicates.wording.vocabulary import Vocabulary

Verdict = Literal["duplicate", "possible", "related", "different"]
Evidence = dict[str, Finding]

_WORST_FIRST: tuple[Verdict, ...] = ("different", "related", "possible", "duplicate")
# Only the order within one verdict depends on these.
_WEIGHTS = {
    "title": 8, "other_title": 3, "names": 3, "date": 2, "place": 1, "publisher": 2, "material": 1,
    "technique": 1.5, "support": 0.5, "colour": 0.25, "dimensions": 3, "state": 2, "series": 2,
    "number": 3,
}  # fmt: skip
_CREDIT = {"agrees": 1.0, "minor": 0.9, "unknown": 0.45, "major": 0.0}
_TOTAL_WEIGHT = sum(_WEIGHTS.values())
_IDENTIFYING = frozenset(["names", "dimensions", "publisher", "number"])
_CONFIRMING = _IDENTIFYING | {"date", "technique", "series", "state", "place"}
_SAYS_NOTHING = ("sheet_size", "copy_number")
# Above this share of words in common, a title was changed, not made up anew.
_NEAR_TITLE = 0.4
_TELLING_TITLE = 3
# More records than this with one description are a series that shares a title, not duplicates.
MOST_ALIKE = 4


class Comparison(NamedTuple):
    """`closeness` is from 0 to 1, whatever the verdict; `likeness` is the title's alone."""

    verdict: Verdict
    reason: str
    evidence: Evidence
    closeness: float
    likeness: float

    @property
    def score(self) -> float:
        """Each verdict has its own quarter of the scale. It is no probability."""
        return round((_WORST_FIRST.index(self.verdict) + self.closeness) / 4, 4)

    @property
    def confirmed(self) -> set[str]:
        return _confirmed(self.evidence)

    @property
    def only_title_differs(self) -> bool:
        """As with a print that another cataloguer gave another title."""
        return self.reason == "other_work" and _is_retitled(self.evidence, self.likeness)


def compare(a: Profile, b: Profile, vocabulary: Vocabulary) -> Comparison:
    """`a` is the draft, `b` the record."""
    title, other_title = compare_titles(a.titles, b.titles, vocabulary, own_uses=bool(a.id))
    if other_title == NOT_IN_DRAFT and b.making.is_photograph:
        other_title = Finding("caption_missing")
    publisher = publication.compare_publishers(a.publishers, b.publishers)
    series, number, in_one_set = compare_sets(a.belonging, b.belonging, vocabulary)
    evidence = {
        "title": title.finding,
        "other_title": other_title,
        "names": compare_responsibility(a.responsibility, b.responsibility),
        "date": publication.compare_dates(a.date, b.date),
        "place": publication.compare_places(a.places, b.places, same_publisher=publisher.matches),
        "publisher": publisher,
        "material": making.compare_materials(a.making, b.making),
        "technique": making.compare_techniques(a.making, b.making, is_typed=not a.id),
        "support": making.compare_supports(a.making, b.making),
        "colour": making.compare_colours(a.making, b.making),
        "dimensions": compare_sizes(a.sizes, b.sizes),
        "state": compare_states(a.state, b.state),
        "series": series,
        "number": number,
    }
    verdict: Verdict
    if _is_set_and_part(a, b, vocabulary):
        verdict, reason = "different", "set_and_part"
    elif number.is_major and not evidence["state"].is_major:
        is_sibling = series.matches or not title.finding.is_major
        verdict, reason = "different", "siblings" if is_sibling else "other_work"
    elif other_title.is_major or (title.finding.is_major and not _names_state(title, evidence)):
        verdict, reason = _for_another_title(evidence, title.likeness, series.matches)
    elif title.finding.is_major or any(finding.is_major for finding in evidence.values()):
        is_related = _is_same_image(a, b, evidence, vocabulary)
        verdict, reason = ("related", "other_issue") if is_related else ("different", "other_work")
    elif doubt := _doubt(a, b, evidence, vocabulary, in_one_set):
        verdict, reason = "possible", doubt
    else:
        verdict, reason = "duplicate", "same_publication"
    return Comparison(verdict, reason, evidence, _closeness(evidence, title), title.likeness)


def _confirmed(evidence: Evidence) -> set[str]:
    found = ((field, evidence[field]) for field in _CONFIRMING)
    return {field for field, f in found if f.matches and f.rule not in _SAYS_NOTHING}


def _is_set_and_part(a: Profile, b: Profile, vocabulary: Vocabulary) -> bool:
    if {a.belonging.is_set, b.belonging.is_set} == {True, False}:
        return True
    for part, whole in ((a, b), (b, a)):
        for membership in part.belonging.memberships:
            if whole.id and membership.id == whole.id:
                return True
            may_be_set = whole.belonging.is_set or (not whole.id and whole.belonging.is_set is None)
            typed = membership.title if may_be_set and not membership.kind else ()
            if typed and align(typed, whole.titles.proper, vocabulary).finding.matches:
                return True
    return False


def _names_state(title: Alignment, evidence: Evidence) -> bool:
    """`Skull, State I` and `Skull, State II`."""
    is_numbering = all(t.number or t.token in STATE_WORDS for t in title.ours + title.theirs)
    return is_numbering and (evidence["state"].is_major or evidence["state"].is_doubt)


def _is_retitled(evidence: Evidence, likeness: float) -> bool:
    majors = [field for field, finding in evidence.items() if finding.is_major]
    return majors == ["title"] and likeness < _NEAR_TITLE


def _for_another_title(evidence: Evidence, likeness: float, same_set: bool) -> tuple[Verdict, str]:
    if _is_retitled(evidence, likeness) and {"series", "number"} <= _confirmed(evidence):
        return "possible", "retitled"
    is_sibling = same_set and not evidence["number"].matches
    return "different", "siblings" if is_sibling and likeness >= _NEAR_TITLE else "other_work"


def _is_same_image(a: Profile, b: Profile, evidence: Evidence, vocabulary: Vocabulary) -> bool:
    names, confirmed = evidence["names"], _confirmed(evidence)
    if names.rule == "other_names" or a.making.is_unique or b.making.is_unique:
        return False
    if making.NOT_GRAPHIC in (a.making.kind, b.making.kind) and evidence["material"].is_major:
        return False
    if b.titles.is_generic or b.titles.is_common(vocabulary):
        return {"names", "dimensions"} <= confirmed and (
            evidence["state"].is_major or not b.titles.is_generic
        )
    is_telling = sum(not term.optional for term in b.titles.whole) >= _TELLING_TITLE
    return is_telling or names.rule == "name_replaced" or bool(confirmed & _IDENTIFYING)


def _doubt(
    a: Profile, b: Profile, evidence: Evidence, vocabulary: Vocabulary, in_one_set: bool
) -> str | None:
    """Why a pair with no major variation is still no sure duplicate."""
    confirmed = _confirmed(evidence)
    if a.titles.is_generic or b.titles.is_generic:
        if not {"names", "series", "number"} <= confirmed:
            return "generic_title"
    elif b.titles.is_common(vocabulary) and not (confirmed & _IDENTIFYING and len(confirmed) > 2):
        return "generic_title"
    if a.making.is_unique or b.making.is_unique:
        return "unique_work"
    if any(finding.is_doubt for finding in evidence.values()):
        return "in_doubt"
    if a.id and in_one_set and "number" not in confirmed:
        return "unnumbered_siblings"
    # A record that says little can be confirmed only by the little that it says.
    is_complete = all(evidence[field] != NOT_IN_DRAFT for field in _CONFIRMING)
    is_confirmed = len(confirmed) >= (2 if confirmed & _IDENTIFYING else 3)
    return None if is_confirmed or (is_complete and confirmed) else "too_little"


def _closeness(evidence: Evidence, title: Alignment) -> float:
    points = 0.0
    for field, finding in evidence.items():
        credit = _CREDIT["unknown" if finding.rule in _SAYS_NOTHING else finding.outcome]
        if field in ("title", "other_title") and finding.is_major:
            credit = 0.8 * title.likeness
        elif finding.rule == "not_given":
            credit = 0.7  # nothing is left unexplained
        elif finding.matches:
            credit -= min(finding.millimetres + len(finding.words), 20) / 100
        points += _WEIGHTS[field] * credit
    return points / _TOTAL_WEIGHT
