"""Compare two statements of responsibility as they stand on the sheets."""

import re

from discovery.duplicates.fields.responsibility import BETWEEN_NAMES, Responsibility
from discovery.duplicates.wording.lexicon import word_list
from discovery.duplicates.wording.rules import Finding
from discovery.duplicates.wording.spelling import is_near
from discovery.duplicates.wording.terms import terms_of

_SUPPLIED = re.compile(r"(?<!\w)\[[^\]]*\]")


def compare_signatures(a: Responsibility, b: Responsibility, *, is_old: bool) -> Finding | None:
    """For two whole descriptions of the same makers: what only one of the sheets bears."""
    if b.statement or not a.statement:
        ours, theirs = _signers(a), _signers(b)
        if ours and len(ours) < len(theirs) and (words := _unshared(theirs, ours)):
            return Finding("name_erased", words=words)
        if a.statement and len(ours) > len(theirs) and (words := _unshared(ours, theirs)):
            return Finding("name_added", words=words)
    if is_old and a.statement and b.statement:
        # An engraver who was knighted added it to his plates.
        is_same = _honours(a.statement) == _honours(b.statement)
        return None if is_same else Finding("signature_differs")
    return None


def _honours(statement: str) -> set[str]:
    """By their first letters, since they are mostly abbreviated."""
    terms = terms_of(_SUPPLIED.sub("", statement))
    return {term.token[:3] for term in terms if term.token in word_list("honour")}


def _signers(side: Responsibility) -> list[set[str]]:
    if not side.statement:
        return [{t.token for t in agent.person.words} for agent in side.agents if agent.is_maker]
    signers: list[set[str]] = []
    for part in BETWEEN_NAMES.split(_SUPPLIED.sub("", side.statement)):
        signers.append(set())
        for term in terms_of(part):
            if term.token in word_list("role"):
                signers.append(set())
            elif len(term.token) > 2 and not term.optional:
                signers[-1].add(term.token)
    return list(filter(None, signers))


def _unshared(more: list[set[str]], fewer: list[set[str]]) -> frozenset[str]:
    """The words of those who are not among the fewer. A shared forename does not make them so."""
    known = {word for signer in fewer for word in signer}
    new = [
        {x for x in signer if not any(is_near(x, y) or x == y for y in known)} for signer in more
    ]
    return frozenset(word for words in new for word in words)
