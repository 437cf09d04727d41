"""How walls, decibels and a radio make a link's weight, in words."""

import math

import numpy as np

from mpsc_core.network.budget import METRES, factor, needs_of
from mpsc_core.network.network import Network
from mpsc_core.words import listing


def figure(value: float) -> str:
    """Write decibels, metres or milliamperes to two decimals at most.

    >>> figure(-7.0), figure(96.6134), figure(-0.001)
    ('−7', '96.61', '0')
    """
    return f"{round(value, 2) + 0.0:.12g}".replace("-", "−")


def walls_crossed(network: Network, u: int, v: int) -> tuple[float, str]:
    """Return how many times heavier walls make a link, and which they are; (1, "") for none.

    >>> walls_crossed(Network.from_points([[0, 0], [3, 4]], walls=[(0, 2, 3, 2, 10)]), 0, 1)
    (10.0, 'wall 1 (10 dB)')
    """
    crossed = network.crossings.crossed(u, v) if network.walls else []
    named = [f"wall {i + 1} ({figure(network.walls[i].loss)} dB)" for i in crossed]
    loss = np.array([sum(network.walls[i].loss for i in crossed)], float)
    return float(factor(loss)[0]), listing(named, most=3)


def link_budget(network: Network, u: int, v: int) -> str:
    """Say what a link loses, the level that `u` needs for it, and its current; "" with no radio.

    >>> link_budget(Network.from_points([[0, 0], [10, 0]]).with_radio("cc2420"), 0, 1)
    'loses 55 + 20 log₁₀(10 m) = 75 dB; needs −95 + 10 + 75 = −10 dBm; level −10 dBm draws 11.2 mA'
    """
    if (radio := network.radio) is None:
        return ""
    needed = float(needs_of(network).between(u, np.array([v]))[0])
    if needed == math.inf:
        return "was not measured"
    loss = needed - radio.sensitivity - radio.margin
    terms = ""
    if network.exponent is not None:
        terms = f"{figure(radio.loss_at_1m)} + {figure(10 * network.exponent)} "
        terms += f"log₁₀({max(_metres(network, u, v), 1):.5g} m)"
        terms += f" + {walls} = " if (walls := walls_crossed(network, u, v)[1]) else " = "
    current = network.weight(u, v)
    level = radio.dbm_at(current)
    assert level is not None
    outcome = (
        f"full power is {figure(level)} dBm, so there is no link"
        if current == math.inf
        else f"level {figure(level)} dBm draws {current:g} mA"
    )
    return (
        f"loses {terms}{figure(loss)} dB; needs {figure(radio.sensitivity)} + "
        f"{figure(radio.margin)} + {figure(loss)} = {figure(needed)} dBm; {outcome}"
    )


def _metres(network: Network, u: int, v: int) -> float:
    if network.points is not None:
        length = math.dist(network.points[u], network.points[v])
    else:
        assert network.table is not None
        us, vs, lengths = network.table
        u, v = (u, v) if network.directed else sorted((u, v))
        length = lengths[(us == u) & (vs == v)][0]
    return length * METRES.get(network.unit, 1.0)
