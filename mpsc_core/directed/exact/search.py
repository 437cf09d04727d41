"""The best powers for a directed problem: a good solution, a quick bound, and then a proof."""

from collections.abc import Callable
from functools import partial

import numpy as np

from mpsc_core.algorithm import Context
from mpsc_core.arithmetic.fixed_point import to_fixed
from mpsc_core.directed.arcs import Arcs
from mpsc_core.directed.bip import bip
from mpsc_core.directed.exact.ascent import Ascent
from mpsc_core.directed.exact.model import LevelModel
from mpsc_core.directed.exact.proof import LevelSearch
from mpsc_core.directed.exact.solutions import Solutions
from mpsc_core.directed.ils import ils
from mpsc_core.directed.mst import both_ways, from_root
from mpsc_core.directed.stars import stars
from mpsc_core.directed.sweep import sweep
from mpsc_core.exact.clock import Clock, Stopped
from mpsc_core.exact.record import Record
from mpsc_core.exact.result import Optimum
from mpsc_core.network import Network
from mpsc_core.problem import Problem
from mpsc_core.types import Link

TABLE_SENSORS = 2_000
"""Up to this size, the weights of all pairs are held at once."""

MODEL_LEVELS = 60_000
"""A network with more levels that could be of use gets no model."""

QUICK_PROOF_SENSORS = {"strong": 300, "broadcast": 60}
FIRST_ROUNDS = 20
"""Where a proof is likely soon, only this many rounds of ILS for each sensor come before it."""

TOO_LARGE = "The network is too large for a proof."


def directed_optimum(
    network: Network,
    problem: Problem,
    root: int,
    deadline: float,
    progress: Callable[[Optimum], object] | None,
) -> Optimum:
    """Return the cheapest solution that can be found, and if possible proven, by the deadline."""
    first = Arcs(network, (), root, and_back=not problem.uses_root)
    if len(network) <= TABLE_SENSORS:
        for move in (both_ways if first.and_back else from_root)(first, Context(root)):
            first.change(move.added)
    else:
        first.change(_any_links(first))
    record = Record(first, problem.name, root)
    clock = Clock(record, deadline, progress)
    return clock.run(lambda: _search(Solutions(record, clock, first.source), first.source))


def _search(solutions: Solutions, source: int | None) -> None:
    record, clock, network = solutions.record, solutions.clock, solutions.record.network
    _cheap_bound(record, clock, source)
    solutions.construct(stars if source is None else bip)
    solutions.improve(sweep)
    if len(network) > TABLE_SENSORS:
        solutions.improve(ils)
        raise Stopped(TOO_LARGE)

    table = np.array([network.weights.row(u) for u in range(len(network))])
    ascent = Ascent(table, source, record)
    ascent.run(clock)
    quick = len(network) <= QUICK_PROOF_SENSORS[record.problem]
    solutions.improve(partial(ils, rounds=FIRST_ROUNDS * len(network) if quick else None))
    useful = ascent.useful()
    clock.tick()
    model = LevelModel.of(table, useful, source)
    if len(model) > MODEL_LEVELS:
        raise Stopped(TOO_LARGE)
    record.note_weights(model.weight)
    solutions.prepare(model.weight[model.stops - 1])
    LevelSearch(model, ascent.sets, solutions).run()


def _cheap_bound(record: Record, clock: Clock, source: int | None) -> None:
    """Each sensor that must send pays at least for its lightest link."""
    bound = 0
    clock.tick()
    for u in range(len(record.network)) if source is None else [source]:
        bound += to_fixed(float(record.network.weights.row(u).min()))
        record.raise_bound(bound)
        clock.tick()


def _any_links(arcs: Arcs) -> list[Link]:
    """Return links that meet the requirement, quickly and at any cost."""
    weights, links = arcs.network.weights, set[Link]()
    for back in range(1 + arcs.and_back):
        unreached, order = np.arange(len(arcs.network)) != arcs.root, [arcs.root]
        for u in order:
            if len(order) == len(unreached):
                break
            own = weights.column(u) if back else weights.row(u)
            found = np.flatnonzero(unreached & (own < np.inf)).tolist()
            unreached[found] = False
            order += found
            links.update((v, u) if back else (u, v) for v in found)
    return sorted(links)
