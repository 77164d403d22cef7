"""Pictures for the sample's invented records, drawn here. No real work is given one."""

from collections.abc import Callable
from pathlib import Path

from bulino.drawings import harbour, posters

_SIDE = 2400
_DRAWINGS: dict[str, Callable[[], str]] = {
    "XXX0000046": harbour.etching,
    "XXX0000136": posters.grapes,
    "XXX0000137": posters.carnival,
    "XXX0000138_r": posters.naples,
    "XXX0000138_v": posters.postcard_back,
    "XXX0000141": posters.peaks,
    "XXX0000142": harbour.calendar,
}


def draw_sample(folder: Path) -> None:
    """As scans named by identifier. One that is there already, and is current, is left alone."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, draw in _DRAWINGS.items():
        drawing, source, scan = draw(), folder / f".{name}.svg", folder / f"{name}.jpg"
        if not (scan.exists() and source.exists() and source.read_text("utf-8") == drawing):
            from pictures.decoding import drawing_to_jpeg

            scan.write_bytes(drawing_to_jpeg(drawing, _SIDE))
            source.write_text(drawing, "utf-8")
