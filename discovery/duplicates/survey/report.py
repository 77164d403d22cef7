"""A survey in words, to print or to save as JSON or as tables."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from catalog import isbd
from catalog.codes import Language
from discovery.duplicates.reports.reasons import reason_in_full
from discovery.duplicates.reports.tables import Table
from discovery.duplicates.survey.run import Survey
from discovery.duplicates.wording.rules import wording
from indexer.readers.sheets.grid import Cell

Report = dict[str, list[dict[str, Any]]]
_SURVEY_COLUMNS = ["kind", "group", "verdict", "score", "id", "description", "link", "reason"]


def report_of(
    found: Survey,
    language: Language,
    record_link: Callable[[str], str],
    name_link: Callable[[str], str],
) -> Report:
    return {
        "groups": list(_groups(found, language, record_link)),
        "names": list(_names(found, language, name_link)),
        "images": list(_images(found, language, record_link)),
    }


def as_tables(report: Report) -> list[Table]:
    tables = [_table("records", report["groups"]), _table("names", report["names"])]
    return tables + [_table("images", report["images"])] * bool(report["images"])


def _groups(
    found: Survey, language: Language, link: Callable[[str], str]
) -> Iterator[dict[str, Any]]:
    for ids, weakest in found.groups:
        # The usual advice is for someone who is about to make a record.
        lead = "no_major_variation" if weakest.reason in ("same_publication", "in_doubt") else ""
        yield {
            "verdict": weakest.verdict,
            "score": weakest.score,
            "reason": reason_in_full(weakest, language, lead=lead),
            "records": _members(found, ids, link),
        }


def _images(
    found: Survey, language: Language, link: Callable[[str], str]
) -> Iterator[dict[str, Any]]:
    for first, second, mirrored in found.images:
        yield {
            "verdict": "related" if mirrored else "possible",
            "reason": wording("mirrored_image" if mirrored else "picture_alone", language),
            "records": _members(found, (first, second), link),
        }


def _members(found: Survey, ids: Iterable[str], link: Callable[[str], str]) -> list[dict[str, str]]:
    return [{"id": i, "isbd": isbd.description(found.members[i]), "link": link(i)} for i in ids]


def _names(
    found: Survey, language: Language, link: Callable[[str], str]
) -> Iterator[dict[str, Any]]:
    for first, second, rule in found.names:
        yield {
            "verdict": "possible",
            "reason": wording("same_heading" if rule == "same" else rule, language),
            "names": [
                {
                    "id": name.value,
                    "heading": name.heading,
                    "records": count,
                    "link": link(name.value),
                }
                for name, count in (first, second)
            ],
        }


def _table(kind: str, entries: list[dict[str, Any]]) -> Table:
    rows: list[list[Cell]] = []
    for number, entry in enumerate(entries, 1):
        group: list[Cell] = [kind, number, entry["verdict"], entry.get("score", "")]
        for member in entry.get("records") or entry["names"]:
            description = member.get("isbd") or member["heading"]
            rows.append([*group, member["id"], description, member["link"], entry["reason"]])
    return Table(kind, _SURVEY_COLUMNS, rows, _SURVEY_COLUMNS.index("link"))
