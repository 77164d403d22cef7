"""Find the groups of likely duplicates among many records, without the engine."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from catalog.repertories import place_keys
from discovery.duplicates.fields.dating import compare_dates
from discovery.duplicates.fields.sets import numbering
from discovery.duplicates.fields.sizes import compare_sizes
from discovery.duplicates.survey.neighbourhood import neighbours
from discovery.duplicates.verdicts.comparison import MOST_ALIKE, Comparison, compare
from discovery.duplicates.verdicts.profile import Profile
from discovery.duplicates.wording.spelling import modern
from discovery.duplicates.wording.terms import Term, Terms, significant, terms_of
from discovery.duplicates.wording.vocabulary import Vocabulary

# Of distinct descriptions. It bounds the work of comparing every member with every other.
_LARGEST_GROUP = 50
_UNLIKELY = ("generic_title", "retitled")


class Group(NamedTuple):
    """Every member fits every other; `weakest` is the comparison of the two that fit least."""

    ids: tuple[str, ...]
    weakest: Comparison


def find_groups(profiles: list[Profile]) -> list[Group]:
    """Most certain first."""
    counts = Counter(t for p in profiles for t in {term.token for term in p.titles.whole})
    vocabulary = Vocabulary(counts, len(profiles))
    copies: dict[Profile, list[Profile]] = defaultdict(list)
    for profile in profiles:
        copies[profile._replace(id="")].append(profile)
    alike = sorted(copies.values(), key=lambda same: _order(same[0]))
    distinct = [same[0] for same in alike]

    groups: dict[int, tuple[list[int], Comparison | None]] = {}
    for at, same in enumerate(alike):
        if len(same) > 1 and (comparison := _likely(same[0], same[1], vocabulary)):
            groups[at] = [at], comparison
    pairs = neighbours(set(_keys(profile, vocabulary)) for profile in distinct)
    links = [(c, a, b) for a, b in pairs if (c := _likely(distinct[a], distinct[b], vocabulary))]
    for _, a, b in sorted(links, key=lambda link: -link[0].score):
        (ours, first), (theirs, second) = groups.get(a, ([a], None)), groups.get(b, ([b], None))
        if b in ours or len(ours) + len(theirs) > _LARGEST_GROUP:
            continue
        across = [_likely(distinct[x], distinct[y], vocabulary) for x in ours for y in theirs]
        if all(across):
            weakest = min(filter(None, [*across, first, second]), key=lambda c: c.score)
            groups |= dict.fromkeys(ours + theirs, (ours + theirs, weakest))
    found = [
        _group([profile.id for at in members for profile in alike[at]], comparison)
        for key, (members, comparison) in groups.items()
        if key == members[0] and comparison
    ]
    return sorted(found, key=lambda group: (-group.weakest.score, group.ids))


def _group(ids: list[str], weakest: Comparison) -> Group:
    if len(ids) > MOST_ALIKE and weakest.verdict == "duplicate":
        weakest = weakest._replace(verdict="possible", reason="many_alike")
    return Group(tuple(sorted(ids)), weakest)


def _likely(a: Profile, b: Profile, vocabulary: Vocabulary) -> Comparison | None:
    if _have_other_numbers(a, b) or compare_dates(a.dating, b.dating).is_major:
        return None
    if compare_sizes(a.sizes, b.sizes).is_major:
        return None
    comparison = compare(a, b, vocabulary)
    # What one side adds raises a doubt only in a draft, so try the fuller one as the record.
    if comparison.verdict == "possible":
        comparison = max(comparison, compare(b, a, vocabulary), key=lambda c: c.score)
    if comparison.reason == "unique_work" and comparison.evidence["dimensions"].outcome != "agrees":
        return None  # artists draw one subject again and again
    is_likely = comparison.verdict == "duplicate" or (
        comparison.verdict == "possible"
        and comparison.reason not in _UNLIKELY
        and len(comparison.confirmed) >= 1 + (comparison.reason != "too_little")
    )
    return comparison if is_likely else None


def _have_other_numbers(a: Profile, b: Profile) -> bool:
    """Then either the set differs or the place in it, and no full comparison is needed."""
    ours, theirs = a.belonging.memberships, b.belonging.memberships
    if len(ours) != 1 or len(theirs) != 1 or ours[0].kind != theirs[0].kind:
        return False
    x, y = numbering(ours[0].number), numbering(theirs[0].number)
    return bool(x and y) and x != y


def _surname(profile: Profile) -> str:
    for agent in profile.responsibility.agents:
        return min(agent.person.surname or [agent.person.words[-1].token])
    return ""


def _order(profile: Profile) -> tuple[object, ...]:
    """Within a large block, likely duplicates must lie close together."""
    sides = [sorted((size.height, size.width or 0)) for size in profile.sizes.images]
    return _surname(profile), sides, profile.date.start or 0, profile.titles.text, profile.id


def _keys(profile: Profile, vocabulary: Vocabulary) -> Iterator[str]:
    titles = profile.titles
    yield from (key for citation in profile.citations for key in place_keys(citation)[:1])
    yield from profile.fingerprints
    for member in profile.belonging.memberships[:1]:
        if number := numbering(member.number):
            yield f"{_signature(member.title)}#{number}"
    if titles.is_generic:
        return
    forms = [titles.proper, titles.whole, *map(terms_of, titles.variants)]
    yield from map(_signature, forms)
    words = significant(titles.whole)
    # These survive a typo, an abbreviation or a compound, and are narrowed by name or year.
    rarest = sorted(words, key=lambda term: vocabulary.count(term.token))
    shared = [term.token for term in rarest if vocabulary.count(term.token) > 1][:2]
    initials = "".join(sorted(_stem(term)[:1] for term in words))
    for clue in (initials, *shared):
        yield f"{clue}/{_surname(profile) or profile.date.start}"
    yield f"{initials}/{profile.date.start}"
    yield "".join(term.token for term in words)


def _stem(term: Term) -> str:
    return modern(term.token)[:6].rstrip("aeiosh") if term.number is None else str(term.number)


def _signature(terms: Terms) -> str:
    return " ".join(sorted(_stem(term) for term in terms if not term.optional))
