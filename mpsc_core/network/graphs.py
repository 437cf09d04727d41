"""Networks from and to NetworkX graphs. NetworkX is needed only by those who call these."""

from numbers import Real
from typing import Any, cast

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.network.checks import checked_array
from mpsc_core.network.network import Network, network_of_links


def from_graph(graph: Any, weight: str, values: str, exponent: float) -> Network:
    """Return the network of a graph's nodes, in their order, and of its edges."""
    if not all(hasattr(graph, name) for name in ("nodes", "edges", "is_directed")):
        raise InputError(f"A NetworkX graph is needed, not {type(graph).__name__}.")
    index = {node: u for u, node in enumerate(graph.nodes)}
    rows = []
    for u, v, value in graph.edges(data=weight):
        if u == v:
            continue
        if not isinstance(value, Real) or isinstance(value, bool):
            found = "it has none" if value is None else f"it is {value!r:.40}"
            raise InputError(f"The edge from {u} to {v} needs a number as its {weight!r}; {found}.")
        rows.append((index[u], index[v], cast(float, value)))
    us, vs, given = checked_array(rows, "The weights").T if rows else np.empty((3, 0))
    links = us.astype(np.intp), vs.astype(np.intp), given
    return network_of_links(len(index), links, index, exponent, graph.is_directed(), values)


def to_graph(network: Network) -> Any:
    """Return a graph with a node for each sensor, by name, and an edge for each link."""
    try:
        import networkx as nx
    except ImportError:
        raise ImportError("to_networkx needs NetworkX: pip install networkx") from None

    graph = nx.DiGraph() if network.directed else nx.Graph()
    names = network.names
    graph.add_nodes_from(names)
    places = network.drawing if network.points is None else network.points
    if places is not None:
        positions = dict(zip(names, map(tuple, places.tolist()), strict=True))
        nx.set_node_attributes(graph, positions, "pos")
    for u, name in enumerate(names):
        row = network.weights.row(u)
        vs = np.flatnonzero(row < np.inf)
        vs = vs if network.directed else vs[vs > u]
        graph.add_weighted_edges_from(
            (name, names[v], weight) for v, weight in zip(vs, row[vs].tolist(), strict=True)
        )
    return graph
