"""Branch and cut: tighten the relaxation with cuts, and split it where they are not enough."""

import heapq
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Generic

import numpy as np

from mpsc_core.exact.bounds import Bound, Objective
from mpsc_core.exact.clock import Clock
from mpsc_core.exact.record import Record
from mpsc_core.exact.relaxation import M, Relaxation
from mpsc_core.exact.rows import Rows
from mpsc_core.types import Floats, Mask

SHRINK_SHARE = 0.8
"""Forbidden columns are dropped for good once no more than this share is allowed."""

PATIENCE = 12
"""A node is split once this many rounds of cuts have not closed a twentieth of its gap."""


@dataclass(order=True)
class Node:
    """The solutions of the allowed columns. None that is worth finding costs less than `bound`."""

    bound: int
    allowed: Mask = field(compare=False)
    objective: Objective = field(compare=False)


class Search(ABC, Generic[M]):
    """Looks in a model for a solution that beats the record, lowest bound first.

    A problem gives its model, and a subclass with the three abstract methods.
    """

    def __init__(self, model: M, record: Record, clock: Clock) -> None:
        everything = np.ones(len(model), bool)
        self.record = record
        self.clock = clock
        self._queue = [Node(record.bound, everything, Objective.of(model, everything))]
        self._relaxation = Relaxation(model, self.pause)

    @property
    def model(self) -> M:
        """The model as it is now. It loses columns as the search rules them out."""
        return self._relaxation.model

    @abstractmethod
    def first_cuts(self) -> Rows:
        """Return the inequalities to start with."""

    @abstractmethod
    def broken_cuts(self, values: Floats) -> Rows:
        """Return inequalities that every solution meets and these values break."""

    @abstractmethod
    def round(self, values: Floats, allowed: Mask) -> None:
        """Offer the record a solution guided by the values, which are all 0 if HiGHS failed.

        If each sensor has just one allowed level, the solution must cost no more than those.
        """

    def pause(self) -> None:
        """Called each time that HiGHS starts or pauses."""
        self.clock.tick()

    def split_level(self, values: Floats, splits: Mask) -> int:
        """Return the level, among `splits`, such that one half of a node stays below it.

        This takes the level at which the values' mean powers on the two sides lie furthest apart.
        """
        model = self.model
        powers = values * model.weight * model.is_level
        mean = np.bincount(model.sensor, powers)[model.sensor]
        spread = model.below(values) * mean - model.below(powers)
        return int(np.flatnonzero(splits)[np.argmax(spread[splits])])

    def run(self) -> None:
        """Search until the record is proven, or the clock stops the search."""
        self._relaxation.add(self.first_cuts())
        while self._queue and self._queue[0].bound <= self.record.cutoff:
            node = heapq.heappop(self._queue)
            values = self._cut(node)
            if values is not None:
                self._split(node, values)
        # No node that is left can hold a solution worth finding.
        self.record.raise_bound(self.record.cost)

    def _cut(self, node: Node) -> Floats | None:
        """Raise the node's bound; return its last values, or None if it cannot beat the record."""
        record, relaxation = self.record, self._relaxation
        bounds: list[int] = []

        def note(bound: Bound) -> None:
            node.bound = max(node.bound, bound.value)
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
                self.round(values, node.allowed)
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
            cuts = self.broken_cuts(values)
            if not len(cuts.limits):
                return values
            relaxation.add(cuts)

    def _narrow(self, node: Node, allowed: Mask) -> bool:
        """Allow only these columns, and return whether they still hold a solution."""
        tightened = self.model.tightened(node.allowed & allowed)
        if tightened is not None:
            node.allowed = tightened
        return tightened is not None

    def _split(self, node: Node, values: Floats) -> None:
        """Queue the node's halves: one sensor's power is below a certain level, or it is not."""
        model = self.model
        splits = model.is_level & node.allowed & (model.below(node.allowed.astype(float)) > 0)
        if not splits.any():
            # Every power is settled, so all of the node's solutions cost the same.
            self.round(values, node.allowed)
            return
        level = self.split_level(values, splits)
        own = model.choice == model.choice[level]
        high = np.arange(len(model)) >= level
        for side in (high, ~high):
            half = Node(node.bound, node.allowed & ~(own & side), node.objective)
            heapq.heappush(self._queue, half)
