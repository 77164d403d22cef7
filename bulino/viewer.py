"""OpenSeadragon, obtained as the engine is: from Maven, pinned by checksum, once per user."""

import sys
import zipfile

import platformdirs

from bulino.local_engine.distribution import download
from bulino.local_engine.errors import EngineStartError
from bulino.local_engine.jars import Jar
from pictures.shelf import Shelf

_VERSION = "2.4.2"
_JAR = Jar(
    "viewer",
    f"org.webjars.npm:openseadragon:{_VERSION}",
    "e205edcc0fa9a8e59979ce83c96522faaa0d530b9354e21e4902066081640b8b",
)
_INSIDE = f"META-INF/resources/webjars/openseadragon/{_VERSION}"


def install_viewer(shelf: Shelf, mirror: str | None) -> None:
    """Onto the shelf, where every server finds it. Pages do without it, so this never fails."""
    try:
        with zipfile.ZipFile(download(_JAR, platformdirs.user_cache_path("bulino"), mirror)) as jar:
            licence = jar.read(f"{_INSIDE}/LICENSE.txt")
            script = jar.read(f"{_INSIDE}/build/openseadragon/openseadragon.min.js")
        partial = shelf.viewer.with_suffix(".part")
        partial.write_bytes(b"/*\n%b*/\n%b" % (licence, script))
        partial.replace(shelf.viewer)
    except (EngineStartError, OSError) as error:
        if not shelf.viewer.exists():
            print(f"Until the viewer is installed there is no zoom. {error}", file=sys.stderr)
