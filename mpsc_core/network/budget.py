"""From what a network holds (positions, walls, listed values, a radio) to the weights of links."""

from typing import TYPE_CHECKING

import numpy as np

from mpsc_core.network.weights import (
    ComputedWeights,
    PointWeights,
    TableWeights,
    Weights,
    raised,
)
from mpsc_core.types import Floats, Indices

if TYPE_CHECKING:
    from mpsc_core.network.network import Network

METRES = {
    "m": 1.0,
    "km": 1e3,
    "cm": 1e-2,
    "mm": 1e-3,
    "in": 0.0254,
    "ft": 0.3048,
    "yd": 0.9144,
    "mi": 1609.344,
}
"""The length of each unit. A radio takes lengths with no unit as metres."""


def weights_of(network: "Network") -> Weights:
    """Return the source of a network's weights: powers, or with a radio, currents in mA."""
    if (radio := network.radio) is not None:
        needs = needs_of(network)
        if network.table is None:
            return ComputedWeights(
                len(network), lambda us, vs: radio.current_for(needs.between(us, vs))
            )
        us, vs, _ = network.table
        currents = radio.current_for(needs.between(us, vs))
        real = currents < np.inf
        return TableWeights(len(network), us[real], vs[real], currents[real], network.directed)

    if network.table is not None:
        us, vs, values = network.table
        if network.exponent is not None:
            values = raised(np.square(values), network.exponent)
        elif network.values != "power":
            values = factor(values if network.values == "loss" else -values)
        return TableWeights(len(network), us, vs, values, network.directed)

    assert network.points is not None
    assert network.exponent is not None
    free = PointWeights(network.points, network.exponent)
    if not network.walls:
        return free
    walls = network.crossings
    return ComputedWeights(
        len(network), lambda us, vs: free.between(us, vs) * factor(walls.loss(us, vs))
    )


def needs_of(network: "Network") -> Weights:
    """Return a source of the dBm that each link needs, whether or not the radio can give it."""
    radio = network.radio
    assert radio is not None
    if network.table is not None:
        us, vs, values = network.table
        if network.values == "distance":
            values = path_loss(network, np.square(values))
        elif network.values == "gain":
            values = radio.measured_at - values
        return TableWeights(len(network), us, vs, radio.needed(values), network.directed)

    assert network.points is not None
    squares = PointWeights(network.points, 2)
    walls = network.crossings if network.walls else None
    # Holding the network itself would make a cycle, and keep its matrix until the next collection.
    terms = radio.loss_at_1m, network.exponent, network.unit

    def needed(us: Indices, vs: Indices) -> Floats:
        loss = _path_loss(squares.between(us, vs), *terms)
        return radio.needed(loss if walls is None else loss + walls.loss(us, vs))

    return ComputedWeights(len(network), needed, remember=False)


def path_loss(network: "Network", squares: Floats) -> Floats:
    """Return the dB that a network's radio loses over these squared distances, walls aside."""
    assert network.radio is not None
    return _path_loss(squares, network.radio.loss_at_1m, network.exponent, network.unit)


def _path_loss(squares: Floats, loss_at_1m: float, exponent: float | None, unit: str) -> Floats:
    assert exponent is not None
    square_metres = np.maximum(squares * METRES.get(unit, 1.0) ** 2, 1)
    return loss_at_1m + 5 * exponent * np.log10(square_metres)


def factor(decibels: Floats) -> Floats:
    """Return how many times more power makes up for these losses."""
    return np.power(10.0, decibels / 10)


def range_of(network: "Network", power: float) -> float | None:
    """Return how far this power reaches where no wall is in the way, in the network's unit.

    With a radio, the power is a current in mA. Return None if weights do not come from distances.
    """
    if network.exponent is None:
        return None
    if (radio := network.radio) is None:
        return float(power ** (1 / network.exponent))
    level = radio.dbm_at(power)
    spare = -1.0 if level is None else level - radio.sensitivity - radio.margin - radio.loss_at_1m
    if spare < -1e-9:
        return 0.0
    return float(10 ** (spare / (10 * network.exponent))) / METRES.get(network.unit, 1.0)
