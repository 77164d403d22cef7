"""Small records for tests, in MarcEdit's text form."""

from catalog.unimarc.bibliographic import read_record
from indexer.readers import read_bytes


def _lines(leader, identifier, fields):
    """A field is `700 #1$aRossi`, where # is a blank indicator."""
    lines = [f"=LDR  {leader}", f"=001  {identifier.replace(chr(92), '{bsol}')}"]
    for field in sorted(fields, key=lambda field: field[:3]):
        tag, content = field[:3], field[4:].replace("\\", "{bsol}")
        lines.append(f"={tag}  {content[:2].replace('#', chr(92))}{content[2:]}")
    return "\n".join(lines) + "\n"


def record(identifier, title, *fields, date=None, codes=None, leader="nkm0"):
    """`title` is what follows 200 $a; `date` is 100 $a/8-16; `codes` is 116 $a."""
    fields = [*fields, *([f"200 1#$a{title}"] if title is not None else [])]
    if date:
        fields.append(f"100 ##$a20240101{date:9}||||0itac50      ba")
    if codes:
        fields.append(f"116 ##$a{codes}")
    return _lines(f"00000{leader} 22000003i 4500", identifier, fields)


def authority(identifier, heading, *fields, status="n"):
    return _lines(f"00000{status}x  a22000003i 4500", identifier, [f"200 #1$a{heading}", *fields])


def deletion(identifier, *fields):
    return record(identifier, None, *fields, leader="dkm0")


def part_of(identifier, title, sequence="", tag="461"):
    return f"{tag} #1$1001{identifier}$12001 $a{title}" + (f"$v{sequence}" if sequence else "")


def print_codes(technique="bh", function="xx"):
    return f"ii bxx    {technique:6}{function}"


def mapped(text):
    """The model of one record."""
    return read_record(original_of(text).to_unimarc())[0]


def marc21(identifier, title, *fields, leader="nkm"):
    fixed = "008 240101s1900    it nnn            knita d"
    return _lines(
        f"00000{leader} a2200000 i 4500", identifier, [fixed, f"245 00$a{title}", *fields]
    )


def original_of(text):
    (reading,) = read_bytes(text.encode(), "test.mrk")
    return reading.original
