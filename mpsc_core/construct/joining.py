"""Ranking the links that join two parts of a forest, as MST, IPK and IPP do."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from mpsc_core.algorithm import Context, Move
from mpsc_core.arithmetic.inc import exact_inc, inc, one_inc
from mpsc_core.arithmetic.ranking import contenders
from mpsc_core.arithmetic.ties import tie_rule
from mpsc_core.network.spanning import both_ways
from mpsc_core.trace import Offer
from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Indices, Link

Rank: TypeAlias = tuple[float, float, int, int]
"""What links sort by: price, the weights both ways added up, lower index, higher index."""


_FEW = 48
"""Up to this many links are ranked one by one."""


def by_inc(
    power: Floats, us: Indices, vs: Indices, weights: Floats, back: Floats, count: int
) -> list[Rank]:
    """Return the `count` links us[i]-vs[i] of least inc at these powers, best first."""
    if len(vs) <= _FEW:
        links = zip(
            *(x.tolist() for x in (us, vs, weights, back, power[us], power[vs])), strict=True
        )
        return sorted(
            (one_inc(w, b, p, q), w + b, u, v) if u < v else (one_inc(w, b, p, q), w + b, v, u)
            for u, v, w, b, p, q in links
        )[:count]
    prices = exact_inc(weights, back, power[us], power[vs])
    columns = prices, weights + back, np.minimum(us, vs), np.maximum(us, vs)
    first = np.lexsort(columns[::-1])[:count]
    return list(zip(*(column[first].tolist() for column in columns), strict=True))


def cheapest_joins(
    forest: Forest, power: Floats, sensors: Sequence[int], count: int, part: int | None = None
) -> list[Rank]:
    """Return the `count` links of least inc from these sensors to any other part, or to `part`."""
    label, us = forest.parts.label, np.array(sensors)
    weights, back = np.stack([both_ways(forest.network, u) for u in sensors], axis=1)
    prices = inc(weights, back, power[us, None], power)
    joins = label[us, None] != label if part is None else label == part
    # A link between two of the sensors is here twice.
    rows, vs = np.divmod(contenders(np.where(joins, prices, np.inf).ravel(), 2 * count), len(label))
    ranks = by_inc(power, us[rows], vs, weights[rows, vs], back[rows, vs], 2 * count)
    return list(dict.fromkeys(ranks))[:count]


def adding(
    new: Link,
    ranks: Sequence[Rank],
    context: Context,
    line: int,
    aside: str = "",
    price: float | None = None,
) -> Move:
    """Return the move that adds a link. If there are `ranks`, it is the first of them."""
    rivals = tuple(Offer((rank[2:],), (), rank[0]) for rank in ranks[1 : 1 + context.rivals])
    return Move((new,), line=line, aside=aside, rivals=rivals, tie=tie_rule(ranks), price=price)
