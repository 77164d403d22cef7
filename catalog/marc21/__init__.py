"""MARC 21, bibliographic and authority, crosswalked to UNIMARC."""

from catalog.marc import MarcRecord
from catalog.marc21.authority import authority_to_unimarc
from catalog.marc21.bibliographic import bibliographic_to_unimarc
from catalog.problems import UnusableRecordError

_OTHER_FORMATS = {"q": "community information", "w": "classification"} | dict.fromkeys(
    "uvxy", "holdings"
)


def marc21_to_unimarc(record: MarcRecord) -> MarcRecord:
    record_type = record.leader[6]
    if record_type in _OTHER_FORMATS:
        detail = f"it is a MARC 21 {_OTHER_FORMATS[record_type]} record (leader/06 {record_type})"
        raise UnusableRecordError("not a bibliographic or authority record", detail)
    return authority_to_unimarc(record) if record_type == "z" else bibliographic_to_unimarc(record)
