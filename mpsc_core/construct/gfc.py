"""GFC: greedy fork contraction, after Althaus et al. Reconstructed.

A fork K is two links at one sensor, of power p(K) = 2 max(w1, w2) + min(w1, w2). Its gain is
2 mst(G) − 2 mst(G/K) − p(K), where G/K merges its three sensors. Forks are always made of the
network's own links, and one with a positive gain never closes a cycle.

Gains are ranked exactly rounded, and count as positive when they pass the rounding of p(K). Ties go
to the fork whose heavier link is lighter, then whose lighter link is, then to the lower indices.
The runners-up are the other forks that gain. The literal version is `gfc` in
tests/oracles/constructors.py.
"""

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.arithmetic.ties import LIGHTER, choices_wanted, tie_rule
from mpsc_core.construct.fork_gains import Forks
from mpsc_core.construct.link_queue import weight_queue
from mpsc_core.network.spanning import lightest_first, prim
from mpsc_core.trace import Offer
from mpsc_core.tree import Forest
from mpsc_core.words import short


def gfc(forest: Forest, context: Context) -> Moves:
    """Keep and contract the fork of greatest gain while one gains; finish with an MST."""
    mst = list(prim(forest.network, context.tick))
    forks = Forks(forest.network, mst, context.tick)
    while greatest := forks.greatest(choices_wanted(context)):
        best, *others = greatest
        rivals = tuple(Offer(fork.links, (), -fork.loss) for fork in others[: context.rivals])
        aside = f"the best fork (gain {short(-best.loss)})"
        tie = tie_rule(greatest, (LIGHTER, LIGHTER))
        yield Move(best.links, line=2, aside=aside, rivals=rivals, tie=tie, price=-best.loss)
        forks.contract(best.links)

    # Contraction only ever takes links out of the MST, so the rest of the tree lies within it.
    queue = weight_queue(forest, context)
    for _, u, v in lightest_first(mst):
        if forest.part(u) != forest.part(v):
            context.tick(None)
            aside = "the lightest joining link now that no fork gains"
            yield Move(
                ((u, v),), line=4, aside=aside, tie=tie_rule(queue.choices()) if queue else ""
            )
    return "No fork gains and every sensor is connected, so GFC stops."


ALGORITHM = Algorithm(
    title="GFC",
    summary="Greedy fork contraction: keeps the best pairs of links, then joins the rest.",
    pseudocode=(
        "gain(K) = 2·mst(G) − 2·mst(G/K) − power(K)",
        "while a fork K (two links at a sensor) gains:",
        "  add the K of greatest gain to T",
        "  G ← G/K: merge its three sensors",
        "add the links of G's MST, lightest first",
        "return T",
    ),
    moves=gfc,
    needs_even=True,
    price="gain",
    reconstructed=True,
)
