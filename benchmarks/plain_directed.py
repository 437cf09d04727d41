"""The untuned model of the directed problems, which the optimum is measured beside.

A 0/1 column says that a sensor reaches at least as far as one of its links. Cuts found by maximum
flow are added to the linear program until none is broken, and then to the integer program.
"""

import time

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array, eye_array, vstack
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from mpsc_core import Network
from mpsc_core.exact.graphs import graph_of

UNIT = 1 << 16


def plain_optimum(network: Network, source: int | None, seconds: float) -> float | None:
    """Return the least cost on a network with no missing link; None if it takes too long.

    `seconds` is processor time, and is looked at only between two calls of HiGHS.
    """
    deadline, n = time.process_time() + seconds, len(network)
    table = np.array([network.weights.row(u) for u in range(n)])
    receivers = table.argsort(axis=1, kind="stable")[:, :-1]
    rises = np.diff(np.take_along_axis(table, receivers, 1), prepend=0).ravel()
    columns = np.arange(len(rises)).reshape(n, n - 1)
    chains = csr_array(eye_array(len(rises)) - eye_array(len(rises), k=1))[columns[:, :-1].ravel()]
    tails = np.append(np.column_stack([np.arange(n), n + columns[:, :-1]]), n + columns)
    heads = np.append(n + columns, receivers)
    pairs = [(source or 0, v) for v in range(n) if v != (source or 0)]
    pairs += [(v, u) for u, v in pairs] if source is None else []

    cuts, whole, values = csr_array((0, len(rises))), False, np.zeros(len(rises))
    while time.process_time() < deadline:
        room = np.append(np.ceil(values * UNIT), np.full(len(rises), 2 * UNIT)).astype(np.int32)
        graph, found = graph_of(n + len(rises), tails, heads, room), set()
        for start, goal in pairs:
            flow = maximum_flow(graph, start, goal)
            if flow.flow_value < 0.999 * UNIT:
                spare = csr_array(graph - flow.flow) > 0
                near = breadth_first_order(spare, start, return_predecessors=False)
                far = breadth_first_order(spare.T, goal, return_predecessors=False)
                for inside in (~np.isin(np.arange(n), near), np.isin(np.arange(n), far)):
                    first = columns[:, 0] + inside[receivers].argmax(axis=1)
                    found.add(tuple(first[~inside]))
        if not found and whole:
            return float(rises @ values.round())
        whole = whole or not found
        rows = [csr_array(np.isin(columns.ravel(), cut)[None].astype(float)) for cut in found]
        cuts = vstack([cuts, *rows], format="csr")
        result = milp(
            rises / rises.mean(),
            constraints=[LinearConstraint(chains, lb=0), LinearConstraint(cuts, lb=1)],
            integrality=np.full(len(rises), int(whole)),
            bounds=Bounds(0, 1),
            options={"mip_rel_gap": 0},
        )
        values = np.asarray(result.x).clip(0, 1).round(9)
    return None
