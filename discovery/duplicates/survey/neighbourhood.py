"""Choose the pairs worth comparing, in time that grows with the number of items."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

_WINDOW = 12


def neighbours(keys: Iterable[Iterable[str]]) -> Iterator[tuple[int, int]]:
    """Positions of items that share a key. Where many do, each meets only the next few."""
    blocks: dict[str, list[int]] = defaultdict(list)
    own_blocks = []
    for position, item_keys in enumerate(keys):
        own_blocks.append([(blocks[key], len(blocks[key])) for key in item_keys])
        for block, _ in own_blocks[-1]:
            block.append(position)
    for position, places in enumerate(own_blocks):
        following = {other for block, at in places for other in block[at + 1 : at + 1 + _WINDOW]}
        yield from ((position, other) for other in sorted(following - {position}))
