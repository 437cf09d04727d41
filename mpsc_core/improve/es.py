"""ES: edge switching, which always makes the best single swap."""

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.improve.swaps import SwapSearch
from mpsc_core.tree import Forest


def es(forest: Forest, context: Context) -> Moves:
    """Make the best of all single swaps, until none helps."""
    search = SwapSearch(forest, context, doubles="none")
    while move := search.best_move(line=3):
        yield move
    return "No single swap lowers the cost, so ES stops."


ALGORITHM = Algorithm(
    title="ES",
    summary="Edge switching: makes the best swap of one link, until none helps.",
    pseudocode=(
        "repeat:",
        "  price every swap: add a link to T, and",
        "    drop a link of the cycle that it closes",
        "  make the swap that saves most",
        "until no swap lowers the cost",
    ),
    moves=es,
    needs_even=True,
)
