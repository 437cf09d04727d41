"""The worksheet's two pages, as one HTML file."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from html import escape
from itertools import combinations
from pathlib import Path
from string import Template

from mpsc_core import InputError, Network, Run, Step
from mpsc_core.driver.explain import name_links, unit_of
from mpsc_core.problem import PROBLEMS
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.practice.picking import candidates
from mpsc_core.types import link
from mpsc_core.words import listing, spelled
from mpsc_ui.worksheet.drawing import drawing

MOST_SENSORS = 12
_SPARE_ROWS = 2
"""Rows beyond the run's, so that the table does not give away how many swaps there are."""

_DIGITS = 4
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def worksheet_refusal(network: Network, recipe: Recipe) -> str:
    """Return why this run makes no worksheet, or "" if it makes one."""
    if not 2 <= len(network) <= MOST_SENSORS:
        return f"A worksheet takes from 2 to {MOST_SENSORS} sensors, not {len(network):,}."
    if by_chance := [stage.title for stage in recipe.algorithms if "seed" in stage.uses]:
        return f"{by_chance[0]} draws random numbers, so its steps cannot be worked out by hand."
    return ""


def worksheet_html(network: Network, recipe: Recipe) -> str:
    """Return the worksheet of a run. Raise InputError if `worksheet_refusal` gives a reason."""
    if reason := worksheet_refusal(network, recipe):
        raise InputError(reason)
    run = run_recipe(network, recipe, explained=True)
    problem = PROBLEMS[run.problem]
    steps = [step for step in run.steps if step.added or step.removed]
    root = recipe.root if recipe.uses("root") else None
    scale = _Scale(run)
    answers = _answers(run, steps, scale)
    used = {link(*ends) for step in steps for ends in step.added}
    pairs = combinations(range(len(network)), 2)
    if len(links := [e for e in pairs if network.weight(*e) < math.inf]) <= 2 * len(network):
        used.update(links)
    header = ["Step", "Link", "Added cost", *network.labels, "Total"]
    spare = _SPARE_ROWS if recipe.improve else 0
    empty = [[str(k + 1), *[""] * (len(header) - 1)] for k in range(len(steps) + spare)]
    ties = [
        f"Step {k} is a tie: {step.why.tie}."
        for k, step in enumerate(steps, 1)
        if step.why and step.why.tie
    ]
    rules = dict.fromkeys(step.why.tie for step in steps if step.why and step.why.tie)
    task = [
        problem.goal(network, recipe.root),
        f"Work through {' and then '.join(stage.title for stage in run.algorithms)}"
        + ("." if root is None else f", from {network.labels[root]}."),
        "For each step, write its link, what it adds to the cost, and the powers after it.",
        *([f"In a tie, {listing(list(rules))}."] if rules else []),
    ]
    template = Template(Path(__file__).with_name("template.html").read_text(encoding="utf-8"))
    return template.substitute(
        title=escape(run.title),
        task=escape(" ".join(task)),
        rules="".join(
            f"<p><b>{escape(stage.title)}:</b> {escape(stage.summary)}</p>"
            for stage in run.algorithms
            if stage.summary
        ),
        network=drawing(network, candidates(network, used), scale.write, root=root),
        weights=_table(["", *network.labels], _weights(network, scale), "weights"),
        weights_note=escape(
            "The table gives the power that a row's sensor needs to reach a column's"
            f"{scale.unit and f', in units of 1{scale.unit}'}. The picture may leave out links."
        ),
        rows=len(empty) + 1,
        empty=_table(header, empty, "steps"),
        tree=drawing(
            network, run.edges, scale.write, bold=True, arrows=not problem.two_way, root=root
        ),
        answers=_table(header, answers, "steps"),
        result=escape(" ".join([f"The cost is {answers[-1][-1]}{scale.unit}.", *ties])),
    )


class _Scale:
    """Rounds all of a run's numbers to one decimal place, so that they can be added up by hand."""

    def __init__(self, run: Run) -> None:
        most = max((power for step in run.steps for _, power in step.powers), default=0) or 1
        magnitude = math.floor(math.log10(most))
        self._power = 0 if -1 <= magnitude < _DIGITS else 3 * (magnitude // 3)
        self._place = Decimal(1).scaleb(magnitude - self._power - _DIGITS + 1)
        times = f" × 10{str(self._power).translate(_RAISED)}"
        self.unit = times * bool(self._power) + unit_of(run.network)

    def round(self, value: float) -> Decimal:
        """Return a value in the `unit`, rounded."""
        return round(Decimal(value).scaleb(-self._power) / self._place) * self._place

    def write(self, value: float | Decimal) -> str:
        """Write a weight, or a number that `round` gave."""
        if value == math.inf:
            return "–"
        number = value if isinstance(value, Decimal) else self.round(value)
        return f"{'−' * (number < 0)}{spelled(abs(number))}"


def _weights(network: Network, scale: _Scale) -> Iterable[list[str]]:
    for u, name in enumerate(network.labels):
        row = network.weights.row(u).tolist()
        yield [name, *("" if u == v else scale.write(weight) for v, weight in enumerate(row))]


def _answers(run: Run, steps: Sequence[Step], scale: _Scale) -> list[list[str]]:
    """Return a row for each step. Costs are sums of the rounded powers, as a student's will be."""
    two_way = PROBLEMS[run.problem].two_way
    powers = [Decimal(0)] * len(run.network)
    rows = []
    for number, step in enumerate(steps, 1):
        before = sum(powers)
        for u, power in step.powers:
            powers[u] = scale.round(power)
        added, dropped = (
            ", ".join(name_links(run.network.labels, [ends], two_way) for ends in links)
            for links in (step.added, step.removed)
        )
        change = "; ".join(filter(None, [added, dropped and f"drop {dropped}"]))
        total = sum(powers, Decimal(0))
        rows.append([str(number), change, *map(scale.write, [total - before, *powers, total])])
    return rows


def _table(header: Sequence[str], rows: Iterable[Sequence[str]], kind: str) -> str:
    def cells(tag: str, texts: Sequence[str]) -> str:
        return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)

    body = "".join(f"<tr>{cells('th', row[:1])}{cells('td', row[1:])}</tr>" for row in rows)
    return f'<table class="{kind}"><thead><tr>{cells("th", header)}</tr></thead>{body}</table>'
