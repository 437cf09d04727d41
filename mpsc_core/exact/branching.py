"""Branch and cut."""

import heapq
from itertools import count

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree

from mpsc_core.exact.cuts import local_cuts, set_cuts, stacked
from mpsc_core.exact.model import Model
from mpsc_core.exact.record import Record
from mpsc_core.exact.relaxation import Relaxation
from mpsc_core.exact.trees import forest_of
from mpsc_core.types import LinkArrays


def branch_and_cut(links: LinkArrays, record: Record) -> None:
    n = len(record.network)
    root = int(np.argmax(record.result().powers))
    model = Model.of(n, links, root)
    lp = Relaxation(model, record.cost, record.tick)
    lp.add(local_cuts(model, np.zeros(len(model)), 4))
    order = count()
    queue = [(0.0, next(order), np.ones(len(model), bool))]
    nodes = 0
    while queue and queue[0][0] <= record.cutoff:
        bound, _, allowed = heapq.heappop(queue)
        record.raise_bound(bound)
        nodes += 1
        allowed = model.tightened(allowed)
        while allowed is not None:
            if nodes == 1 and allowed.mean() < 0.8:
                lp.shrink(allowed)
                model = lp.model
                allowed = allowed[allowed]
            values, lb, bounds = lp.solve(allowed)
            bound = max(bound, lb)
            record.raise_bound(min(bound, queue[0][0]) if queue else bound)
            if bound <= record.cutoff:
                round_(model, values, allowed, record)
            if bound > record.cutoff:
                allowed = None
                break
            rows = local_cuts(model, values)
            rows = stacked(rows, set_cuts(model, values, record.tick, len(rows.limits) < n * 0.2))
            allowed = model.tightened(bounds <= record.cutoff)
            if not len(rows.limits):
                break
            lp.drop_idle()
            lp.add(rows)
        if allowed is None:
            continue
        below = model.below(values)
        can = model.is_level & allowed & (model.below(allowed.astype(float)) > 0)
        if not can.any():
            round_(model, values, allowed, record)
            continue
        mean = np.bincount(model.sensor, values * model.weight * model.is_level)
        low = model.below(values * model.weight)
        score = below * mean[model.sensor] - low
        c = np.flatnonzero(can)[np.argmax(score[can])]
        own = model.choice == model.choice[c]
        high = np.arange(len(model)) >= c
        for side in (high, ~high):
            heapq.heappush(queue, (bound, next(order), allowed & ~(own & side)))
    record.raise_bound(np.inf)


def round_(model, values, allowed, record):
    usage = np.bincount(model.link, values[model.arcs])[model.link]
    arcs = np.flatnonzero(allowed[model.arcs])
    arcs = arcs[np.lexsort((model.weight[arcs], -usage[arcs].round(6)))]
    graph = csr_array(
        (np.arange(1.0, len(arcs) + 1), tuple(model.ends[:, arcs])), (model.size,) * 2
    )
    us, vs = minimum_spanning_tree(graph).nonzero()
    record.offer(forest_of(record.network, us, vs))
