"""The settings that concern HTTP. `bulino.settings` reads them with the rest."""

from api.pages.options import PageOptions
from api.portals.options import PortalOptions


class WebOptions(PageOptions, PortalOptions):
    pass
