"""Pixels: decoding, copies, tiles, signatures, and laying one picture over another.

Only `errors` and `shelf` may be imported at the top of a module elsewhere. The rest load libvips
and OpenCV, which a catalogue without pictures must not pay for.
"""

import os

# The matrices here are small, and threads that spin between them would starve the engine.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
