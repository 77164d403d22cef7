"""From a usable original to what is staged: its public view, and what others need to know of it."""

from typing import NamedTuple

from catalog.marc import MarcRecord
from catalog.namesakes import identified_names
from catalog.original import Original
from catalog.privacy.view import public_view
from catalog.problems import UnusableRecordError
from catalog.record import Link
from catalog.unimarc.identity import Identity
from catalog.unimarc.links import listed_parts
from indexer.loads.intake import check_usable, outline_of


class Viewed(NamedTuple):
    """`public` is None for a suppressed record, and `withheld` then names its mark."""

    identity: Identity
    whole: Original
    public: Original | None
    withheld: tuple[str, ...] = ()
    parts: tuple[Link, ...] = ()
    names: tuple[str, ...] = ()


def viewed(
    identity: Identity, whole: Original, outline: MarcRecord, hide: tuple[str, ...]
) -> Viewed:
    if identity.deleted:
        return Viewed(identity, whole, whole)
    public, withheld = public_view(whole, hide)
    if public is None:
        return Viewed(identity, whole, None, withheld)
    if hide and withheld:  # only a site's own rules can take away a title, a name or a link
        try:
            outline = outline_of(public)
            check_usable(outline, identity)
        except UnusableRecordError:
            return Viewed(identity, whole, None, ("hide, which leaves it no title",))
    parts = listed_parts(outline) if identity.kind == "record" else ()
    return Viewed(
        identity, whole, public, withheld, parts, tuple(identified_names(outline, identity))
    )
