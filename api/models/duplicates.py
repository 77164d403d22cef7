"""A draft, and the candidates found for it."""

import json
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, model_validator

from api.models.records import Answer
from catalog import isbd
from catalog.codes import Language
from catalog.draft import Draft, as_texts, draft_of
from catalog.messages import said
from catalog.record import Record
from discovery.duplicates.remote.replies import Reply, Status
from discovery.duplicates.reports.reasons import verdict_in_words
from discovery.duplicates.verdicts import ranking
from discovery.duplicates.verdicts.comparison import Verdict
from discovery.duplicates.wording.rules import Outcome

FIELD_CHARACTERS = 5_000
Text = Annotated[str, StringConstraints(max_length=FIELD_CHARACTERS)]

_LISTS = ("names", "repertories")
_EXAMPLE: dict[str, Any] = {
    "title": "Veduta dell'anfiteatro Flavio detto il Colosseo",
    "names": ["G.B. Piranesi"],
    "date": "1776",
    "technique": "acquaforte",
    "dimensions": "49,5 x 70,5 cm",
}


def _text(description: str, *examples: str) -> Any:
    return Field("", description=description, examples=list(examples))


class DraftBody(BaseModel):
    """Free text, in Italian or English. Give `title` and any other fields, or `record`, or `id`."""

    model_config = ConfigDict(
        extra="forbid", coerce_numbers_to_str=True, json_schema_extra={"examples": [_EXAMPLE]}
    )

    title: Text = _text("The title proper.", "Veduta di Piazza Navona")
    other_title: Text = _text("Other title information.", "musica di G. Puccini")
    names: list[Text] = Field(
        [], max_length=20, description="In any form.", examples=[["G.B. Piranesi"]]
    )
    responsibility: Text = _text("The statement of responsibility.", "Piranesi f.")
    date: Text | int = _text("A year, or a date as transcribed.", "1751", "[circa 1750]", "[17..]")
    place: Text = _text("The place of publication.", "Roma")
    publisher: Text = _text("The publisher or printer.", "Bouchard")
    material: Text = _text("A word or a code.", "stampa", "photograph", "i")
    technique: Text = _text("Words or codes.", "acquaforte e bulino", "etching", "print.bh")
    support: Text = _text("A word or a code.", "carta", "silk")
    colour: Text = _text("It counts only in photographs.", "b/n", "hand coloured")
    dimensions: Text = _text("Of the image, unless it says `foglio` or `sheet`.", "40,5 x 54 cm")
    state: Text = _text("The state or edition.", "2. stato", "II stato", "second state")
    series: Text = _text("The series, or the set that it is part of.", "Vedute di Roma")
    number: Text = _text("Its number in that series or set.", "Tav. IX")
    repertories: list[Text] = Field(
        [],
        max_length=20,
        description="Its numbers in catalogues raisonnés.",
        examples=[["Bartsch XIV, 23"]],
    )
    fingerprint: Text = _text("Of an old book.", "e-o, a.i- r,n. DiCo (3) 1665 (R)")
    record: str = _text("One record in any text format that Bulino reads, or an ISBD string.")
    id: Text = _text("A record of this catalogue, to check against all the others.", "XXX0000067")
    remote: bool = Field(False, description="As the parameter of the same name.")
    lang: Language | None = Field(None, description="As the parameter of the same name.")

    @model_validator(mode="before")
    @classmethod
    def _as_typed(cls, given: object) -> object:
        """Null is no value, one name needs no list, and a record in JSON no quoting."""
        if isinstance(given, bytes):
            raise ValueError("send it as JSON, with `Content-Type: application/json`")
        if not isinstance(given, dict):
            return given
        filled = {name: value for name, value in given.items() if value is not None}
        filled |= {name: [filled[name]] for name in _LISTS if isinstance(filled.get(name), str)}
        if isinstance(filled.get("record"), dict):
            filled["record"] = json.dumps(filled["record"])
        return filled

    @property
    def draft(self) -> Draft:
        texts = {name: str(getattr(self, name)).strip() for name in Draft.__struct_fields__}
        lists = {name: tuple(filter(None, map(str.strip, getattr(self, name)))) for name in _LISTS}
        fields: dict[str, Any] = texts | lists
        return Draft(**fields)


