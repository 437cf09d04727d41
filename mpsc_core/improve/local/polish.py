"""ES2 on a budget, which counts work and not time, so that a run is the same on every machine."""

from collections.abc import Generator
from contextlib import suppress
from dataclasses import replace
from itertools import count

from mpsc_core.algorithm import Context, Move
from mpsc_core.improve.es2 import es2
from mpsc_core.tree import Forest

MOST_SENSORS = 2_000

MOST_BATCHES = 10_000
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

    # Looking for a tie takes more batches. So it is always done, or it could change the moves.
    with suppress(_BudgetSpentError):
        for move in es2(forest, Context(explain=True, tick=tick)):
            yield replace(move, line=line)
        return True
    return False
