"""EFS: edge and fork switching, where a fork is two new links at one sensor."""

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.improve.swaps import SwapSearch
from mpsc_core.tree import Forest


def efs(forest: Forest, context: Context) -> Moves:
    """Make the best of all single swaps and fork swaps, until none helps."""
    search = SwapSearch(forest, context, doubles="forks")
    while move := search.best_move(line=4):
        yield move
    return "No single swap and no fork lowers the cost, so EFS stops."


ALGORITHM = Algorithm(
    title="EFS",
    summary="Edge and fork switching: also swaps in a fork, two links at one sensor.",
    pseudocode=(
        "repeat:",
        "  price every swap of one link of T",
        "  price every swap of two links of T for",
        "    a fork: two new links at one sensor",
        "  make the swap that saves most",
        "until no swap lowers the cost",
    ),
    moves=efs,
    needs_even=True,
)
