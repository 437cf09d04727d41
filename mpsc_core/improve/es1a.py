"""ES1a: one pass of single edge switches, led by the link that is added.

Reconstructed from the paper's prose. Every link gets one turn, lightest first and then by the lower
indices, and is tried if it is outside the tree at that time. So a link that was dropped before its
turn may come back. Of the swaps that lower the cost, the cheapest is made; ties drop the lighter
link, then the one with the lower indices. If none lowers it, the new link itself goes.
"""

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.improve.passes.choosing import best_drop, cheapest_drops, closing, kept, rejected
from mpsc_core.improve.passes.outside import OutsideLinks
from mpsc_core.improve.passes.rooted import RootedTree
from mpsc_core.tree import Forest

_ASIDE = "the best swap on the new link's cycle"


def es1a(forest: Forest, context: Context) -> Moves:
    """Add each link outside the tree in turn, and drop the link that leaves the least cost."""
    tree = RootedTree(forest)
    outside = OutsideLinks(tree, context)
    swaps = 0
    for added in outside:
        if best := best_drop(tree, added):
            cheapest = cheapest_drops(tree, added, context.rivals + 1) if context.rivals else []
            yield kept(best, cheapest, line=3, aside=_ASIDE)
            outside.swapped(added, *best.removed)
            swaps += 1
        elif context.tries > 0:
            yield rejected(cheapest_drops(tree, added, context.rivals + 1), line=4, aside=_ASIDE)
    return closing("Every link outside the tree has had its turn", "ES1a", swaps)


ALGORITHM = Algorithm(
    title="ES1a",
    summary="Tries each link outside the tree once, dropping the best link of the cycle it closes.",
    pseudocode=(
        "for each link e outside T, lightest first:",
        "  add e to T; it closes a cycle",
        "  f ← the cycle's link that is best dropped",
        "  if the cost falls: drop f",
        "  else: drop e again",
        "return T",
    ),
    moves=es1a,
    needs_even=True,
    in_paper=True,
    one_pass=True,
    reconstructed=True,
)
