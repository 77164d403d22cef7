"""The one place that chooses between the authority and the bibliographic mapping."""

from catalog.marc import MarcRecord
from catalog.problems import Problem
from catalog.record import Authority, Record
from catalog.unimarc.authority import read_authority
from catalog.unimarc.bibliographic import read_record
from catalog.unimarc.identity import AUTHORITY_TYPES


def read_any(marc: MarcRecord) -> tuple[Record | Authority, tuple[Problem, ...]]:
    return (read_authority(marc), ()) if marc.leader[6:7] in AUTHORITY_TYPES else read_record(marc)
