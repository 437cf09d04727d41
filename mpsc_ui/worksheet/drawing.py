"""A small network as SVG, in black and white, for paper."""

from collections.abc import Callable, Sequence
from html import escape
from typing import cast

import numpy as np

from mpsc_core import Network
from mpsc_core.network.drawing import positions
from mpsc_core.types import Floats, Link

_WIDTH, _HEIGHT, _BORDER, _RADIUS = 460, 380, 26, 11
_LETTER = 8
"""About the width of a letter."""

_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74)


def drawing(
    network: Network,
    links: Sequence[Link],
    write: Callable[[float], str],
    *,
    bold: bool = False,
    arrows: bool = False,
    root: int | None = None,
) -> str:
    """Draw the sensors, the walls and these links, with the weights for which there is room.

    With `arrows`, each link runs from its sender. The `root` is a square.
    """
    ends = np.array([wall[:4] for wall in network.walls], float).reshape(-1, 2)
    places = _fitted(np.concatenate([positions(network), ends]))
    sensors, wall_ends = places[: len(network)], places[len(network) :].reshape(-1, 2, 2)
    shapes = [_line(a, b, "wall") for a, b in wall_ends]
    for u, v in links:
        a, b = sensors[u], sensors[v]
        gap = (b - a) * (_RADIUS + 1) / max(float(np.linalg.norm(b - a)), 2 * _RADIUS)
        shapes.append(_line(a, b - gap, f"{'bold' if bold else 'thin'}{' arrow' * arrows}"))

    taken = [(centre, _RADIUS) for centre in sensors]
    for u, name in enumerate(network.labels):
        shapes.append(_box(sensors[u], _RADIUS, _RADIUS, "sensor", square=u == root))
        above = np.array([0, 2 * _RADIUS - 3]) * (len(name) > 2)
        shapes.append(_text(sensors[u] - above, name, "name"))
        taken.append((sensors[u] - above, _LETTER * len(name) // 2))

    labels = [
        (a, b, f"{wall[4]:g} dB") for (a, b), wall in zip(wall_ends, network.walls, strict=True)
    ]
    if arrows or not network.directed:  # Otherwise a link has two weights, which the table gives.
        pairs = [(u, v) for u, v in links if u < v or network.directed or (v, u) not in links]
        labels += [(sensors[u], sensors[v], write(network.weight(u, v))) for u, v in pairs]
    for a, b, text in labels:
        half = _LETTER * len(text) // 2 + 1
        for spot in (a + share * (b - a) for share in _SHARES):
            if all((abs(spot - other) >= (half + wide, 15)).any() for other, wide in taken):
                taken.append((spot, half))
                shapes += [_box(spot, half, 7, "gap"), _text(spot, text, "weight")]
                break
    head = (
        '<marker id="head" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="4" markerHeight="4" '
        'orient="auto"><path d="M0 0L8 4L0 8Z"/></marker>'
    )
    return (
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="The network">'
        f"{head * arrows}{''.join(shapes)}</svg>"
    )


def _fitted(points: Floats) -> Floats:
    """Scale points to fill the picture, on equal axes, with y pointing down."""
    low, high = points.min(axis=0), points.max(axis=0)
    room = np.array([_WIDTH, _HEIGHT]) - 2 * _BORDER
    units_a_pixel = float(((high - low) / room).max()) or 1.0
    placed: Floats = (points - (low + high) / 2) / units_a_pixel * (1, -1)
    return cast(Floats, placed + np.array([_WIDTH, _HEIGHT]) / 2)


def _line(a: Floats, b: Floats, kind: str) -> str:
    return f'<path class="{kind}" d="M{a[0]:.1f} {a[1]:.1f}L{b[0]:.1f} {b[1]:.1f}"/>'


def _box(centre: Floats, aside: int, up: int, kind: str, square: bool = False) -> str:
    corner = f'x="{centre[0] - aside:.1f}" y="{centre[1] - up:.1f}"'
    size = f'width="{2 * aside}" height="{2 * up}" rx="{0 if square else up}"'
    return f'<rect class="{kind}" {corner} {size}/>'


def _text(at: Floats, text: str, kind: str) -> str:
    return f'<text class="{kind}" x="{at[0]:.1f}" y="{at[1]:.1f}">{escape(text)}</text>'
