"""ES2: double edge switching, which always makes the best swap of one or two links.

The paper has no figure for it. Its section "Double Edge Switch (ES2)" tries every two tree links
e1, e2 against every two other links e3, e4. This makes the same moves without trying them all.
Ties go to the single swap, then to the lighter new links, then to the lower indices.
The literal version is `literal_steps` in tests/oracles/swaps.py.
"""

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.improve.swaps.table import SwapTable
from mpsc_core.tree import Forest


def es2(forest: Forest, context: Context) -> Moves:
    """Make the best of all single and double swaps, until none helps."""
    swaps = SwapTable(forest, context, doubles=True)
    while True:
        best = swaps.best_singles()
        # Trading e1 and e2 for e3 and e4 is two single swaps, e1 for e3 and e2 for e4. They beat
        # the best single swap only if each of them saves, or e3 meets e4, or e1 meets e2.
        for e1_for_e3, e2_for_e4 in swaps.pairs(to_beat=best):
            best.consider(e1_for_e3, e2_for_e4)
        if not best.ranks:
            return "No swap of one or two links lowers the cost, so ES2 stops."
        yield (move := swaps.move(best, line=4))
        swaps.update(move)  # Only the swaps around the move have new prices.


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
