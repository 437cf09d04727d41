"""A bound for networks of any size: gradient ascent on the prices, between rounds of cuts."""

import numpy as np

from mpsc_core.exact.ascent import Ascent
from mpsc_core.exact.bounds import Objective
from mpsc_core.exact.clock import Clock
from mpsc_core.exact.record import Record
from mpsc_core.exact.rows import Rows
from mpsc_core.exact.two_way.cuts import broken_cuts, first_cuts
from mpsc_core.exact.two_way.model import TreeModel
from mpsc_core.exact.two_way.trees import Heuristics, preferred_tree
from mpsc_core.types import Floats

STEPS = 150
"""The steps of ascent in a round."""

FIRST_TEMPERATURE = 0.06
COOLING = 0.8
LAST_TEMPERATURE = 0.005

STRIDE = 2.0
"""A round's first steps are this many times its temperature."""

VIOLATION = 0.03
"""An inequality is worth adding if it is broken by more than this."""

ROUND_ENTRIES = 1_500_000
"""The most entries that one round adds."""

PATIENCE = 3
LEAST_PROGRESS = 0.05
"""The ascent ends once that many cold rounds have not closed this share of the gap."""

NARROW_GAP = 0.3
"""It also ends when the gap is down to this share of one sensor's mean power."""

TRIAL_ROUNDS = 6
WIDE_GAP = 0.05
"""An ascent that may give up does so if the gap is wider than this after that many rounds.

That happens among clusters, where the prices of the links between them are slow to rise.
"""

POLISH_FROM = 7
POLISH_EVERY = 3
"""The rounds in which the tree that the values suggest is improved by swaps."""

NEIGHBOURS = 6
"""A sensor's usual power is the mean of its own and those of about this many neighbours."""


class Pricing:
    """Raises the record's bound on a model with far arcs, whose bounds hold over all links."""

    def __init__(self, near: TreeModel, record: Record, clock: Clock) -> None:
        self._near, self._record, self._clock = near, record, clock
        self._ascent = Ascent(near, _usual_powers(near, np.array(record.powers)))

    def run(self, heuristics: Heuristics, may_give_up: bool = False) -> bool:
        """Work until the bound stalls, or give up and return False. ILS gets a turn each round."""
        near, record, ascent, tick = self._near, self._record, self._ascent, self._clock.tick
        objective, rng = _objective(near), np.random.default_rng(0)
        cuts = first_cuts(near, tick)
        bounds: list[int] = []
        while True:
            temperature = max(FIRST_TEMPERATURE * COOLING ** len(bounds), LAST_TEMPERATURE)
            ascent.add(cuts.shortest(ROUND_ENTRIES))
            values = ascent.climb(STEPS, temperature, STRIDE * temperature, tick)
            bounds.append(max([ascent.bound(near, objective).value, *bounds[-1:]]))
            record.raise_bound(bounds[-1])
            heuristics.run_ils(near.size // 4)
            gap = (record.cost - record.bound) / record.cost
            if gap < NARROW_GAP / near.size:
                return True
            if may_give_up and len(bounds) == TRIAL_ROUNDS and gap > WIDE_GAP:
                return False
            stalled = temperature == LAST_TEMPERATURE and _stalled(bounds, record.cost)
            if stalled or len(bounds) in range(POLISH_FROM, len(bounds) + 1, POLISH_EVERY):
                links = near.ends[:, near.most_used_first(values)]
                heuristics.polish(preferred_tree(record.network, *links))
            if stalled:
                return True
            cuts = broken_cuts(near, values, VIOLATION, rng, tick, enough=0)

    def narrowed(self, full: TreeModel) -> tuple[TreeModel, Rows] | None:
        """Return the part of a full model that could beat the record, and rows to start it with.

        Returns None if no part of it could.
        """
        counts_as = full.counterparts(self._near)
        self._clock.tick()
        bound = self._ascent.bound(full, _objective(full), counts_as)
        self._clock.tick()
        keep = full.tightened(bound.affordable(self._record.cutoff))
        if keep is None:
            return None
        matrix, limits = self._ascent.rows.only(self._ascent.prices > 0)
        return full.only(keep), Rows(matrix[:, counts_as[keep]], limits)


def _objective(model: TreeModel) -> Objective:
    return Objective.of(model, np.ones(len(model), bool))


def _stalled(bounds: list[int], cost: int) -> bool:
    earlier = bounds[-PATIENCE - 1]
    return cost <= earlier or (bounds[-1] - earlier) / (cost - earlier) < LEAST_PROGRESS


def _usual_powers(model: TreeModel, powers: Floats) -> Floats:
    children, parents = model.ends
    near = np.arange(len(parents)) - model.first_arc[children] < NEIGHBOURS
    sums = powers + np.bincount(children[near], powers[parents[near]], model.size)
    return sums / (1 + np.bincount(children[near], minlength=model.size))
