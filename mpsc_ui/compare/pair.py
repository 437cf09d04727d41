"""Any two runs side by side, stepped together: their maps, and their cost curves."""

from collections.abc import Sequence
from html import escape
from itertools import zip_longest
from typing import NamedTuple

import plotly.graph_objects as go
import streamlit as st

from mpsc_core import AlgorithmError, InputError, Step
from mpsc_core.problem import PROBLEMS
from mpsc_core.recipe import Recipe
from mpsc_ui.compare.comparison import Comparison
from mpsc_ui.compare.overview import FIRST_SEARCH_SECONDS
from mpsc_ui.compare.problems import optimum_side
from mpsc_ui.panels.optimum import known_best, search_of, start_search
from mpsc_ui.scene import Json
from mpsc_ui.shell import figures
from mpsc_ui.shell.component import mount
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.runs import playable
from mpsc_ui.shell.session import explore_button
from mpsc_ui.shell.widgets import kept
from mpsc_ui.shell.work import Status

_OPTIMUM = "The optimum, or the best found"


class _Side(NamedTuple):
    """What the view draws on one side, and the steps of its run; None for the optimum."""

    drawn: Json
    steps: Sequence[Step] | None


def show_pair(comparison: Comparison, explored: Recipe) -> None:
    """Let the user pick two, and show them. At first they are the baseline and Explore's run."""
    network, problem, status = comparison.network, PROBLEMS[explored.problem], Status()
    recipes = {
        recipe.title: recipe
        for recipe in (*comparison.recipes, explored)
        if not any(stage.refusal(network) for stage in recipe.algorithms)
    }
    left = comparison.baseline.title
    default = next(r for r in comparison.recipes if r.construct == problem.default).title
    right = explored.title if explored.title in recipes.keys() - {left} else default

    picked: list[Recipe | None] = []
    for place, side, first in zip(st.columns(2), ("Left", "Right"), (left, right), strict=True):
        with place, st.container(horizontal=True):
            name = kept(
                st.selectbox,
                f"{side} map",
                first,
                key=f"pair_{side}_{problem.name}",
                options=[*recipes, _OPTIMUM],
                label_visibility="collapsed",
            )
            picked.append(recipes.get(name))
            if name in recipes:
                explore_button(recipes[name], key=f"open_{side}")

    with st.container():
        sides = [found for recipe in picked if (found := _side(comparison, recipe, status))]
    if not sides:
        return
    runs = [side.steps for side in sides if side.steps is not None]
    pair = {
        "sides": [side.drawn for side in sides],
        "frame": network.fingerprint,
        "marksDifferences": len(sides) == 2,
        "bothRun": len(runs) == 2,
        "firstDifference": first_difference(*runs) if len(runs) == 2 else None,
    }
    mount("pair", pair, key="pair")
    whole, close = st.columns(2)
    for place, zoomed, title in ((whole, False, "Cost at each step"), (close, True, "Close-up")):
        with place:
            figures.chart(_curves(sides, zoomed, title), key=title, alt=title, height=270)


def first_difference(left: Sequence[Step], right: Sequence[Step]) -> int | None:
    """Return the first step, from 1, after which two runs have different links; None if none."""

    def change(step: Step | None) -> tuple[frozenset[object], ...]:
        return tuple(map(frozenset, (step.added, step.removed) if step else ((), ())))

    pairs = enumerate(zip_longest(left, right), 1)
    return next((number for number, (one, other) in pairs if change(one) != change(other)), None)


def _side(comparison: Comparison, recipe: Recipe | None, status: Status) -> _Side | None:
    """Return the recipe's run, or with no recipe the optimum; or say why there is none."""
    network, options = comparison.network, comparison.options
    if recipe:
        try:
            played = playable(status, network, recipe)
        except (InputError, AlgorithmError) as error:
            notice(str(error), tone="error")
            return None
        return _Side({"title": recipe.title, "scene": played.scene}, played.run.steps)
    if not (search_of(network, options) or known_best(network, options)):
        start_search(network, options, FIRST_SEARCH_SECONDS)
    if best := known_best(network, options):
        return _Side(optimum_side(best, "Optimum" if best.proven else "Best found"), None)
    notice("The optimum will show here once a search has found something.")
    return None


def _curves(sides: list[_Side], zoomed: bool, title: str) -> go.Figure:
    """Plot the costs; if zoomed, only from each run's first solution, counting from there."""
    curves = []
    for side in sides:
        frames = side.drawn["scene"]["frames"]
        solved = next((at for at, frame in enumerate(frames) if frame.get("solved")), 0)
        curves.append([frame["cost"] for frame in frames[solved if zoomed else 0 :]])
    steps = 1 + max(map(len, curves))
    figure = go.Figure()
    looks = ((figures.ORANGE, "dash"), (figures.BLUE, "solid"))
    for side, costs, (colour, dash) in zip(sides, curves, looks, strict=False):
        figure.add_scatter(
            y=costs + costs[-1:] * (steps - len(costs)),
            name=escape(side.drawn["title"], quote=False),
            mode="lines",
            line={"color": colour, "dash": dash, "shape": "hv", "width": 3},
        )
    label = "Steps after the first solution" if zoomed else "Step"
    figure.update_layout(xaxis_title=label, yaxis_title=title, xaxis_dtick=1 if steps < 9 else None)
    return figure
