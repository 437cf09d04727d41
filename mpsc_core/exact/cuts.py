"""Inequalities that every tree meets, and the search for those that a fractional solution breaks.

Give each sensor of a set a threshold, and call a link *inner* if it is as heavy as the thresholds
of both its ends. Hang a tree from any one sensor. Each inner link of the tree is then the parent
link of another sensor of the set, whose power is at least its threshold. So

    inner links in the tree <= sensors of the set, but for that one, that reach their threshold.

With thresholds of 0 this forbids cycles. With two sensors it says that a link needs power.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack
from scipy.sparse.csgraph import breadth_first_order, connected_components, maximum_flow

from mpsc_core.exact.model import Model
from mpsc_core.types import Floats

EPSILON = 1e-6
VIOLATION = 1e-3
FLOW_UNIT = 1 << 20
BATCH_NODES = 10_000


class Rows(NamedTuple):
    """The inequalities matrix @ columns <= limits."""

    matrix: csr_array
    limits: Floats


def stacked(*parts: Rows) -> Rows:
    return Rows(
        vstack([p.matrix for p in parts], format="csr"), np.concatenate([p.limits for p in parts])
    )


def spans(firsts, stops):
    counts = stops - firsts
    rows = np.repeat(np.arange(len(counts)), counts)
    return rows, np.arange(len(rows)) + (stops - np.cumsum(counts))[rows]


def local_cuts(model: Model, values: Floats, seed=0) -> Rows:
    below = model.below(values)
    usage = np.bincount(model.link, values[model.arcs])[model.link]
    nl = model.link.max() + 1
    pair = np.full((nl, 2), -1)
    pair[model.link, (model.ends[0] < model.ends[1]).astype(int)] = np.arange(len(model.link))
    first = pair.max(axis=1)[model.link] == np.arange(len(model.link))
    rank = model.needs - model.first_level[model.ends]
    side, arcs = np.nonzero(
        first
        & (rank > 0)
        & ((usage + below[model.needs] > 1 + VIOLATION) | (rank.max(axis=0) < seed))
    )
    r1, c1 = spans(model.first_level[model.ends[side, arcs]], model.needs[side, arcs])
    r2, k = np.nonzero(pair[model.link[arcs]] >= 0)
    c2 = pair[model.link[arcs]][r2, k]
    m = len(arcs)
    # parent rows
    new = np.diff(model.needs[0], prepend=-1) != 0
    arcs = np.flatnonzero(
        new
        & (rank[0] > 0)
        & (
            (below[model.needs[0]] - below[model.arcs] > VIOLATION) & (values[model.arcs] > EPSILON)
            | (rank[0] < seed)
        )
    )
    viol = below[model.needs[0]] - below[model.arcs] > VIOLATION
    lv = np.bincount(model.needs[0], values[model.arcs], len(model))[model.needs[0]] > EPSILON
    arcs = np.flatnonzero(new & (rank[0] > 0) & (viol & lv | (rank[0] < seed)))
    r3, c3 = spans(model.first_level[model.sensor[arcs]], model.needs[0, arcs])
    r4, c4 = spans(model.starts[model.choice[arcs]], arcs)
    data = np.append(np.ones(len(r1) + len(r2) + len(r3)), -np.ones(len(r4)))
    matrix = csr_array(
        (data, (np.concatenate([r1, r2, r3 + m, r4 + m]), np.concatenate([c1, c2, c3, c4]))),
        (m + len(arcs), len(model)),
    )
    return Rows(matrix, np.append(np.ones(m), np.zeros(len(arcs))))


def components(size, us, vs):
    return connected_components(
        csr_array((np.ones(len(us)), (us, vs)), (size, size)), directed=False
    )


def threshold_rows(model: Model, thresholds: Floats) -> Rows:
    """One sensor in each row has threshold 0 and is the top."""
    na = len(model.parent)
    w = model.weight
    member = thresholds < np.inf
    inner = (w[:na] >= thresholds[:, model.ends[0]]) & (w[:na] >= thresholds[:, model.parent])
    low = (w[na:] < thresholds[:, model.sensor[na:]]) & member[:, model.sensor[na:]]
    dense = np.hstack([inner, low])
    counts = np.add.reduceat(dense, model.starts, axis=1, dtype=np.int32)
    flip = 2 * counts > np.diff(model.starts, append=len(model))
    dense = dense.view(np.int8) - flip[:, model.choice].view(np.int8)
    return Rows(csr_array(dense).astype(float), member.sum(axis=1) - 1.0 - flip.sum(axis=1))


def set_cuts(model: Model, values: Floats, tick: Callable[[], None], deep=True) -> Rows:
    n = model.size
    usage = np.bincount(model.link, values[model.arcs])
    arcs = np.flatnonzero(values[model.arcs] > EPSILON)
    arcs = arcs[np.unique(model.link[arcs], return_index=True)[1]]
    usage = usage[model.link[arcs]]
    ends = model.ends[:, arcs]
    count, part = components(n, *ends)
    if count > 1:
        sets = part == np.delete(np.arange(count), part[model.root])[:, None]
        return threshold_rows(model, np.where(sets, 0, np.inf))
    if not deep:
        return Rows(csr_array((0, len(model))), np.zeros(0))
    tops = np.unique(components(n, *ends[:, usage > 1 - EPSILON])[1], return_index=True)[1]
    levels = np.flatnonzero(model.is_level & (values > EPSILON))
    owner = model.sensor[levels]
    at = np.minimum(np.searchsorted(levels, model.needs[:, arcs]), len(levels) - 1)
    at -= owner[at] != ends
    L, E = len(levels), len(arcs)
    N = L + E
    up = np.flatnonzero(owner[1:] == owner[:-1])
    tails = np.concatenate([L + np.arange(E), L + np.arange(E), up])
    heads = np.concatenate([at[0], at[1], up + 1])
    supply = np.floor(usage * FLOW_UNIT) - 2
    room = np.ceil(values[levels] * FLOW_UNIT) + 2
    reach = 1 - model.below(values)
    found = {}
    for batch in np.array_split(tops, min(len(tops), 1 + len(tops) * N // BATCH_NODES)):
        tick()
        K = len(batch)
        off = N * np.arange(K)[:, None]
        s, t = K * N, K * N + 1
        graph = csr_array(
            (
                np.concatenate(
                    [
                        np.full(K * len(tails), 1 << 30),
                        np.tile(np.maximum(supply, 0), K),
                        (room * (owner != batch[:, None])).ravel(),
                    ]
                ).astype(np.int32),
                (
                    np.concatenate(
                        [(tails + off).ravel(), np.full(K * E, s), (np.arange(L) + off).ravel()]
                    ),
                    np.concatenate(
                        [(heads + off).ravel(), (L + np.arange(E) + off).ravel(), np.full(K * L, t)]
                    ),
                ),
            ),
            (t + 1, t + 1),
        )
        residual = graph - maximum_flow(graph, s, t).flow
        residual.eliminate_zeros()
        seen = np.zeros(t + 1, bool)
        seen[breadth_first_order(residual, s, return_predecessors=False)] = True
        copy, link = np.nonzero(seen[:s].reshape(K, N)[:, L:])
        if not len(copy):
            continue
        e = ends[:, link] + n * copy
        part = components(K * n, *e)[1]
        label, which = np.unique(part[e[0]], return_inverse=True)
        th = np.full((len(label), n), np.inf)
        y = np.zeros((len(label), n))
        # lowest threshold with the same reach
        prev = np.where(
            (at > 0) & (owner[at - 1] == ends),
            np.nextafter(model.weight[levels[at - 1]], np.inf),
            0,
        )
        for side in (0, 1):
            np.minimum.at(th, (which, ends[side, link]), prev[side, link])
            np.maximum.at(y, (which, ends[side, link]), reach[levels[at[side, link]]])
        th[y > 1 - EPSILON] = 0
        th[np.arange(len(label)), y.argmax(axis=1)] = 0
        excess = np.bincount(which, usage[link]) - y.sum(axis=1) + y.max(axis=1)
        for row in th[excess > VIOLATION]:
            found[row.tobytes()] = row
    return threshold_rows(model, np.array(list(found.values())).reshape(-1, n))
