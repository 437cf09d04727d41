"""Branch and cut for two-way trees."""

import numpy as np

from mpsc_core.exact.branching import Search
from mpsc_core.exact.clock import Clock
from mpsc_core.exact.record import Record
from mpsc_core.exact.rows import Rows
from mpsc_core.exact.two_way.cuts import broken_cuts
from mpsc_core.exact.two_way.model import TreeModel
from mpsc_core.exact.two_way.trees import Heuristics, preferred_tree
from mpsc_core.types import Floats, Mask

VIOLATION = 1e-3
"""An inequality is worth adding if it is broken by more than this."""

ENOUGH = 0.1
"""The complete search for cuts waits while quicker ones find this many per sensor."""

ROUND_ENTRIES = 500_000
"""The most entries that one round adds. With more, HiGHS would take too long between pauses."""

QUIET_PAUSES = 30
MOST_ILS_ROUNDS = 200
"""After that many pauses of HiGHS, ILS gets one more round at each, up to this many."""


class TreeSearch(Search[TreeModel]):
    """Looks among a model's trees for one that beats the record, starting from some rows."""

    def __init__(
        self, model: TreeModel, rows: Rows, record: Record, clock: Clock, heuristics: Heuristics
    ) -> None:
        super().__init__(model, record, clock)
        self._first_rows, self._heuristics = rows, heuristics
        self._rng = np.random.default_rng(0)
        self._pauses = 0

    def first_cuts(self) -> Rows:
        """Return the rows that were given."""
        return self._first_rows.shortest(ROUND_ENTRIES)

    def broken_cuts(self, values: Floats) -> Rows:
        """Return inequalities that these values break."""
        enough = ENOUGH * self.model.size
        cuts = broken_cuts(self.model, values, VIOLATION, self._rng, self.clock.tick, enough)
        return cuts.shortest(ROUND_ENTRIES)

    def round(self, values: Floats, allowed: Mask) -> None:
        """Offer the record the tree of the allowed links that the values use most."""
        model = self.model
        arcs = model.most_used_first(values)
        arcs = arcs[allowed[arcs] | allowed[model.opposite[arcs]]]
        tree = preferred_tree(self.record.network, *model.ends[:, arcs])
        if self.record.offer(tree):
            self._heuristics.polish(tree)

    def pause(self) -> None:
        """Give ILS a turn, so that a proof that drags on still ends with a good tree."""
        super().pause()
        self._pauses += 1
        if self._pauses > QUIET_PAUSES:
            self._heuristics.run_ils(min(self._pauses - QUIET_PAUSES, MOST_ILS_ROUNDS))
