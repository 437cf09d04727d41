"""Good solutions for the search to beat: from the heuristics, and from the relaxation."""

import math
from collections.abc import Callable, Iterator

from mpsc_core.algorithm import Context, Move
from mpsc_core.arithmetic.fixed_point import ONE
from mpsc_core.directed.arcs import Arcs
from mpsc_core.directed.reach import Reach
from mpsc_core.directed.routes import rerouted
from mpsc_core.exact.clock import Clock
from mpsc_core.exact.record import Record
from mpsc_core.types import Floats, Indices

Heuristic = Callable[[Arcs, Context], Iterator[Move]]


class Solutions:
    """Offers the record what the heuristics find, for as long as the clock allows."""

    def __init__(self, record: Record, clock: Clock, source: int | None) -> None:
        self.record, self.clock, self._source = record, clock, source
        self._reach: Reach | None = None

    def construct(self, heuristic: Heuristic) -> None:
        """Run a constructor."""
        arcs = self._arcs()
        for move in heuristic(arcs, self._context()):
            arcs.change(move.added, move.removed)
        self.record.offer(arcs)

    def improve(self, heuristic: Heuristic) -> None:
        """Run an improver on the record's solution."""
        arcs = self._arcs()
        arcs.change(self.record.edges)
        for move in heuristic(arcs, self._context()):
            arcs.change(move.added, move.removed)
            self.record.offer(arcs)

    def prepare(self, highest: Floats) -> None:
        """Make ready to `trim` powers of up to these."""
        self._reach = Reach(self.record.network, self._source, highest, 0, self.clock.tick)

    def trim(self, powers: Floats, order: Indices) -> None:
        """Lower powers that meet the requirement as far as they go, in this order."""
        reach = self._reach
        assert reach is not None
        reach.reset(powers)
        for u in order.tolist():
            if reach.level[u]:
                reach.lower(u)
        trimmed = reach.all_powers()
        if math.fsum(trimmed) <= self.record.cost / ONE and tuple(trimmed) != self.record.powers:
            arcs = self._arcs()
            arcs.change(*rerouted(arcs, reach))
            self.record.offer(arcs)

    def _arcs(self) -> Arcs:
        return Arcs(self.record.network, (), self._source or 0, and_back=self._source is None)

    def _context(self) -> Context:
        return Context(self._source or 0, tick=lambda _: self.clock.tick())
