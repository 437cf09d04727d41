"""ES1a: one pass of single edge switches, led by the link that is added.

It is the paper's Figure 9, with the example of Figure 11. The literal version is `es1a` in
tests/oracles/one_pass.py.

Reconstructed from the paper's prose. Every link gets one turn, lightest first and then by the lower
indices, and is tried if it is outside the tree at that time. So a link that was dropped before its
turn may come back. Of the swaps that lower the cost, the cheapest is made; ties drop the lighter
link, then the one with the lower indices. If none lowers it, the new link itself goes.
"""

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.arithmetic.ties import choices_wanted
from mpsc_core.improve.passes.outside_links import OutsideLinks
from mpsc_core.improve.passes.turns import best_drops, closing, kept
from mpsc_core.improve.swaps.shortlist import swapping
from mpsc_core.tree import Forest

_ASIDE = "the best swap on the new link's cycle"


def es1a(forest: Forest, context: Context) -> Moves:
    """Add each link outside the tree in turn, and drop the link that leaves the least cost."""
    outside = OutsideLinks(forest, context)
    tree, shown = outside.tree, choices_wanted(context)
    swaps = 0
    for added in outside:
        if best := best_drops(tree, added, 1, must_save=True):
            cheapest = best_drops(tree, added, shown, must_save=False) if shown > 1 else []
            yield kept(best[0], cheapest, context, line=3, aside=_ASIDE)
            outside.swapped(added, *best[0].removed)
            swaps += 1
        elif context.tries > 0:
            cheapest = best_drops(tree, added, shown, must_save=False)
            yield swapping(cheapest, context, line=4, aside=_ASIDE, rejected=True)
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
