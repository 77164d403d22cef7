"""The kinds of link between records, by UNIMARC's tags. They are the `link` table's codes."""

from catalog.marc import Field

# Each kind with its tag, and beside it the same link seen from the other end.
_PAIRS = (
    (("412", "excerpt_of"), ("413", "excerpt")),
    (("422", "supplement_to"), ("421", "supplement")),
    (("425", "updates"), ("424", "updated_by")),
    (("430", "continues"), ("440", "continued_by")),
    (("431", "continues_in_part"), ("441", "continued_in_part_by")),
    (("432", "supersedes"), ("442", "superseded_by")),
    (("433", "supersedes_in_part"), ("443", "superseded_in_part_by")),
    (("434", "absorbs"), ("444", "absorbed_by")),
    (("435", "absorbs_in_part"), ("445", "absorbed_in_part_by")),
    (("436", "merger_of"), ("448", "continued_by")),
    (("437", "separated_from"), ("446", "split_into")),
    (("447", "merges_with"), ("447", "merges_with")),
    (("451", "other_edition"), ("452", "other_edition")),
    (("455", "reproduction_of"), ("456", "reproduced_as")),
    (("482", "bound_with"), ("481", "bound_with")),
    (("453", "translated_as"), ("", "translation_of")),
    (("411", "subseries"), ("", "subseries_of")),
    (("470", "review_of"), ("", "reviewed_in")),
    (("", "later_edition_of"), ("", "earlier_edition_of")),
    (("488", "related"), ("488", "related")),
)
_KINDS = {tag: kind for pair in _PAIRS for tag, kind in pair if tag}
_REVERSE = {a[1]: b[1] for pair in reversed(_PAIRS) for a, b in (pair, pair[::-1])}
TAGS = frozenset(_KINDS)

# UNIMARC has no tag for SBN's link 05, so the crosswalk writes a 451 with this $9.
LATER_EDITION = "later_edition_of"


def kind_of(field: Field) -> str:
    """Of a field whose tag is among `TAGS`."""
    return LATER_EDITION if LATER_EDITION in field.values("9") else _KINDS[field.tag]


def reverse(kind: str) -> str:
    return _REVERSE.get(kind, "related")
