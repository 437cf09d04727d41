"""Costs in fixed point: whole numbers, whose sums are exact however the weights' scales mix."""

from collections.abc import Iterable

ONE = 1 << 1140
"""1.0 in fixed point. Every float is a whole multiple of 1 / ONE, with 66 bits to spare."""


def to_fixed(value: float) -> int:
    """Return the float times ONE, exactly. Dividing by ONE gives the float back."""
    top, bottom = value.as_integer_ratio()
    return top * (ONE >> (bottom.bit_length() - 1))


def total(values: Iterable[float]) -> int:
    """Return the exact sum of the floats, in fixed point.

    >>> total([1e24, 1e-24]) > total([1e24])
    True
    """
    return sum(map(to_fixed, values))
