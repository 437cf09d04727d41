"""ES2 on a budget, which counts work and not time, so that a run is the same on every machine."""

from collections.abc import Generator
from contextlib import suppress
from itertools import count

from mpsc_core.algorithm import Context, Move
from mpsc_core.improve.swaps import SwapSearch
from mpsc_core.tree import Forest

MOST_SENSORS = 2_000

MOST_BATCHES = 5_000
"""The search ticks once for each batch of links or moves, which takes a few milliseconds."""


class _BudgetSpentError(Exception):
    """Breaks off the search for a move."""


def affordable_es2(forest: Forest, context: Context, line: int) -> Generator[Move, None, bool]:
    """Yield the moves of ES2 while the budget lasts, and return whether ES2 got to its end."""
    if len(forest.network) > MOST_SENSORS:
        return False
    batches = count(1)

    def tick(done: float | None) -> None:
        context.tick(done)
        if next(batches) > MOST_BATCHES:
            raise _BudgetSpentError

    # Looking for runners-up takes more batches, and so could change the moves.
    with suppress(_BudgetSpentError):
        search = SwapSearch(forest, Context(explain=context.explain, tick=tick), doubles="all")
        while move := search.best_move(line):
            yield move
        return True
    return False
