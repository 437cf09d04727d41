"""Branch and cut for two-way trees."""

import numpy as np

from mpsc_core.exact.branching import Search
from mpsc_core.exact.clock import Clock
from mpsc_core.exact.model import Mask
from mpsc_core.exact.record import Record
from mpsc_core.exact.rows import Rows
from mpsc_core.exact.two_way.cuts import broken_cuts, first_cuts
from mpsc_core.exact.two_way.model import TreeModel
from mpsc_core.exact.two_way.trees import improve, preferred_tree
from mpsc_core.types import Floats, LinkArrays


class TreeSearch(Search[TreeModel]):
    """Looks among the trees of some links for one that beats the record."""

    def __init__(self, links: LinkArrays, record: Record, clock: Clock) -> None:
        model = TreeModel.of(len(record.network), links, root=int(np.argmax(record.powers)))
        super().__init__(model, record, clock)

    def first_cuts(self) -> Rows:
        """Return the inequalities of the light links, and of the clusters that the MST forms."""
        return first_cuts(self.model, self.clock.tick)

    def broken_cuts(self, values: Floats) -> Rows:
        """Return inequalities that these values break."""
        return broken_cuts(self.model, values, self.clock.tick)

    def round(self, values: Floats, allowed: Mask) -> None:
        """Offer the record the tree of the allowed links that the values use most."""
        model = self.model
        arcs = model.most_used_first(values)
        arcs = arcs[allowed[arcs] | allowed[model.opposite[arcs]]]
        if self.record.offer(preferred_tree(self.record.network, *model.ends[:, arcs])):
            improve(self.record, self.clock, "es2")
