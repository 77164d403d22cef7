"""A few shapes of SVG."""

from collections.abc import Iterable

Point = tuple[float, float]


def sheet(width: int, height: int, paper: str, *marks: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'stroke-linecap="round" stroke-linejoin="round" text-anchor="middle">'
        f"{box(0, 0, width, height, paper)}{''.join(marks)}</svg>"
    )


def shape(outline: str, fill: str = "none", line: str = "none", weight: float = 1) -> str:
    return f'<path d="{outline}" fill="{fill}" stroke="{line}" stroke-width="{weight:.2f}"/>'


def through(points: Iterable[Point]) -> str:
    return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def box(x: float, y: float, width: float, height: float, fill: str, line: str = "none") -> str:
    return shape(f"M{x:.1f},{y:.1f}h{width:.1f}v{height:.1f}h{-width:.1f}z", fill, line)


def disc(x: float, y: float, radius: float, fill: str, line: str = "none") -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" fill="{fill}" stroke="{line}"/>'


def words(x: float, y: float, size: float, fill: str, text: str, font: str = "serif") -> str:
    style = 'font-style="italic"' if font == "serif" else 'font-weight="bold"'
    place = f'x="{x:.1f}" y="{y:.1f}" font-size="{size}" font-family="{font}"'
    return f'<text {place} fill="{fill}" {style}>{text}</text>'


def placed(x: float, y: float, scale: float, *marks: str, turn: float = 0) -> str:
    move = f"translate({x:.1f} {y:.1f}) scale({scale:.2f}) rotate({turn:.0f})"
    return f'<g transform="{move}">{"".join(marks)}</g>'
