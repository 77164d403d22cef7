"""A record as MARCMaker text, which MarcEdit opens and people can read."""

from catalog.marc import Field, MarcRecord

_MNEMONICS = {"$": "{dollar}", "{": "{lcub}", "}": "{rcub}"}
_IN_SUBFIELDS = str.maketrans(_MNEMONICS)
_IN_CONTROL_FIELDS = str.maketrans(_MNEMONICS | {" ": "\\", "\\": "{bsol}"})


def to_mrk(record: MarcRecord) -> str:
    """Ends with a line end. Put an empty line between records."""
    leader = record.leader.replace(" ", "\\")
    lines = [f"=LDR  {leader}", *(f"={field.tag}  {_content(field)}" for field in record.fields)]
    return "\n".join(lines) + "\n"


def _content(field: Field) -> str:
    if field.is_control:
        return field.content.translate(_IN_CONTROL_FIELDS)
    subfields = ("$" + (code + value).translate(_IN_SUBFIELDS) for code, value in field.subfields)
    return field.indicators.replace(" ", "\\") + "".join(subfields)
