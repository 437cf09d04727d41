"""Every constructor with every improver on one network, gathered a little at a time."""

import time
from dataclasses import dataclass, field, replace

import pandas as pd

from mpsc_core import Network, Optimum
from mpsc_core.recipe import Recipe
from mpsc_core.registry import constructors, improvers
from mpsc_ui.shell.runs import TimedRun, timed_run
from mpsc_ui.shell.work import Status

_SLICE_SECONDS = 1.0
"""How long to work before the page shows what has come in."""


@dataclass
class Comparison:
    """The runs so far. `options` holds the root, seed and repeat that they share."""

    network: Network
    options: Recipe
    runs: dict[Recipe, TimedRun] = field(default_factory=dict)
    paused: bool = False

    @property
    def recipes(self) -> list[Recipe]:
        """All that is to be run, the quick ones first."""
        return [
            replace(self.options, construct=construct, improve=improve)
            for improve in [(), *((name,) for name in improvers())]
            for construct in constructors()
        ]

    @property
    def pending(self) -> list[Recipe]:
        """What has not been run yet."""
        return [recipe for recipe in self.recipes if recipe not in self.runs]

    @property
    def half_done(self) -> bool:
        """Whether the quicker half has been run."""
        return len(self.runs) >= len(self.pending)

    def advance(self, status: Status) -> None:
        """Run some more recipes; at least one."""
        deadline = time.monotonic() + _SLICE_SECONDS
        for recipe in self.pending:
            self.runs[recipe] = timed_run(status, self.network, recipe)
            if time.monotonic() > deadline:
                break

    def table(self, best: Optimum | None) -> pd.DataFrame:
        """Return a row for each run, in the order of `runs`, with percentages."""
        mst = self.runs[self.recipes[0]].run.cost
        return pd.DataFrame(
            {
                "method": recipe.title,
                "cost": timed.run.cost,
                "saving": 100 * (1 - timed.run.cost / mst) if mst else 0.0,
                "gap": _gap(timed.run.cost, best.lower_bound) if best else None,
                "steps": len(timed.run.steps),
                "time": 1000 * timed.seconds,
                "largest": max(timed.run.powers),
            }
            for recipe, timed in self.runs.items()
        )


def _gap(cost: float, floor: float) -> float | None:
    if cost <= floor:
        return 0.0
    return 100 * (cost / floor - 1) if floor else None
