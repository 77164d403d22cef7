"""A record as a gallery or a list shows it."""

from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup, escape

from api.addresses import record_path, with_query
from api.exchange.pictures import Picture
from api.exchange.site import Site
from api.pages.frame.direction import isolated
from api.pages.parts.sheets import Sheet, sheet_of
from catalog import isbd
from catalog.exports import credits
from catalog.record import Record
from discovery.query.matches import Matcher, Variant

_MOST_MAKERS = 2


@dataclass(frozen=True)
class Card:
    record: Record
    path: str
    picture: Picture | None
    matcher: Matcher | None

    @cached_property
    def sheet(self) -> Sheet:
        return sheet_of(self.record)

    @cached_property
    def variant(self) -> Variant | None:
        return self.matcher.variant(self.record) if self.matcher else None

    @property
    def makers(self) -> str:
        return ", ".join(map(credits.direct_name, credits.creators(self.record)[:_MOST_MAKERS]))

    @property
    def date(self) -> str:
        return self.record.date.text or credits.interval(self.record)

    @property
    def description(self) -> str:
        return isbd.description(self.record)

    def marked(self, text: str) -> Markup:
        """The text, escaped, with the words that matched in `<mark>`."""
        pieces, done = [], 0
        for start, end in self.matcher.highlights(text) if self.matcher else ():
            pieces += [escape(text[done:start]), Markup("<mark>%s</mark>") % text[start:end]]
            done = end
        return isolated(Markup().join([*pieces, text[done:]]))


def card_of(
    site: Site, record: Record, matcher: Matcher | None = None, key: str = "", **query: object
) -> Card:
    """It shows the picture with that `key`, or else the first."""
    path = with_query(record_path(record.id), **query)
    shown = (picture for picture in site.pictures(record) if not key or picture.key == key)
    return Card(record, path, next(shown, None), matcher)
