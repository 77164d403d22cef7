"""A library's colour, made legible on light and on dark pages."""

Colour = tuple[float, ...]

# The least favourable backgrounds of base.css: its two `--mount` colours.
_LIGHT, _DARK = "#ebe6dc", "#282522"
_LEAST_CONTRAST = 4.8  # WCAG asks for 4.5; the rest is room for rounding
_STEPS = 50


def _channels(colour: str) -> Colour:
    return tuple(byte / 255 for byte in bytes.fromhex(colour[1:]))


def _luminance(colour: Colour) -> float:
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(one: str, other: str) -> float:
    darker, lighter = sorted(_luminance(_channels(colour)) for colour in (one, other))
    return (lighter + 0.05) / (darker + 0.05)


def _legible(colour: str, background: str, towards: int) -> str:
    """The colour, with as little black (0) or white (1) mixed in as it needs."""
    mixes = (
        "#" + bytes(round(255 * (c + (towards - c) * n / _STEPS)) for c in _channels(colour)).hex()
        for n in range(_STEPS + 1)
    )
    return next(mix for mix in mixes if contrast(mix, background) >= _LEAST_CONTRAST)


def theme(colour: str) -> str:
    light, dark = _legible(colour, _LIGHT, 0), _legible(colour, _DARK, 1)
    return f":root {{ --accent-on-light: {light}; --accent-on-dark: {dark}; }}\n"
