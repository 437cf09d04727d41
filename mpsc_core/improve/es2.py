"""ES2: double edge switching, which always makes the best swap of one or two links."""

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.improve.swaps import SwapSearch
from mpsc_core.tree import Forest


def es2(forest: Forest, context: Context) -> Moves:
    """Make the best of all single and double swaps, until none helps."""
    search = SwapSearch(forest, context, doubles="all")
    while move := search.best_move(line=4):
        yield move
    return "No swap of one or two links lowers the cost, so ES2 stops."


ALGORITHM = Algorithm(
    title="ES2",
    summary="Double edge switching: makes the best swap of one or two links.",
    pseudocode=(
        "repeat:",
        "  price every swap of one link of T",
        "  price every swap of two links of T for",
        "    any two that join the parts again",
        "  make the swap that saves most",
        "until no swap lowers the cost",
    ),
    moves=es2,
    needs_even=True,
    in_paper=True,
)
