"""Never worse than twice the best: the quantity in Theorem 1's proof, as IPK or IPP runs."""

import plotly.graph_objects as go
import streamlit as st
from plotly.colors import hex_to_rgb

from mpsc_core import Run
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm
from mpsc_core.teaching.theory.potential import (
    BOUNDED,
    Potential,
    cheapest_completion,
    forest_after,
    potentials,
)
from mpsc_core.words import counted, short
from mpsc_ui.shell import figures
from mpsc_ui.shell.board import board
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.runs import LIGHT_SENSORS, timed_run
from mpsc_ui.shell.session import explore_button
from mpsc_ui.shell.widgets import kept
from mpsc_ui.shell.work import Cache, Status
from mpsc_ui.theory.drawing import solution_layers, solution_scene
from mpsc_ui.workspace import Workspace

_MOST_STEPS = 101
_LAYERS = {"tree": "Built: the links so far", "parts": None, "hint": "Cheapest completion"}
_curves = Cache[list[Potential]](20_000, len)


def show(workspace: Workspace, status: Status) -> None:
    """Show the part, on the network of Explore."""
    network = workspace.network
    if network is None or len(network) < 2:
        notice("This part runs on the network in Explore. Place at least two sensors there.")
        return
    if network.directed:
        notice("The factor of 2 holds only where links weigh the same both ways, unlike Explore's.")
        return
    st.markdown(
        "Price each missing link at what it would add today, and find the **cheapest completion** "
        "of the tree. At first every link costs twice its weight, so that is 2 w(MST), where "
        "w(MST) is the total weight of the minimum spanning tree. Each step "
        "buys a link of a cheapest completion at its price, and higher powers only make the rest "
        "cheaper. So **power so far + completion never rises**, and the final cost is at most "
        "2 w(MST). No tree costs less than w(MST), so that is at most twice the optimum."
    )
    left, middle, right = st.columns([2, 7, 2], vertical_alignment="bottom", gap="medium")
    method = kept(
        left.segmented_control,
        "Algorithm",
        BOUNDED[0],
        key="theorem_method",
        options=BOUNDED,
        format_func=lambda name: algorithm(name).title,
        required=True,
    )
    recipe = Recipe(method, root=workspace.recipe.root)
    run = timed_run(status, network, recipe).run
    curve = _curves.fetch((network.fingerprint, recipe), lambda: _measure(status, run))
    steps = {point.step: point for point in curve}
    step = kept(
        middle.select_slider,
        f"Step, on the {counted(len(network), 'sensor')} of Explore",
        curve[len(curve) // 2].step,
        key=f"theorem_step_{len(network)}",
        options=list(steps),
    )
    with right:
        explore_button(recipe)

    picture, plot = st.columns(2, gap="medium")
    forest = forest_after(run, step)
    with picture:
        board(
            solution_scene(network, forest.links(), forest.power.tolist()),
            key="theorem",
            frame=network.fingerprint,
            layers=solution_layers(network) | _LAYERS,
            off=("oneWay", "twoWay"),
            marks={"hint": cheapest_completion(forest)[1]},
            height="max(22rem, 100dvh - 21rem)",
        )
    with plot:
        now = steps[step]
        notice(
            f"Step {step}: {now.sum_in_words}. It began at 2 w(MST) = {short(curve[0].total)}, "
            f"and ends at {short(run.cost)}."
        )
        alt = "Power so far, and with the cheapest completion, at each step"
        figures.chart(_figure(curve, now), key="potential", alt=alt, height=380)


def _measure(status: Status, run: Run) -> list[Potential]:
    with status.working("heavy" if len(run.network) > LIGHT_SENSORS else "light") as report:
        return list(potentials(run, _MOST_STEPS, lambda done: report("Pricing completions", done)))


def _figure(curve: list[Potential], now: Potential) -> go.Figure:
    steps = [point.step for point in curve]
    figure = go.Figure()
    for name, values, colour, dash in (
        ("Power so far", [point.spent for point in curve], figures.BLUE, "dot"),
        ("So far + completion", [point.total for point in curve], figures.GREEN, "solid"),
    ):
        line = {"color": colour, "width": 3, "dash": dash}
        area = {"fill": "tonexty", "fillcolor": f"rgba{(*hex_to_rgb(colour), 0.16)}"}
        figure.add_scatter(x=steps, y=values, name=name, mode="lines", line=line, **area)
    for share, label in ((1, "2 w(MST)"), (0.5, "w(MST), below the optimum")):
        figure.add_hline(
            curve[0].total * share,
            line={"color": figures.GREY, "dash": "dash", "width": 1.5},
            annotation={"text": label, "x": 0.01, "xanchor": "left"},
        )
    figure.add_scatter(
        x=[now.step] * 2,
        y=[now.spent, now.total],
        mode="lines+markers",
        line={"color": figures.VERMILION},
        marker={"size": 10},
        showlegend=False,
        hoverinfo="skip",
    )
    figure.update_layout(xaxis_title="Step", yaxis_range=[0, 1.1 * curve[0].total or 1])
    return figure
