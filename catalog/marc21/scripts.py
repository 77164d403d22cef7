"""Field 880, which repeats any other field in its original script."""

from collections.abc import Iterator

from catalog.marc import Field, MarcRecord

# MARC 21's code of a script, and UNIMARC's.
_SCRIPTS = {"(3": "fa", "(B": "ba", "$1": "ea", "(N": "ca", "(S": "ga", "(2": "ha"}
_UNSAID_SCRIPT = "zz"


def repetitions(record: MarcRecord) -> Iterator[Field]:
    """Each 880 under the tag that it repeats."""
    return (Field(field.first("6")[:3], field.content) for field in record.all("880"))


def with_other_scripts(record: MarcRecord) -> MarcRecord:
    """A repeated note, subject or other title is simply one more."""
    more = [
        field
        for field in repetitions(record)
        if field.tag[:1] in ("5", "6") or field.tag in ("242", "246", "740")
    ]
    return MarcRecord(record.leader, record.fields + more) if more else record


def script_of(field: Field) -> str:
    return _SCRIPTS.get(field.first("6")[7:9], _UNSAID_SCRIPT)
