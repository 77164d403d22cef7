"""From the findings on each field to a verdict on the pair."""

from typing import Literal, NamedTuple

from discovery.duplicates.fields.states import STATE_WORDS
from discovery.duplicates.fields.title_parts import SURE_RULES, standing
from discovery.duplicates.verdicts.closeness import SAYS_NOTHING, closeness
from discovery.duplicates.verdicts.evidence import Evidence, Findings, findings_on, shares_a_name
from discovery.duplicates.verdicts.profile import Profile
from discovery.duplicates.wording.alignment import Alignment, align
from discovery.duplicates.wording.rules import NOT_GIVEN, NOT_IN_DRAFT, Finding
from discovery.duplicates.wording.vocabulary import Vocabulary

Verdict = Literal["duplicate", "possible", "related", "different"]
Ruling = tuple[Verdict, str]

_WORST_FIRST: tuple[Verdict, ...] = ("different", "related", "possible", "duplicate")
# Each of these names one plate, or one setting of type.
_PROOFS = frozenset(["repertories", "fingerprint", "picture"])
_IDENTIFYING = frozenset(["names", "dimensions", "publisher", "number"])
_CONFIRMING = _IDENTIFYING | {"date", "technique", "series", "state", "place"}
# Above this share of words in common, a title was changed, not made up anew.
NEAR_TITLE = 0.4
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
    def majors(self) -> set[str]:
        return _majors(self.evidence)

    @property
    def is_proved(self) -> bool:
        return bool(self.confirmed & _PROOFS)

    @property
    def only_title_differs(self) -> bool:
        """As with a print that another cataloguer gave another title."""
        is_retitled = self.majors == {"title"} and self.likeness < NEAR_TITLE
        return self.reason == "other_work" and is_retitled


def compare(
    a: Profile, b: Profile, vocabulary: Vocabulary, picture: Finding | None = None
) -> Comparison:
    """`a` is the draft, `b` the record, and `picture` what their pictures showed."""
    found = findings_on(a, b, vocabulary)
    evidence, likeness = found.evidence, found.title.likeness
    if picture:
        evidence["picture"] = picture
    if _is_set_and_part(a, b, vocabulary):
        ruling: Ruling = ("different", "set_and_part")
    else:
        ruling = _by_proof(a, b, evidence) or _by_description(a, b, found, vocabulary)
    return Comparison(*ruling, evidence, closeness(evidence, likeness), likeness)


def _confirmed(evidence: Evidence) -> set[str]:
    found = ((field, evidence.get(field, NOT_GIVEN)) for field in _CONFIRMING | _PROOFS)
    return {field for field, f in found if f.matches and f.rule not in SAYS_NOTHING}


def _majors(evidence: Evidence) -> set[str]:
    return {field for field, finding in evidence.items() if finding.is_major}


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


def _by_proof(a: Profile, b: Profile, evidence: Evidence) -> Ruling | None:
    """By the picture, a repertory's number or a fingerprint, where there is one."""
    proofs, majors = _confirmed(evidence) & _PROOFS, _majors(evidence)
    picture = evidence.get("picture", NOT_GIVEN).rule
    has_maker = shares_a_name(evidence["names"])
    if not has_maker and "title" in majors and (a.responsibility.agents or len(majors) > 1):
        proofs.discard("repertories")  # most repertories number each artist's prints from 1
    if picture == "mirrored_image":
        return "related", "reversed_copy"
    if picture == "other_image":
        is_cited = proofs and majors == {"picture"}
        return ("possible", "in_doubt") if is_cited else ("different", "other_picture")
    if "repertories" in majors and not proofs:
        return "different", "other_plate"
    if not proofs:
        return None
    # A repertory's plate goes by many titles, and so does a picture that bears none.
    is_renamed = a.titles.is_supplied or b.titles.is_supplied or proofs != {"picture"}
    is_transcribed = a.is_whole and not (a.titles.is_supplied or b.titles.is_supplied)
    if majors and majors <= {"title", "other_title"} and is_renamed and not is_transcribed:
        return "possible", "retitled"
    if majors:
        return "related", "other_issue"
    if any(finding.is_doubt for finding in evidence.values()):
        return "possible", "in_doubt"
    # The states of one plate look alike.
    is_bare = not a.titles.text or _confirmed(evidence) == {"picture"}
    return ("possible", "picture_alone") if is_bare else ("duplicate", "same_publication")


