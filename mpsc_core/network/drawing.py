"""Where to draw each sensor.

A table of weights has no positions, so it gets a layout by stress majorization: distances on the
page come as near as they can to distances through the network. Only the distances to a few pivots
and along the lightest links are used, so no n x n matrix is needed.
"""

from dataclasses import replace

import numpy as np

from mpsc_core.network.network import Network, network_of_links
from mpsc_core.network.spanning import minimum_spanning_tree
from mpsc_core.types import Floats, Indices, LinkArrays

_MOST_PIVOT_PAIRS = 60_000
_LEAST_PIVOTS = 12
_LIGHTEST_LINKS = 8
_STRESS_WORK = 4_000_000
"""Pairs times rounds."""

_GAP = 0.4
"""The room wanted between any two sensors, in typical links of the tree."""


def positions(network: Network) -> Floats:
    """Return n x 2 positions: the points from above, a known drawing, or a computed layout."""
    if network.points is not None:
        return network.points[:, :2]
    if network.drawing is not None:
        return network.drawing
    if len(network) <= 2:
        return np.array([[0.0, 0.0], [1.0, 0.0]])[: len(network)]
    # A radio's few levels say less about distance than the values beneath them.
    plain = replace(network, radio=None) if network.radio else network
    links = _skeleton(_evened(plain) if plain.directed else plain)
    pivots, distances = _pivot_distances(len(network), links)
    places = _relax(_first_guess(distances), pivots, distances, links)
    return _level(_spread(places))


def _evened(network: Network) -> Network:
    """Return the network in which each pair has the lighter of its two directions."""
    assert network.table is not None
    us, vs, _ = network.table
    lighter = np.minimum(network.weights.between(us, vs), network.weights.between(vs, us))
    return network_of_links(len(network), (us, vs, lighter))


def _skeleton(network: Network) -> LinkArrays:
    """Return the MST and each sensor's lightest links, with lengths that suit a page."""
    n = len(network)
    tree_us, tree_vs, tree_weights = minimum_spanning_tree(network)
    keys = [tree_us * n + tree_vs]
    for u in range(n):
        row = network.weights.row(u)
        vs = np.flatnonzero(row < np.inf)
        vs = vs[np.argsort(row[vs], kind="stable")[: _LIGHTEST_LINKS if n > 50 else n]]
        keys.append(np.minimum(u, vs) * n + np.maximum(u, vs))
    us, vs = np.divmod(np.unique(np.concatenate(keys)), n)
    root = 1 / (network.exponent or 2)
    lengths = network.weights.between(us, vs) ** root
    typical = np.median(tree_weights[tree_weights > 0] ** root) if tree_weights.any() else 1.0
    return us, vs, np.clip(lengths, _GAP * typical, 12 * typical) / typical


def _pivot_distances(n: int, links: LinkArrays) -> tuple[Indices, Floats]:
    """Pick pivots far from each other; return them, and their distances to every sensor."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    us, vs, lengths = links
    ends = np.array([np.r_[us, vs], np.r_[vs, us]], np.int32)  # Older SciPy takes no other type.
    graph = csr_array((np.tile(lengths, 2), tuple(ends)), shape=(n, n))
    pivots, rows, nearest = [], [], np.full(n, np.inf)
    for _ in range(min(n, max(_LEAST_PIVOTS, _MOST_PIVOT_PAIRS // n))):
        pivots.append(int(np.argmax(nearest)))
        rows.append(dijkstra(graph, indices=pivots[-1:])[0])
        nearest = np.minimum(nearest, rows[-1])
    return np.array(pivots), np.array(rows)


def _first_guess(distances: Floats) -> Floats:
    """Scale classically from the pivots, then nudge, so that no sensors start on a line."""
    squares = np.square(distances)
    centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
    strengths, axes = np.linalg.eigh(centred @ centred.T)
    guess = centred.T @ axes[:, -2:] / np.maximum(strengths[-2:], 1e-9 * strengths[-1]) ** 0.25
    guess *= distances.max() / np.ptp(guess, axis=0).max()
    nudged: Floats = guess + 0.3 * _sunflower(len(guess)) / np.sqrt(len(guess))
    return nudged


def _relax(places: Floats, pivots: Indices, distances: Floats, links: LinkArrays) -> Floats:
    """Move each sensor, again and again, to where its pivots and neighbours would have it."""
    n = len(places)
    us, vs, lengths = links
    movers = np.concatenate([np.tile(np.arange(n), len(pivots)), us, vs])
    anchors = np.concatenate([np.repeat(pivots, n), vs, us])
    wanted = np.concatenate([distances.ravel(), lengths, lengths])
    # A pivot speaks for the sensors around it, the more of them the farther away it is heard.
    voices = np.ones(len(wanted))
    voices[: distances.size] = np.clip(distances.ravel(), 1, n / len(pivots))
    pull = voices * (movers != anchors) / np.square(np.maximum(wanted, _GAP))
    total = np.bincount(movers, pull)
    spots = places[:, 0] + 1j * places[:, 1]
    for _ in range(int(np.clip(_STRESS_WORK // len(wanted), 20, 300))):
        apart = spots[movers] - spots[anchors]
        moves = pull * apart * (wanted / np.maximum(np.abs(apart), 1e-9) - 1)
        spots += 0.8 * _sum_by(movers, moves, n) / total
    return np.column_stack([spots.real, spots.imag])


def _spread(places: Floats) -> Floats:
    """Give each sensor the nearest free cell of a grid, if another sensor is too close to it."""
    taken: set[tuple[int, int]] = set()
    spots = places / _GAP
    spiral = _sunflower(8 * len(places)) / 2
    tried: dict[tuple[int, int], int] = {}
    for u, (x, y) in enumerate(spots.tolist()):
        home = cell = (round(x), round(y))
        while cell in taken:
            tried[home] = tried.get(home, 0) + 1
            dx, dy = spiral[tried[home]]
            cell = (round(home[0] + dx), round(home[1] + dy))
        taken.add(cell)
        spots[u] = (x, y) if cell == home else cell
    return spots * _GAP


def _level(places: Floats) -> Floats:
    """Turn the layout so that it is widest from left to right, with the first sensor up left."""
    centred = places - places.mean(0)
    turned: Floats = centred @ np.linalg.eigh(centred.T @ centred)[1][:, ::-1]
    mirrored: Floats = turned * np.where(turned[0] > 0, [-1, 1], [1, -1])
    return mirrored


def _sunflower(n: int) -> Floats:
    """Return points that spiral out evenly from the origin."""
    angles = np.arange(n) * np.pi * (3 - np.sqrt(5))
    radii = np.sqrt(np.arange(n))
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


def _sum_by(groups: Indices, values: np.ndarray, n: int) -> np.ndarray:
    return np.bincount(groups, values.real, n) + 1j * np.bincount(groups, values.imag, n)
