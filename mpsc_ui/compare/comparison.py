"""Every constructor with every improver on one network: what to run, and what came of it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple

import pandas as pd

from mpsc_core import AlgorithmError, InputError, Network, Optimum
from mpsc_core.algorithm import Algorithm
from mpsc_core.problem import PROBLEMS
from mpsc_core.recipe import Recipe
from mpsc_core.registry import constructors, improvers
from mpsc_core.words import counted
from mpsc_ui.shell.jobs import Report
from mpsc_ui.shell.runs import timed


class Figures(NamedTuple):
    """What the page shows of a finished run."""

    cost: float
    steps: int
    seconds: float
    largest: float


class Absence(NamedTuple):
    """Why a recipe has no result: in a word, and as a sentence."""

    kind: Literal["refused", "slow", "failed"]
    reason: str


@dataclass
class Comparison:
    """The runs so far. A job's thread adds to them while the page reads them.

    Attributes
    ----------
    options
        Holds the problem, root, seed and repeat that all runs share.
    with_slow
        Whether the user has asked for the runs that are not made unasked.
    """

    network: Network
    options: Recipe
    with_slow: bool = False
    results: dict[Recipe, Figures] = field(default_factory=dict)
    _failures: dict[Recipe, str] = field(default_factory=dict)
    _attempts: Counter[Recipe] = field(default_factory=Counter)

    @cached_property
    def unsolvable(self) -> str:
        """Why the problem has no solution on this network; empty if it has one."""
        return why_unsolvable(self.network, self.options)

    @cached_property
    def grid(self) -> list[list[Recipe]]:
        """A row for each constructor: alone, and then with each improver."""
        problem = self.options.problem
        columns = [(), *((name,) for name in improvers(problem))]
        return [
            [replace(self.options, construct=construct, improve=improve) for improve in columns]
            for construct in constructors(problem)
        ]

    @property
    def recipes(self) -> list[Recipe]:
        """The grid, column by column, which puts the quick ones first."""
        return [recipe for column in zip(*self.grid, strict=True) for recipe in column]

    @property
    def baseline(self) -> Recipe:
        """The recipe that savings are measured against."""
        return replace(self.options, construct=PROBLEMS[self.options.problem].baseline, improve=())

    @property
    def pending(self) -> list[Recipe]:
        """What is still to run, in order.

        A plug-in may never end, so those come last, and a run that was stopped goes to the back.
        """
        waiting = [r for r in self.recipes if r not in self.results and not self.absence(r)]
        return sorted(waiting, key=lambda recipe: (self._attempts[recipe], _has_plugin(recipe)))

    def absence(self, recipe: Recipe) -> Absence | None:
        """Return why the recipe is not going to be run, or gave no result; None if neither."""
        for stage in recipe.algorithms:
            if refusal := stage.refusal(self.network):
                return Absence("refused", refusal)
        if failure := self._failures.get(replace(recipe, improve=()), self._failures.get(recipe)):
            return Absence("failed", failure)
        for stage in recipe.algorithms:
            if self._is_slow(stage) and not self.with_slow:
                sensors = counted(len(self.network), "sensor")
                return Absence(
                    "slow", f"{stage.title} can be slow on {sensors}, so it was left out."
                )
        return None

    def run(self, report: Report, halfway: Callable[[], object] = lambda: None) -> None:
        """Run all that is pending, and call `halfway` after the quicker half of our own."""
        ours = sum(not _has_plugin(recipe) for recipe in self.pending)
        for _ in range((ours + 1) // 2):
            self._run_next(report)
        halfway()
        while self.pending:
            self._run_next(report)

    def table(self, best: Optimum | None) -> pd.DataFrame:
        """Return a row for each result, cheapest first, with its saving and gap in percent."""
        rows = [
            {
                "recipe": recipe,
                "method": recipe.title,
                "cost": figures.cost,
                "saving": self.saving(figures.cost),
                "gap": percent_above(figures.cost, best.lower_bound) if best else None,
                "steps": figures.steps,
                "time": 1000 * figures.seconds,
                "largest": figures.largest,
            }
            for recipe in self.recipes
            if (figures := self.results.get(recipe))
        ]
        return pd.DataFrame(rows).sort_values("cost", kind="stable", ignore_index=True)

    def saving(self, cost: float) -> float | None:
        """Return by how many percent the cost is below the baseline's; None if that is unknown."""
        baseline = self.results.get(self.baseline)
        above = percent_above(cost, baseline.cost) if baseline else None
        return None if above is None else 0 - above

    def _run_next(self, report: Report) -> None:
        if not (pending := self.pending):
            return
        recipe, done = pending[0], len(self.results) / (len(self.results) + len(pending))
        text = f"Comparing: {recipe.title}"
        report(text, done)
        self._attempts[recipe] += 1
        try:
            result = timed(self.network, recipe, lambda *_: report(text, done))
        except (InputError, AlgorithmError) as error:
            self._failures[recipe] = str(error)
        else:
            run = result.run
            self.results[recipe] = Figures(
                run.cost, len(run.steps), result.seconds, max(run.powers)
            )
        report(text, done, fresh=True)

    def _is_slow(self, stage: Algorithm) -> bool:
        """An algorithm that limits its size does so as its time soars, well before the limit."""
        return stage.most_sensors is not None and len(self.network) > stage.heavy_above


def why_unsolvable(network: Network, recipe: Recipe) -> str:
    """Return the message that names the sensors cut off; empty if the problem has a solution."""
    try:
        PROBLEMS[recipe.problem].check(network, recipe.root)
    except InputError as error:
        return str(error)
    return ""


def percent_above(cost: float, reference: float) -> float | None:
    """Return by how many percent the cost exceeds the reference; None if only that is 0.

    >>> percent_above(75, 60), percent_above(45, 60), percent_above(0, 0), percent_above(1, 0)
    (25.0, -25.0, 0.0, None)
    """
    if cost == reference:
        return 0.0
    return 100 * (cost / reference - 1) if reference else None


def _has_plugin(recipe: Recipe) -> bool:
    return any(stage.plugin for stage in recipe.algorithms)