def _by_description(a: Profile, b: Profile, found: Findings, vocabulary: Vocabulary) -> Ruling:
    evidence, title = found.evidence, found.title
    majors = _majors(evidence)
    if "number" in majors and "state" not in majors:
        is_sibling = evidence["series"].matches or "title" not in majors
        return "different", "siblings" if is_sibling else "other_work"
    is_other_title = title.finding.is_major and not _names_state(title, evidence)
    if "other_title" in majors or is_other_title or not a.titles.text:
        return _for_another_title(evidence, title.likeness)
    if majors:
        is_related = _is_same_image(a, b, found, vocabulary)
        return ("related", "other_issue") if is_related else ("different", "other_work")
    if doubt := _doubt(a, b, found, vocabulary):
        return "possible", doubt
    return "duplicate", "same_publication"


def _names_state(title: Alignment, evidence: Evidence) -> bool:
    """`Skull, State I` and `Skull, State II`."""
    is_numbering = all(t.number or t.token in STATE_WORDS for t in title.ours + title.theirs)
    return is_numbering and (evidence["state"].is_major or evidence["state"].is_doubt)


def _for_another_title(evidence: Evidence, likeness: float) -> Ruling:
    is_placed = {"series", "number"} <= _confirmed(evidence)
    is_renamed = likeness < NEAR_TITLE or evidence["number"].rule == "set_in_title"
    if is_placed and is_renamed and _majors(evidence) == {"title"}:
        return "possible", "retitled"
    is_sibling = evidence["series"].matches and not evidence["number"].matches
    return "different", "siblings" if is_sibling and likeness >= NEAR_TITLE else "other_work"


def _is_same_image(a: Profile, b: Profile, found: Findings, vocabulary: Vocabulary) -> bool:
    evidence = found.evidence
    names, confirmed, majors = evidence["names"], _confirmed(evidence), _majors(evidence)
    if names.rule == "other_names" or a.making.is_unique or b.making.is_unique:
        return False
    if evidence["material"].rule == "other_material" and (a.making.is_text or b.making.is_text):
        return False
    has_maker = shares_a_name(names)
    is_same_time = evidence["date"].rule != "other_date"
    if standing(found.title.finding):
        is_sure = found.title.finding.rule in SURE_RULES and not b.titles.is_generic
        return "dimensions" not in majors and (is_same_time or is_sure or "dimensions" in confirmed)
    if b.titles.is_generic:
        if "dimensions" in confirmed and "state" in majors:
            return has_maker
        is_named = not b.titles.is_untitled and "date" in confirmed
        return has_maker and is_named and majors == {"technique"}
    if b.titles.is_common(vocabulary):
        return has_maker and ("dimensions" not in majors or "date" in confirmed)
    is_telling = sum(not term.optional for term in b.titles.whole) >= _TELLING_TITLE
    is_backed = has_maker or names.rule == "name_replaced" or bool(confirmed & _IDENTIFYING)
    return is_telling or is_backed


def _doubt(a: Profile, b: Profile, found: Findings, vocabulary: Vocabulary) -> str | None:
    """Why a pair with no major variation is still no sure duplicate."""
    evidence = found.evidence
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
    if a.id and found.in_one_set and "number" not in confirmed:
        return "unnumbered_siblings"
    # A record that says little can be confirmed only by the little that it says.
    is_complete = all(evidence[field] != NOT_IN_DRAFT for field in _CONFIRMING)
    is_confirmed = len(confirmed) >= (2 if confirmed & _IDENTIFYING else 3)
    return None if is_confirmed or (is_complete and confirmed) else "too_little"
