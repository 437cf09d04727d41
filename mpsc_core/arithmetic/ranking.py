"""Exactly rounded prices for many offers at once, so that equal prices compare equal."""

import math

import numpy as np

from mpsc_core.types import Floats, Indices, LinkArrays

MARGIN = 1e-14
"""A sum of a few floats, added plainly, errs by less than this share of the terms' total size."""

_FEW = 48
"""Up to this many sums are quicker one by one."""


def exact_sums(*terms: Floats | float) -> Floats:
    """Add finite 1-D arrays place by place, with the result that `math.fsum` gives.

    >>> exact_sums(np.array([1e30, 2.0]), 1.0, np.array([-1e30, 0.5])).tolist()
    [1.0, 3.5]
    """
    table = np.empty((len(terms), np.broadcast(*terms).size))
    for row, term in zip(table, terms, strict=True):
        row[:] = term
    if table.shape[1] <= _FEW:
        return _one_by_one(table)
    total, lost, doubt = table[0], np.zeros(table.shape[1]), np.zeros(table.shape[1])
    for row in table[1:]:
        total, error = _add(total, row)
        lost, error = _add(lost, error)
        doubt += np.abs(error)
    # The true sum is total + lost, give or take the doubt, which seldom changes how it rounds.
    doubt = np.where(doubt > 0, 2 * doubt + MARGIN * np.abs(lost), 0)
    sums: Floats = total + (lost - doubt)
    unsure = sums != total + (lost + doubt)
    sums[unsure] = _one_by_one(table[:, unsure])
    return sums


def best_first(prices: Floats, links: LinkArrays) -> Indices:
    """Return the links' places by price. Ties go to the lighter link, then to the lower indices."""
    us, vs, weights = links
    return np.lexsort((np.maximum(us, vs), np.minimum(us, vs), weights, prices))


def contenders(estimates: Floats, count: int) -> Indices:
    """Return the places that may hold the `count` least finite values.

    Each estimate must be within `MARGIN` of its own true value, which is not negative.
    """
    if len(estimates) <= count:
        limit = np.inf
    elif count == 1:
        limit = estimates.min()
    else:
        limit = np.partition(estimates, count - 1)[count - 1]
    within = estimates <= limit * (1 + MARGIN) if limit < np.inf else estimates < np.inf
    return within.nonzero()[0]


def _add(first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """Return the rounded sum, and exactly what the rounding lost (Knuth's two-sum)."""
    total = first + second
    share = total - first
    return total, (first - (total - share)) + (second - share)


def _one_by_one(table: Floats) -> Floats:
    return np.array([math.fsum(column) for column in table.T.tolist()])
