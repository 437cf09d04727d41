"""A quick lower bound, by dual ascent, which also rules out most levels.

Every solution crosses every cut. So put a price on a cut, and charge it to each level that crosses:
while no level is charged more than it costs, no solution costs less than the sum of the prices.
A level that is charged in full is *paid for*. Prices rise on cuts that no such level crosses, until
the levels paid for are a solution. All of this is in whole units, so nothing is lost to rounding.
"""

import math

import numpy as np

from mpsc_core.arithmetic.fixed_point import ONE
from mpsc_core.directed.exact.model import loose_ends, powers_into
from mpsc_core.exact.clock import Clock
from mpsc_core.exact.model import FORBIDDEN
from mpsc_core.exact.record import Record
from mpsc_core.types import Floats, Mask

_BITS = 50
"""The cost to beat is about 2 to this power, in units."""


class Ascent:
    """Prices on cuts, and what is left of each level's cost once they are charged.

    Attributes
    ----------
    sets
        The sets whose cuts have a price.
    """

    def __init__(self, table: Floats, source: int | None, record: Record) -> None:
        self._table, self._source, self._record = table, source, record
        cost = record.cost / ONE
        shift = _BITS - math.frexp(cost)[1]
        self._unit = ONE >> shift if shift >= 0 else ONE << -shift
        units = np.ldexp(np.minimum(table, cost), shift).astype(np.int64)
        self._left = np.where(table <= cost, units, FORBIDDEN)
        self._paid_for = np.where(self._left == 0, table, 0).max(axis=1)
        self._total = 0
        self.sets: list[Mask] = []

    def run(self, clock: Clock) -> None:
        """Raise prices for as long as that is possible, and the record's bound with them."""
        while sets := sorted(self._uncrossed(), key=_smaller_side):
            for inside in sets:
                if _smaller_side(inside) > 2 * _smaller_side(sets[0]):
                    break
                clock.tick()
                self._raise_price(inside)

    def useful(self) -> Mask:
        """Return the links whose weight can be a power in a solution as cheap as the record's."""
        return self._left <= self._record.cost // self._unit - self._total

    def _uncrossed(self) -> list[Mask]:
        """Return sets that no level paid for reaches into.

        Ways out of each part come first, which for strong connectivity gives a far better bound.
        """
        us, vs = np.nonzero(self._table <= self._paid_for[:, None])
        unentered, unleft = loose_ends(len(self._table), us, vs, self._source)
        return list(~unleft if len(unleft) else unentered)

    def _raise_price(self, inside: Mask) -> None:
        needed = powers_into(self._table, inside)
        senders = np.flatnonzero(needed < np.inf)
        table, left = self._table[senders], self._left[senders]
        crosses = table >= needed[senders, None]
        least = left.min(axis=1, where=crosses, initial=FORBIDDEN)
        if price := int(least.min()):
            np.subtract(left, price, out=left, where=crosses)
            self._left[senders] = left
            for i in np.flatnonzero(least == price):
                self._paid_for[senders[i]] = table[i][left[i] == 0].max()
            self._total += price
            self._record.raise_bound(self._total * self._unit)
            self.sets.append(inside)


def _smaller_side(inside: Mask) -> int:
    count = int(np.count_nonzero(inside))
    return min(count, len(inside) - count)
