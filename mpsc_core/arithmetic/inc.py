"""What adding a link costs: inc(u, v) = max(0, w(u, v) − p(u)) + max(0, w(v, u) − p(v)).

In each function `weights` are w(u, v) and `back` are w(v, u), which on even links are the same.
"""

import math

import numpy as np

from mpsc_core.arithmetic.ranking import exact_sums
from mpsc_core.types import Floats


def rise(weights: Floats, powers: Floats) -> Floats:
    """Return how far each power must rise to reach its weight."""
    rises: Floats = np.maximum(weights - powers, 0)
    return rises


def inc(weights: Floats, back: Floats, powers: Floats, other_powers: Floats) -> Floats:
    """Return each link's inc, to within a few roundings; infinity where there is no link."""
    rises = rise(weights, powers)
    rises += rise(back, other_powers)
    return rises


def exact_inc(weights: Floats, back: Floats, powers: Floats, other_powers: Floats) -> Floats:
    """Return each link's inc exactly rounded, so that equal ones compare equal. All must exist."""
    return exact_sums(weights, back, -np.minimum(powers, weights), -np.minimum(other_powers, back))


def one_inc(weight: float, back: float, power: float, other_power: float) -> float:
    """Return `exact_inc` for one link. For a few links, this is quicker than NumPy."""
    return math.fsum((weight, back, -min(power, weight), -min(other_power, back)))
