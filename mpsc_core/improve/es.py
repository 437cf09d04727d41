"""ES: edge switching, after Althaus et al., which always makes the best single swap.

The paper gives it in prose, after its Figure 12. Ties go to the lighter new link, and then to the
lower indices. The literal version is `literal_steps` in tests/oracles/swaps.py.
"""

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.improve.swaps.table import SwapTable
from mpsc_core.tree import Forest


def es(forest: Forest, context: Context) -> Moves:
    """Make the best of all single swaps, until none helps."""
    swaps = SwapTable(forest, context)
    while (best := swaps.best_singles()).ranks:
        yield (move := swaps.move(best, line=3))
        swaps.update(move)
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
)
