"""ES1b: one pass of single edge switches, led by the link that is dropped.

Reconstructed, and the least certain of our readings: the paper gives only its running time and that
it is simpler than ES. The links of the starting tree take turns, heaviest first and then by the
lower indices. Of the swaps that lower the cost, the cheapest is made; ties add the lighter link,
then the one with the lower indices. If none lowers it, the dropped link is put back.
"""

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.improve.passes.choosing import best_rejoin, cheapest_rejoins, closing, kept, rejected
from mpsc_core.improve.passes.cuts import Cuts
from mpsc_core.improve.passes.rooted import RootedTree
from mpsc_core.tree import Forest

_ASIDE = "the best other link between the two parts"


def es1b(forest: Forest, context: Context) -> Moves:
    """Drop each link of the starting tree in turn, and rejoin the parts at the least cost."""
    tree = RootedTree(forest)
    cuts = Cuts(tree, context.tick)
    heaviest_first = sorted(forest.links(), key=lambda ends: -forest.neighbours[ends[0]][ends[1]])
    shown = context.rivals + 1
    swaps = 0
    for turn, dropped in enumerate(heaviest_first):
        context.tick(turn / len(heaviest_first))
        if best := best_rejoin(tree, cuts, dropped):
            cheapest = cheapest_rejoins(tree, cuts, dropped, shown) if context.rivals else []
            yield kept(best, cheapest, line=3, aside=_ASIDE)
            tree.swapped(best.added[0], dropped)
            swaps += 1
        elif context.tries > 0:
            if cheapest := cheapest_rejoins(tree, cuts, dropped, shown):
                yield rejected(cheapest, line=4, aside=_ASIDE)
            else:
                yield Move(removed=(dropped,), line=4, rejected=True)
    return closing("Every link of the starting tree has had its turn", "ES1b", swaps)


ALGORITHM = Algorithm(
    title="ES1b",
    summary="Drops each link of the tree once, and rejoins the two parts as cheaply as it can.",
    pseudocode=(
        "for each link f of T, heaviest first:",
        "  drop f; T falls into two parts",
        "  e ← the cheapest link that rejoins them",
        "  if the cost falls: add e",
        "  else: put f back",
        "return T",
    ),
    moves=es1b,
    needs_even=True,
    in_paper=True,
    one_pass=True,
    reconstructed=True,
)
