"""A server's way to the catalogue, which is shut while the live build would give away secrets.

`serve` rebuilds such a build before it listens, but the engine may have been down just then.
"""

import math
import time
from dataclasses import dataclass, field

from indexer.engine.connection import EngineUnavailableError
from indexer.engine.store import Part, Store
from indexer.loads import builds
from indexer.loads.account import LoadError

# A load that was run without the setting `hide` can publish a build that lacks its rules.
_RECHECK_SECONDS = 1


@dataclass
class _Permit:
    until: float = 0


@dataclass(frozen=True)
class GuardedStore(Store):
    hide: tuple[str, ...] = ()
    permit: _Permit = field(default_factory=_Permit, compare=False)

    def index(self, *parts: Part) -> str:
        """Every read names its index through here."""
        if time.monotonic() >= self.permit.until:
            self._check()
        return super().index(*parts)

    def _check(self) -> None:
        try:
            info = builds.require_live(self)
        except LoadError as error:
            raise EngineUnavailableError(str(error)) from None
        if not info.is_fit_to_serve(self.hide):
            raise EngineUnavailableError(
                "The catalogue was built by an older Bulino, or without a rule of the setting "
                "`hide`, and would publish private data. Run `bulino reindex`."
            )
        self.permit.until = time.monotonic() + _RECHECK_SECONDS if self.hide else math.inf
