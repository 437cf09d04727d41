"""Costs as whole numbers, so that sums are exact however the scales of the weights mix."""

from collections.abc import Iterable

ONE = 1 << 1140
"""Every float is a whole number of atoms of 1 / ONE, with room to spare for finer prices."""


def in_atoms(value: float) -> int:
    """Return the float as a number of atoms."""
    top, bottom = value.as_integer_ratio()
    return top * (ONE >> (bottom.bit_length() - 1))


def total(values: Iterable[float]) -> int:
    """Return the exact sum of the floats, in atoms.

    >>> total([1e24, 1e-24]) > total([1e24])
    True
    """
    return sum(map(in_atoms, values))
