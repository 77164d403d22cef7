"""Short digests, by which a load tells what has changed."""

import re
from hashlib import blake2b

# The Indice writes the day of the export into 801, which is no change of content.
_SOURCE_FIELD = re.compile("\x1e801[^\x1e]*")


def digest_of(text: str) -> str:
    return blake2b(text.encode(), digest_size=8).hexdigest()


def original_digest(text: str) -> str:
    """A document's digest starts with this; the rest covers what its context added."""
    return digest_of(_SOURCE_FIELD.sub("", text))
