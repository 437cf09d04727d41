import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import optimum
from mpsc_core.teaching.theory.connectivity import connectivity
from mpsc_ui.theory.two_way import NETWORK, PRESETS


@given(st.lists(st.integers(0, 55), min_size=5, max_size=5))
def test_the_verdict_agrees_with_networkx(powers):
    graph = nx.empty_graph(5, nx.DiGraph)
    pairs = [(u, v) for u in range(5) for v in range(5) if u != v]
    graph.add_edges_from((u, v) for u, v in pairs if NETWORK.weight(u, v) <= powers[u])
    mutual = graph.to_undirected(reciprocal=True)
    state = connectivity(NETWORK, powers)
    assert state.symmetric == nx.is_connected(mutual)
    assert set(state.two_way) == {tuple(sorted(ends)) for ends in mutual.edges}
    assert set(state.unheard) == {pair for pair in pairs if not nx.has_path(graph, *pair)}
    assert set(state.unanswered) == {ends for ends in graph.edges if not nx.has_path(mutual, *ends)}


def test_the_presets_are_what_they_are_called():
    states = {name: connectivity(NETWORK, powers) for name, powers in PRESETS.items()}
    assert states["Disconnected"].unheard
    assert not states["Strong only"].unheard
    assert not states["Strong only"].symmetric
    assert states["Two-way"].symmetric
    assert sum(PRESETS["Two-way"]) == optimum(NETWORK).cost
