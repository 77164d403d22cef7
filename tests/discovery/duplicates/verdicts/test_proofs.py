"""A repertory's number, a fingerprint and a picture each name one plate."""

import pytest

from catalog.draft import Draft
from discovery.duplicates.verdicts.check import check
from discovery.duplicates.wording.rules import Finding
from tests.discovery.duplicates.verdicts.pairs import compared
from tests.records import mapped, record

FINGERPRINT = "i-a, o*e- s.t, (*Qu (3) 1620 (R)"
NAME = "700 #1$aBelfanti$b, Orazio"
PLATE = record(
    "PLATE", "Ratto di Europa", NAME, "210 ##$d1640", "300 ##$aRiferimenti: Bartsch XIV, 23-24"
)


def draft(title, *repertories, **more):
    return Draft(title, names=("Belfanti",), repertories=repertories, **more)


@pytest.mark.parametrize(
    ("typed", "outcome", "verdict"),
    [
        (draft("Ratto di Europa", "Bartsch XIV, 23"), "agrees", "duplicate"),
        (draft("Ratto di Europa", "Bartsch 24"), "agrees", "duplicate"),
        (draft("Ratto di Europa", "A. Bartsch, v. 14, n. 23"), "agrees", "duplicate"),
        (draft("The Bull", "Bartsch XIV 23"), "agrees", "possible"),
        (draft("Ratto di Europa", "Bartsch XIV 23", date="1700"), "agrees", "related"),
        (draft("Ratto di Europa", "Bartsch XIV 25", date="1640"), "major", "different"),
        (draft("Ratto di Europa", "Bartsch XV 23", date="1640"), "major", "different"),
        (draft("Ratto di Europa", "Le Blanc 7", date="1640"), "unknown", "duplicate"),
        (draft("Ratto di Europa", "Bartsch", date="1640"), "unknown", "duplicate"),
    ],
)
def test_repertories(typed, outcome, verdict):
    comparison = compared(typed, PLATE)
    assert (comparison.evidence["repertories"].outcome, comparison.verdict) == (outcome, verdict)


@pytest.mark.parametrize(
    ("typed", "picture", "verdict"),
    [
        (draft("Ratto di Europa"), "same_image", "duplicate"),
        (draft("Ratto di Europa", date="1700"), "same_image", "related"),
        (draft("Ratto di Europa", date="1640"), "mirrored_image", "related"),
        (draft("Ratto di Europa", date="1640"), "other_image", "different"),
        (Draft(""), "same_image", "possible"),
    ],
)
def test_pictures(typed, picture, verdict):
    assert compared(typed, PLATE, Finding(picture)).verdict == verdict


def test_a_record_is_found_by_its_number_or_fingerprint_alone(catalogue):
    def book(identifier, title, fingerprint):
        return record(identifier, title, f"012 ##$a{fingerprint}", leader="nam0")

    catalogue.index(PLATE, book("BOOK", "Teatro delle macchine", FINGERPRINT))

    def best(source):
        first = check(catalogue.store, source)[0]
        return first.record.id, first.comparison.verdict

    assert best(draft("The Bull", "Bartsch XIV 23")) == ("PLATE", "possible")
    assert best(Draft("Theatrum", fingerprint=FINGERPRINT)) == ("BOOK", "possible")
    other = book("NEW", "Teatro delle macchine", "e-o, a.i- r,n. DiCo (3) 1620 (R)")
    assert best(mapped(other))[1] in ("related", "different")
