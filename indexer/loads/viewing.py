"""From a usable original to what is staged: its public view, and what others need to know of it."""

from typing import NamedTuple

from catalog.namesakes import identified_names
from catalog.privacy.view import View, public_view
from catalog.problems import UnusableRecordError
from catalog.unimarc.authority import read_authority
from catalog.unimarc.identity import Kind
from catalog.unimarc.links import listed_parts
from indexer.documents.flatten import to_stored
from indexer.loads.digests import digest_of
from indexer.loads.field_counts import unused_fields
from indexer.loads.intake import Usable, check_usable, outline_of


class Viewed(NamedTuple):
    """Plain values, which cross quickly from a worker. `staging.Row` explains them."""

    kind: Kind
    id: str
    version: str
    deleted: int
    flavour: str
    text: str
    source: str
    position: int
    whole: str
    suppressed: int
    withheld: str
    names: str = ""
    unused: str = ""
    authority: str = ""
    received: str = ""
    parts: tuple[tuple[str, str], ...] = ()  # identifier and sequence of those that it lists


def viewed(found: Usable, hide: tuple[str, ...]) -> Viewed:
    identity, whole, outline, place = found
    public, withheld = View(whole) if identity.deleted else public_view(whole, hide)
    # Only a site's own rules can take away a record's title, a name or a link.
    if public and withheld and (hide or identity.kind == "authority"):
        try:
            outline = outline_of(public)
            check_usable(outline, identity)
        except UnusableRecordError:
            public, withheld = None, ("hide, which leaves it no title",)
    kind, flavour = identity.kind, str(whole.flavour)
    own = (
        kind, identity.id, identity.version, int(identity.deleted), flavour,
        (public or whole).text, *place, whole.text if withheld and public else "",
        int(public is None), "\n".join(withheld),
    )  # fmt: skip
    if public is None or identity.deleted:
        return Viewed(*own)
    authority = ""
    parts: tuple[tuple[str, str], ...] = ()
    if kind == "authority":
        authority = to_stored(read_authority(outline))
    elif listed := listed_parts(outline):
        parts = tuple([(link.id, link.sequence) for link in listed if link.id])
    names = "\n".join(identified_names(outline, identity))
    received = digest_of(flavour + whole.text)
    return Viewed(*own, names, unused_fields(public, kind), authority, received, parts)
