"""Explaining a run after the event."""

from collections.abc import Generator
from dataclasses import replace

from mpsc_core.algorithm import Algorithm, Context, Move
from mpsc_core.solve import run_recipe
from mpsc_core.trace import Run
from mpsc_core.tree import Links


def explained(run: Run) -> Run:
    """Return the same run with a sentence for each step.

    Our algorithms run again, to give their runners-up. A user's own might not choose the same
    again, so its recorded moves are replayed.
    """
    stages = [
        _replaying(stage, moves) if stage.foreign else stage
        for stage, moves in zip(run.algorithms, run.transcripts, strict=True)
    ]
    return run_recipe(run.network, run.recipe, algorithms=stages, explained=True)


def _replaying(stage: Algorithm, transcript: tuple[Move | str, ...]) -> Algorithm:
    def moves(_state: Links, _context: Context) -> Generator[Move, None, object]:
        yield from (entry for entry in transcript if isinstance(entry, Move))
        return transcript[-1]

    return replace(stage, moves=moves, one_pass=False)
