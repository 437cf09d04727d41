"""Branch and cut: tighten the relaxation with cuts, and split it where they are not enough."""

import heapq
from dataclasses import dataclass, field

import numpy as np

from mpsc_core.exact.bounds import Bound, Objective
from mpsc_core.exact.cuts import broken_cuts, first_cuts
from mpsc_core.exact.model import Mask, Model
from mpsc_core.exact.record import Record
from mpsc_core.exact.relaxation import Relaxation
from mpsc_core.exact.trees import improve, preferred_tree
from mpsc_core.types import Floats, LinkArrays

SHRINK_SHARE = 0.8
"""Forbidden columns are dropped for good once no more than this share is allowed."""

PATIENCE = 12
"""A node is split once this many rounds of cuts have not closed a twentieth of its gap."""


@dataclass(order=True)
class Node:
    """The trees of the allowed columns. None that is worth finding costs less than `bound`."""

    bound: int
    allowed: Mask = field(compare=False)
    objective: Objective = field(compare=False)


class Search:
    """Looks among the trees of some links for one that beats the record, lowest bound first."""

    def __init__(self, links: LinkArrays, record: Record) -> None:
        model = Model.of(len(record.network), links, root=int(np.argmax(record.powers)))
        everything = np.ones(len(model), bool)
        self._record = record
        self._queue = [Node(record.bound, everything, Objective.of(model, everything))]
        self._relaxation = Relaxation(model, record.tick)
        self._relaxation.add(first_cuts(model, record.tick))

    def run(self) -> None:
        """Search until the record is proven, or its tick stops the search."""
        while self._queue and self._queue[0].bound <= self._record.cutoff:
            node = heapq.heappop(self._queue)
            values = self._cut(node)
            if values is not None:
                self._split(node, values)
        # No node that is left can hold a tree worth finding.
        self._record.raise_bound(self._record.cost)

    def _cut(self, node: Node) -> Floats | None:
        """Raise the node's bound; return its last solution, or None if it has no better tree."""
        record, relaxation = self._record, self._relaxation
        bounds: list[int] = []

        def note(bound: Bound) -> None:
            node.bound = max(node.bound, bound.atoms)
            record.raise_bound(min([node, *self._queue[:1]]).bound)

        if not self._narrow(node, node.allowed):
            return None
        while True:
            # All nodes share the relaxation, so it can lose columns only when this is the last.
            if not self._queue and node.allowed.mean() <= SHRINK_SHARE:
                relaxation.shrink(node.allowed)
                node.objective = node.objective.only(node.allowed)
                node.allowed = node.allowed[node.allowed]
            values, bound = relaxation.solve(node.allowed, node.objective, note)
            if node.bound <= record.cutoff:
                self._round(node, values)
            cutoff = record.cutoff
            if node.bound > cutoff or not self._narrow(node, bound.affordable(cutoff)):
                return None

            finer = bound.magnified(node.allowed, record.cost)
            if finer is not node.objective:
                node.objective, bounds = finer, []
                continue
            bounds.append(node.bound)
            if len(bounds) > PATIENCE:
                earlier = bounds[-PATIENCE - 1]
                if 20 * (node.bound - earlier) < record.cost - earlier:
                    return values
            cuts = broken_cuts(relaxation.model, values, record.tick)
            if not len(cuts.limits):
                return values
            relaxation.add(cuts)

    def _narrow(self, node: Node, allowed: Mask) -> bool:
        """Allow only these columns, and return whether they still hold a tree."""
        tightened = self._relaxation.model.tightened(node.allowed & allowed)
        if tightened is not None:
            node.allowed = tightened
        return tightened is not None

    def _round(self, node: Node, values: Floats) -> None:
        """Offer the record the tree of the allowed links that the solution uses most."""
        record, model = self._record, self._relaxation.model
        arcs = model.most_used_first(values)
        arcs = arcs[node.allowed[arcs] | node.allowed[model.opposite[arcs]]]
        before = record.cost
        record.offer(preferred_tree(record.network, *model.ends[:, arcs]))
        if record.cost < before:
            improve(record, "es2")

    def _split(self, node: Node, values: Floats) -> None:
        """Queue the node's halves: one sensor's power is below a certain level, or it is not."""
        model = self._relaxation.model
        splits = model.is_level & node.allowed & (model.below(node.allowed.astype(float)) > 0)
        if not splits.any():
            # Every power is settled, so all of the node's trees cost the same.
            self._round(node, values)
            return
        # Split where the solution's levels on the two sides lie furthest apart.
        powers = values * model.weight * model.is_level
        mean = np.bincount(model.sensor, powers)[model.sensor]
        spread = model.below(values) * mean - model.below(powers)
        level = np.flatnonzero(splits)[np.argmax(spread[splits])]
        own = model.choice == model.choice[level]
        high = np.arange(len(model)) >= level
        for side in (high, ~high):
            half = Node(node.bound, node.allowed & ~(own & side), node.objective)
            heapq.heappush(self._queue, half)
