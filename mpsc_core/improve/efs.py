"""EFS: edge and fork switching, after Althaus et al. A fork is two new links at one sensor.

The paper gives it in prose, among related work. Ties fall as in ES2.
The literal version is `literal_steps` in tests/oracles/swaps.py.
"""

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.improve.swaps.table import SwapTable
from mpsc_core.tree import Forest


def efs(forest: Forest, context: Context) -> Moves:
    """Make the best of all single swaps and fork swaps, until none helps."""
    swaps = SwapTable(forest, context, doubles=True)
    while True:
        best = swaps.best_singles()
        for first, second in swaps.pairs(to_beat=best, forks_only=True):
            best.consider(first, second)
        if not best.ranks:
            return "No single swap and no fork lowers the cost, so EFS stops."
        yield (move := swaps.move(best, line=4))
        swaps.update(move)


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
