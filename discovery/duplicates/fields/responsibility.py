"""Compare who is responsible: headings, their variant forms, and transcribed statements."""

import re
from typing import NamedTuple

from catalog.draft import Draft
from catalog.record import Record
from discovery.duplicates.fields.persons import (
    Person,
    may_be_familiar_form,
    read_person,
    same_person,
)
from discovery.duplicates.wording.rules import SAME, Finding, missing
from discovery.duplicates.wording.terms import terms_of

BETWEEN_NAMES = re.compile(r"[;,]| (?:e|et|and|&) ")
_BEST_FIRST = ("same", "name_form", "variant_name", "typo", "name_in_statement", "similar_name")
_MOST_NAMES = 20


class Agent(NamedTuple):
    person: Person
    variants: tuple[Person, ...] = ()
    id: str = ""
    is_maker: bool = True  # not a printer or a publisher, whom area 4 covers


class Responsibility(NamedTuple):
    agents: tuple[Agent, ...]
    statement: str
    publisher: str


def read_responsibility(draft: Draft, record: Record | None) -> Responsibility:
    if record is None:
        names = [name for text in draft.names for name in _split(text) if name]
        agents = [Agent(read_person(name)) for name in names[:_MOST_NAMES]]
    else:
        agents = [
            Agent(
                read_person(name.heading),
                tuple([read_person(form.heading) for form in name.variants]),
                name.id,
                name.responsibility not in (0, 4),
            )
            for name in record.names[:_MOST_NAMES]
        ]
    named = tuple([agent for agent in agents if agent.person.words])
    return Responsibility(named, draft.responsibility, draft.publisher)


def _split(names: str) -> list[str]:
    """At semicolons, but not those within qualifiers."""
    return [name.strip() for name in re.split(r";(?![^<(]*[>)])", names)]


def compare_responsibility(a: Responsibility, b: Responsibility) -> Finding:
    if a.agents and b.agents:
        return _compare_agents(a, b)
    ours, theirs = _stated(a.statement), _stated(b.statement)
    if not (a.agents or ours) or not (b.agents or theirs):
        return missing(a.agents or ours, b.agents or theirs)
    if ours and [person.words for person in ours] == [person.words for person in theirs]:
        return SAME
    if not a.agents and not b.agents:
        return _compare_agents(*(side._replace(agents=_agents(side)) for side in (a, b)))
    stated, headed = (ours, b) if b.agents else (theirs, a)
    known = (*headed.agents, *_agents(headed))
    rules = [_best(Agent(person), known) for person in stated]
    if any(rules):
        doubt = "name_added" if b.agents and not all(rules) else None
        return Finding(
            doubt or ("similar_name" if "similar_name" in rules else "name_in_statement")
        )
    # A signature is often Latin, or buried in other words.
    words = {term.token for person in stated for term in person.words}
    is_near = any(words & (agent.person.surname or _words(agent.person)) for agent in known)
    return Finding("similar_name" if is_near else "other_names")


def _compare_agents(a: Responsibility, b: Responsibility) -> Finding:
    rules = [_best(agent, b.agents) or _mentioned(agent, b) for agent in a.agents]
    if not any(rules):
        return Finding("other_names")
    added = any(agent.is_maker and not rule for agent, rule in zip(a.agents, rules, strict=True))
    dropped = any(x.is_maker and not (_best(x, a.agents) or _mentioned(x, a)) for x in b.agents)
    if added:
        return Finding("name_replaced" if dropped else "name_added")
    worst = max(filter(None, rules), key=_BEST_FIRST.index)
    return Finding("fewer_names" if dropped and worst == "same" else worst)


def _best(agent: Agent, others: tuple[Agent, ...]) -> str | None:
    rules = []
    for other in others:
        if agent.id and agent.id == other.id:
            return "same"
        if rule := same_person(agent.person, other.person):
            rules.append(rule)
        elif may_be_familiar_form(agent.person, other.person):
            rules.append("similar_name")
        pairs = [(agent.person, form) for form in other.variants]
        pairs += [(form, other.person) for form in agent.variants]
        if any(same_person(*pair) not in (None, "similar_name") for pair in pairs):
            rules.append("variant_name")
    return min(rules, key=_BEST_FIRST.index, default=None)


def _mentioned(agent: Agent, other: Responsibility) -> str | None:
    """Word for word only: the `F.` of `Piranesi F.` is not Francesco."""
    words = _words(agent.person)
    text = {term.token for term in terms_of(f"{other.statement} ; {other.publisher}")}
    is_named = words <= text and max(map(len, words)) > 2
    is_initial_of_fecit = "f" in words and "f" not in {
        term.token for person in _stated(other.statement) for term in person.words
    }
    return "name_in_statement" if is_named and not is_initial_of_fecit else None


def _words(person: Person) -> set[str]:
    return {term.token for term in person.words}


def _stated(statement: str) -> list[Person]:
    persons = (read_person(part.strip()) for part in BETWEEN_NAMES.split(statement)[:_MOST_NAMES])
    return [person for person in persons if person.words]


def _agents(side: Responsibility) -> tuple[Agent, ...]:
    return tuple(map(Agent, _stated(side.statement)))
