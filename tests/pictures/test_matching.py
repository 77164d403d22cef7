from functools import cache

import pytest

from tests.scans import photograph, pixels, vips

ENGRAVING, OTHER_ENGRAVING, POSTER = "PIC8710021.jpg", "PIC8710022.jpg", "PIC5555066.jpg"


@cache
def known(path):
    from pictures.signatures import signature_of_scan

    return signature_of_scan(pixels(path))


def asked(data):
    from pictures.decoding import read_photograph
    from pictures.signatures import signature_of_photograph

    return signature_of_photograph(read_photograph(data))


@pytest.mark.parametrize(
    ("name", "kind"),
    [(ENGRAVING, "glare"), (ENGRAVING, "mirrored"), (ENGRAVING, "detail"), (POSTER, "turned")],
)
def test_a_photograph_matches_its_print_and_no_other(scans, name, kind):
    from pictures.matching import match

    signature = asked(photograph(scans / name, kind))
    found = match(signature, known(scans / name))
    assert found.mirrored == (kind == "mirrored")
    assert (found.covered < 0.5) == (kind == "detail")
    assert match(signature, known(scans / OTHER_ENGRAVING)) is None


def test_one_border_round_two_images_is_no_match(scans):
    from pictures.features import resized
    from pictures.matching import _fit, match
    from pictures.signatures import signature_of_scan

    def bordered(name):
        sheet = resized(pixels(scans / POSTER), 800).copy()
        height, width = sheet.shape[:2]
        middle = sheet[height // 5 : -height // 5, width // 5 : -width // 5]
        middle[:] = resized(pixels(scans / name), 900)[: middle.shape[0], : middle.shape[1]]
        return signature_of_scan(sheet)

    one, other = bordered(ENGRAVING), bordered(OTHER_ENGRAVING)
    assert _fit(one, other)[1] > 100
    assert match(one, other) is None


def test_a_blank_sheet_matches_nothing_not_even_itself(scans):
    from pictures.matching import match

    blank = asked((vips().Image.black(80, 60) + 200).pngsave_buffer())
    assert match(blank, blank) is None and match(blank, known(scans / POSTER)) is None


def test_the_differences_show_what_a_later_state_added_and_little_else(scans):
    import numpy as np

    from benchmarks.pictures.photographs import photograph
    from pictures.aligning import ONLY_IN_OTHER, overlay
    from pictures.decoding import read_photograph

    first = pixels(scans / "PIC2500020.jpg").copy()
    first[200:260, 200:300] = first.max()
    later = first.copy()
    later[222:238, 215:285] = 20
    taken = read_photograph(photograph(later, "mirrored", np.random.default_rng(1)))
    laid = overlay(first, taken)
    differences = read_photograph(laid.differences).astype(int)
    assert laid.mirrored and differences.shape == first.shape
    assert np.abs(differences[226:234, 220:280] - ONLY_IN_OTHER).mean() < 25
    assert (np.ptp(differences, axis=2) > 100).mean() < 0.01
    assert overlay(first, pixels(scans / POSTER)) is None
