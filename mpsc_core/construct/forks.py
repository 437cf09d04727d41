"""Forks: the tree behind the 5/3 + ε scheme of Althaus et al., found exactly. Reconstructed.

Among all ways to span the network with single links, at 2w each, and forks, at
2 max(w1, w2) + min(w1, w2) each, take the cheapest. Its tree is within 5/3 of the optimum. Their
scheme approximates it in polynomial time; this finds it by integer programming, which is not
polynomial. GFC is its greedy form. The literal version is `fork_cover` in tests/oracles/optimum.py.
"""

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.network.spanning import minimum_spanning_tree
from mpsc_core.tree import Forest
from mpsc_core.types import link
from mpsc_core.words import counted, short


def forks(forest: Forest, context: Context) -> Moves:
    """Add the forks of the cheapest cover, cheapest first, and then its single links."""
    from mpsc_core.exact.fork_cover import cheapest_forks

    network = forest.network
    us, vs, weights = mst = minimum_spanning_tree(network)
    chosen = cheapest_forks(network, mst, lambda: context.tick(None))
    for centre, *ends in chosen:
        light, heavy = sorted(network.weight(centre, end) for end in ends)
        aside = f"a fork of the cheapest cover (counted as {short(2 * heavy + light)})"
        yield Move(tuple(link(centre, end) for end in ends), line=3, aside=aside)
    for u, v, weight in zip(us.tolist(), vs.tolist(), weights.tolist(), strict=True):
        if forest.part(u) != forest.part(v):
            aside = f"a single link of the cheapest cover (counted as {short(2 * weight)})"
            yield Move(((u, v),), line=4, aside=aside)
    found = counted(len(chosen), "fork") if chosen else "no fork"
    return f"The cheapest cover, with {found}, connects every sensor, so Forks stops."


ALGORITHM = Algorithm(
    title="Forks",
    summary="The cheapest cover by links and forks, within 5/3 of the optimum. Not polynomial.",
    pseudocode=(
        "count a link as 2w",
        "count a fork as 2·max(w1, w2) + min(w1, w2)",
        "find the cheapest cover that spans, exactly",
        "add its forks to T",
        "add its single links to T",
        "return T",
    ),
    moves=forks,
    reconstructed=True,
    needs_even=True,
    heavy_above=30,
    most_sensors=100,
)
