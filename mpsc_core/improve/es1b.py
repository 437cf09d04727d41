"""ES1b: one pass of single edge switches, led by the link that is dropped.

It is the paper's Figure 10, with the example of Figure 12. The literal version is `es1b` in
tests/oracles/one_pass.py.

Reconstructed, and the least certain of our readings: the paper gives only its running time and that
it is simpler than ES. The links of the starting tree take turns, heaviest first and then by the
lower indices. Of the swaps that lower the cost, the cheapest is made; ties add the lighter link,
then the one with the lower indices. If none lowers it, the dropped link is put back.
"""

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.arithmetic.ties import choices_wanted
from mpsc_core.improve.passes.turns import best_rejoins, closing, kept
from mpsc_core.improve.swaps.shortlist import swapping
from mpsc_core.improve.swaps.singles import SingleSwaps
from mpsc_core.tree import Forest

_ASIDE = "the best other link between the two parts"


def es1b(forest: Forest, context: Context) -> Moves:
    """Drop each link of the starting tree in turn, and rejoin the parts at the least cost."""
    singles = SingleSwaps(forest, context.tick)
    heaviest_first = sorted(forest.links(), key=lambda ends: -forest.neighbours[ends[0]][ends[1]])
    shown = choices_wanted(context)
    swaps = 0
    for turn, dropped in enumerate(heaviest_first):
        context.tick(turn / len(heaviest_first))
        if best := best_rejoins(singles, dropped, 1, must_save=True):
            cheapest = best_rejoins(singles, dropped, shown, must_save=False) if shown > 1 else []
            yield kept(best[0], cheapest, context, line=3, aside=_ASIDE)
            singles.tree.swapped(best[0].added, [dropped])
            swaps += 1
        elif context.tries > 0:
            if cheapest := best_rejoins(singles, dropped, shown, must_save=False):
                yield swapping(cheapest, context, line=4, aside=_ASIDE, rejected=True)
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