class Evidence(Answer):
    outcome: Outcome
    draft: str | None = Field(examples=["49,5 x 70 cm"])
    record: str | None = Field(examples=["495 x 705 mm"])
    code: str = Field(description="The rule's stable code.", examples=["few_millimetres"])
    rule: str = Field(
        description="The rule in words, in `lang`.",
        examples=["A few millimetres come from the paper and the measuring."],
    )
    look: bool = Field(description="The outcome is unknown for a reason that someone should check.")


class Candidate(Answer):
    id: str = Field(examples=["XXX0000067"])
    title: str = Field(examples=["Veduta dell'Anfiteatro Flavio, detto il Colosseo"])
    isbd: str = Field(description="Areas 1 to 6.")
    thumbnail: str | None
    score: float = Field(
        description="From 0 to 1, a quarter for each verdict. It is no probability.",
        examples=[0.95],
    )
    verdict: Verdict = Field(
        description="`duplicate`: add your copy to this record. `possible`: look. `related`: "
        "create a record and link it to this one. `different`: another work."
    )
    reason_code: str = Field(description="Stable.", examples=["same_publication"])
    reason: str = Field(description="Why this verdict, and what to do, in `lang`.")
    evidence: dict[str, Evidence] = Field(description="By the draft's field names.")
    catalogue: str | None = Field(description="The other catalogue that has it. Null for this one.")
    download: str | None = Field(description="Where to get the record of another catalogue.")

    @classmethod
    def of(
        cls,
        found: ranking.Candidate,
        language: Language,
        thumbnail: str | None,
        *,
        catalogue: str | None = None,
        download: str | None = None,
    ) -> Self:
        comparison, record = found.comparison, found.record
        ours, theirs = _values(found.draft, language), _values(record, language)
        evidence = {
            field: Evidence(
                outcome=finding.outcome,
                draft=ours.get(field) or None,
                record=" = ".join(filter(None, (theirs.get(field), finding.variant))) or None,
                code=finding.rule,
                rule=finding.explained(language),
                look=finding.is_doubt,
            )
            for field, finding in comparison.evidence.items()
        }
        return cls(
            id=record.id,
            title=record.title,
            isbd=isbd.description(record),
            thumbnail=thumbnail,
            score=comparison.score,
            verdict=comparison.verdict,
            reason_code=comparison.reason,
            reason=verdict_in_words(comparison, language, catalogue),
            evidence=evidence,
            catalogue=catalogue,
            download=download,
        )


def _values(source: Draft | Record, language: Language) -> dict[str, str]:
    draft = source if isinstance(source, Draft) else draft_of(source, language)
    values = as_texts(draft)
    return values | {"names": values["names"] or draft.responsibility}


class RemoteReply(Answer):
    catalogue: str = Field(examples=["SBN"])
    status: Status = Field(description="Unless `answered`, it may have the print all the same.")
    compared: int = Field(description="How many of its records were fetched and judged.")
    detail: str | None = Field(description="Why it is not `answered`, in `lang`.")

    @classmethod
    def of(cls, reply: Reply, language: Language) -> Self:
        detail = reply.gap and said(reply.gap, language)
        compared = len(reply.records)
        return cls(catalogue=reply.catalogue, status=reply.status, compared=compared, detail=detail)


class Candidates(Answer):
    candidates: list[Candidate] = Field(description="Best first. Empty when nothing is alike.")
    remotes: list[RemoteReply] = Field(description="With `remote`, each of the other catalogues.")
    complete: bool = Field(description="False if one of `remotes` did not answer in full.")
