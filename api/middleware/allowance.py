"""How much each address may ask. Written here: it is a dozen lines, and needs no store."""

import math
from collections import OrderedDict
from ipaddress import IPv6Address, ip_address

_MINUTE = 60
_MOST_CLIENTS = 50_000


def client_of(host: str) -> str:
    """An IPv6 subscriber has a whole /64 to choose addresses from."""
    try:
        address = ip_address(host)
    except ValueError:
        return host
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or address.packed[:8].hex())
    return host


class Allowance:
    """A token bucket for each client, which holds a minute's worth and refills evenly."""

    def __init__(self, a_minute: int) -> None:
        self._a_minute = a_minute
        self._buckets = OrderedDict[str, tuple[float, float]]()

    def spend(self, client: str, now: float) -> int:
        """0 if the request may go ahead; otherwise the seconds until one may."""
        rate = self._a_minute / _MINUTE
        tokens, then = self._buckets.pop(client, (self._a_minute, now))
        tokens = min(self._a_minute, tokens + (now - then) * rate)
        is_allowed = tokens >= 1
        self._buckets[client] = (tokens - 1 if is_allowed else tokens, now)
        if len(self._buckets) > _MOST_CLIENTS:
            self._buckets.popitem(last=False)
        return 0 if is_allowed else math.ceil((1 - tokens) / rate)
