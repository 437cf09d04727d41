"""The networks on which the paper's bounds are tight.

The ladders are reconstructed from the paper's formulas. Its proofs let ties fall the worst way;
here a tiny nudge to some weights does that, and the algorithms run as they always do.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mpsc_core.network.network import Network, network_of_links

NUDGE = 1e-9


def figure_5(n: int, epsilon: float) -> Network:
    """A ladder on which IPK and IPP cost nearly twice the optimum, n(1 + epsilon)."""
    top = [1.0]
    while len(top) < n - 1:
        top.append((2 - epsilon + top[-1]) / 2)
    return _ladder(top, [1 + NUDGE] * (n - 1), epsilon)


def figure_6(n: int, epsilon: float) -> Network:
    """A ladder on which the MST zigzags, and costs nearly twice IPK's n(2 + epsilon)."""
    top = [2 + NUDGE * (k % 2) for k in range(n - 1)]
    bottom = [2 + NUDGE * (1 - k % 2) for k in range(n - 1)]
    return _ladder(top, bottom, epsilon)


def line(n: int, epsilon: float) -> Network:
    """2n sensors with gaps of 1 and epsilon in turn, where the MST costs 2n: nearly double."""
    places = [k * (1 + epsilon) + side for k in range(n) for side in (0, 1)]
    return Network.from_points([(x, 0) for x in places])


def _ladder(top: Sequence[float], bottom: Sequence[float], rung: float) -> Network:
    n = len(top) + 1
    left, columns = np.arange(n - 1), np.arange(n)
    links = (
        np.concatenate([left, n + left, columns]),
        np.concatenate([left + 1, n + left + 1, n + columns]),
        np.array([*top, *bottom, *[rung] * n]),
    )
    names = [f"{rail}{k + 1}" for rail in "tb" for k in range(n)]
    drawing = np.array([(k, y) for y in (max(1, n / 9), 0) for k in range(n)], float)
    return replace(network_of_links(2 * n, links, names), drawing=drawing)
