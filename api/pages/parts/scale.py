"""An object drawn to scale beside something that everyone knows. Measures are in millimetres."""

from dataclasses import dataclass

from catalog.record import Size

# Each serves up to an object of this length: name, width, height.
_REFERENCES = ((150, "card", 86, 54), (650, "a4", 210, 297), (None, "person", 480, 1700))
_EYE_LEVEL = 1450


@dataclass(frozen=True)
class Scale:
    """The drawing's size, and where in it the reference and the object begin."""

    reference: str
    width: int
    height: int
    reference_y: int
    object_x: int
    object_y: int


def scale_of(size: Size | None) -> Scale | None:
    if not (size and size.width and size.height):
        return None
    longest = max(size.width, size.height)
    name, width, height = next(r[1:] for r in _REFERENCES if r[0] is None or longest <= r[0])
    # Beside a person it hangs on the wall; otherwise both stand on the table.
    lift = max(0, _EYE_LEVEL - size.height // 2 - 200) if name == "person" else 0
    top = max(height, size.height + lift)
    left = width + top // 8
    return Scale(name, left + size.width, top, top - height, left, top - lift - size.height)
