"""The one gate: all that is indexed or served comes from an original's public view."""

from collections.abc import Callable
from typing import NamedTuple

from catalog.marc import MarcRecord
from catalog.original import Flavour, Original
from catalog.privacy import marc_view, marks, sbnmarc_view
from catalog.privacy.hiding import read_rules


class View(NamedTuple):
    """A suppressed record has no `original`, and `withheld` then names the mark."""

    original: Original | None
    withheld: tuple[str, ...] = ()


def public_view(whole: Original, hide: tuple[str, ...] = ()) -> View:
    """`hide` has the site's own rules. What is withheld is named as `852 $x` or `561`."""
    flavour, rules = whole.flavour, read_rules(hide)
    is_xml = flavour is Flavour.SBNMARC
    if not rules and not (
        sbnmarc_view.CATALOGUERS_NOTE in whole.text
        if is_xml
        else marks.may_have_marks(flavour).search(whole.text)
    ):
        return View(whole)
    marc = whole.to_unimarc() if is_xml else MarcRecord.from_text(whole.text)
    mark = "" if is_xml else marks.suppressing_mark(marc, flavour)
    for text, rule in zip(hide, rules, strict=True):
        mark = mark or (text if rule.value and any(map(rule.suppresses, marc.fields)) else "")
    if mark:
        return View(None, (mark,))
    withheld: list[str] = []
    text = (
        sbnmarc_view.without_private(whole.text, rules, withheld)
        if is_xml
        else marc_view.without_private(marc, flavour, rules, withheld).to_text()
    )
    return View(Original(flavour, text), tuple(withheld)) if withheld else View(whole)


def linked_ids(original: Original) -> set[str]:
    """The records that it links to, whose suppression would change its public view."""
    if original.flavour is Flavour.SBNMARC:
        return sbnmarc_view.linked_ids(original.text)
    return marc_view.linked_ids(original.text, original.flavour)


def without_links_to(original: Original, is_suppressed: Callable[[str], bool]) -> Original:
    """The rest of the public view, which needs the catalogue: a link repeats its target's title."""
    flavour = original.flavour
    if not any(map(is_suppressed, linked_ids(original))):
        return original
    if flavour is Flavour.SBNMARC:
        return Original(flavour, sbnmarc_view.without_links(original.text, is_suppressed))
    marc = marc_view.without_links(MarcRecord.from_text(original.text), flavour, is_suppressed)
    return Original(flavour, marc.to_text())
