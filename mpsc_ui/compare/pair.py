"""Any two results side by side: their maps, and their cost curves."""

import plotly.graph_objects as go
import streamlit as st

from mpsc_core import Optimum, Run
from mpsc_core.recipe import Recipe
from mpsc_core.words import counted, short
from mpsc_ui.compare.results import Comparison
from mpsc_ui.scene import still_scene
from mpsc_ui.shell import figures
from mpsc_ui.shell.component import mount
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.session import explore_button
from mpsc_ui.shell.widgets import kept

_OPTIMUM = "The optimum, or the best tree found"


def side_by_side(comparison: Comparison, best: Optimum | None) -> None:
    """Let the user pick two, and show them."""
    recipes = {recipe.title: recipe for recipe in comparison.recipes}
    picked: list[tuple[str, Run | Optimum | None]] = []
    for place, side, first in zip(
        st.columns(2), ("Left", "Right"), ("MST", "IPK + ES2"), strict=True
    ):
        chooser, opener = place.columns([3, 2], gap="xsmall")
        name = kept(
            chooser.selectbox,
            f"{side} map",
            first,
            key=f"pair_{side}",
            options=[*recipes, _OPTIMUM],
            label_visibility="collapsed",
        )
        if name == _OPTIMUM:
            picked.append(("Optimum" if best and best.proven else "Best found", best))
        else:
            with opener:
                explore_button(recipes[name], key=f"open_{side}")
            picked.append((name, _finished(comparison, recipes[name])))
    results = [(name, result) for name, result in picked if result]
    if len(results) < 2:
        notice("These two will show here once both have been found.")
        return

    differing = counted(len(set(results[0][1].edges) - set(results[1][1].edges)), "link")
    pair = {
        "scenes": [still_scene(comparison.network, result.edges) for _, result in results],
        "captions": [
            f"{name} costs {short(result.cost, 4)} · {differing} not in the other"
            for name, result in results
        ],
        "frame": comparison.network.fingerprint,
    }
    mount("pair", pair, key="pair")
    whole, close = st.columns(2)
    for place, zoomed, title in ((whole, False, "Cost at each step"), (close, True, "Close-up")):
        with place:
            figures.chart(_curves(results, zoomed, title), key=title, alt=title, height=270)


def _finished(comparison: Comparison, recipe: Recipe) -> Run | None:
    return comparison.runs[recipe].run if recipe in comparison.runs else None


def _curves(results: list[tuple[str, Run | Optimum]], zoomed: bool, title: str) -> go.Figure:
    """Plot both runs; if zoomed, only from each one's first whole tree, counting from there."""
    curves = {}
    for side, (_, result) in enumerate(results):
        if isinstance(result, Run):
            built = sum(not step.removed for step in result.steps)
            curves[side] = [0.0, *(step.cost for step in result.steps)][built if zoomed else 0 :]
    steps = 1 + max([1, *map(len, curves.values())])
    figure = go.Figure()
    for side, (name, result) in enumerate(results):
        costs = curves.get(side, [])
        colour, dash = (figures.ORANGE, "dash") if side == 0 else (figures.BLUE, "solid")
        figure.add_scatter(
            y=costs + [result.cost] * (steps - len(costs)),
            name=name,
            mode="lines",
            line={"color": colour, "dash": dash, "shape": "hv", "width": 3},
        )
    label = "Steps after the first whole tree" if zoomed else "Step"
    figure.update_layout(xaxis_title=label, yaxis_title=title, xaxis_dtick=1 if steps < 9 else None)
    return figure
