"""The limits of a network, and checks on the numbers that make one."""

from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from mpsc_core.errors import InputError
from mpsc_core.types import Floats

MAX_SENSORS = 20_000
MIN_EXPONENT, MAX_EXPONENT = 1.0, 6.0
MAX_WEIGHT = 1e300
"""Above this, a sum over all sensors could overflow."""


def number(value: object, what: str, least: float, most: float, unit: str = "") -> float:
    """Return `value` as a float. Raise InputError if it is not a number in the given range."""
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if is_number and least <= value <= most:  # type: ignore[operator]
        return float(value) + 0.0  # type: ignore[arg-type]
    span = f"from {least:g} to {most:g} {unit}".strip()
    shown = value.item() if isinstance(value, np.generic) else value
    raise InputError(f"{what} must be a number {span}, not {shown!r:.40}.")


def checked_exponent(exponent: object) -> float:
    """Return the exponent as a float. Raise InputError if it is not from 1 to 6."""
    return number(exponent, "The exponent", MIN_EXPONENT, MAX_EXPONENT)


def checked_size(size: int) -> int:
    """Return the number of sensors. Raise InputError if there are none, or too many."""
    if size == 0:
        raise InputError("There are no sensors; a network needs at least one.")
    if size > MAX_SENSORS:
        raise InputError(f"There are {size:,} sensors; the limit is {MAX_SENSORS:,}.")
    return size


def checked_array(values: ArrayLike, what: str) -> Floats:
    """Return a copy as floats. Raise InputError if it is empty, ragged or not real numbers."""
    try:
        if np.iscomplexobj(values):
            raise TypeError("complex numbers are not allowed")
        array = np.array(values, dtype=float, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{what} must be numbers, in rows of equal length ({error}).") from None
    checked_size(min(array.size, 1))
    return array


def checked_span(square: float, exponent: float) -> float:
    """Return the weight at this squared distance. Raise InputError if floats cannot carry it."""
    with np.errstate(over="ignore"):
        weight = float(np.float64(square) ** (exponent / 2))
    if weight > MAX_WEIGHT:
        raise InputError(
            f"The sensors are too far apart: with exponent {exponent:g}, weights would "
            f"pass {MAX_WEIGHT:g}. Use a larger unit of length."
        )
    if square and weight < 1 / MAX_WEIGHT:
        raise InputError(
            f"The sensors are too close together: with exponent {exponent:g}, weights would "
            f"fall below {1 / MAX_WEIGHT:g}. Use a smaller unit of length."
        )
    return weight


def spelled(value: float) -> str:
    """Write a number that was refused."""
    return "NaN" if np.isnan(value) else f"{value:g}"
