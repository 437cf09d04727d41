"""Networks on which one cost over another tends to a limit, solved by the real algorithms."""

import plotly.graph_objects as go
import streamlit as st

from mpsc_core.teaching.theory.worst_cases import (
    CASES,
    POLYGON,
    SIZES,
    Case,
    Tree,
    recipe_for,
    solved,
)
from mpsc_ui.shell import figures
from mpsc_ui.shell.board import board
from mpsc_ui.shell.ranking import cost_bars
from mpsc_ui.shell.session import explore_button
from mpsc_ui.shell.widgets import kept
from mpsc_ui.theory.drawing import solution_layers, solution_scene
from mpsc_ui.workspace import Draft

_EPSILONS = (0.001, 0.003, 0.01, 0.03, 0.1, 0.2)


def show_tight() -> None:
    """Show the networks on which the factor of 2 is tight."""
    left, middle, right, corner = st.columns(
        [5, 7, 5, 3], gap="medium", vertical_alignment="bottom"
    )
    name = kept(
        left.segmented_control,
        "Network",
        "Figure 5",
        key="case",
        options=list(CASES),
        required=True,
    )
    case = CASES[name]
    least, *_, most = case.sizes
    n = kept(middle.slider, "Pairs of sensors, n", 8, key="pairs", min_value=least, max_value=most)
    epsilon = kept(
        right.select_slider, "Small weight or gap, ε", 0.01, key="eps", options=_EPSILONS
    )
    shown = _chooser(name, case)
    _board(name, case, n, epsilon, shown, "clamp(190px, 100dvh - 565px, 330px)")
    words, plot = st.columns(2, gap="medium")
    with words:
        _costs(case, n, epsilon, shown)
    with plot:
        _chart(case, n, epsilon)
    with corner:
        _explore(name, case, n, epsilon, shown)


def show_polygon() -> None:
    """Show the polygon on which two-way links cost nearly double."""
    picture, side = st.columns([6, 5], gap="medium")
    least, *_, most = POLYGON.sizes
    with side:
        left, right = st.columns(2, gap="medium", vertical_alignment="bottom")
        n = kept(left.slider, "Rows of sensors, n", 4, key="rows", min_value=least, max_value=most)
        shown = _chooser("Polygon", POLYGON)
        _costs(POLYGON, n, 0, shown)
        _chart(POLYGON, n, 0)
    with picture:
        _board("Polygon", POLYGON, n, 0, shown, "calc(100dvh - 8.6rem)")
    with right:
        _explore("Polygon", POLYGON, n, 0, shown)


def _chooser(name: str, case: Case) -> Tree:
    trees = {tree.title: tree for tree in case.trees}
    title = kept(
        st.pills,
        "The solution to show",
        next(iter(trees)),
        key=f"tree_{name}",
        options=list(trees),
        required=True,
        label_visibility="collapsed",
    )
    return trees[title]


def _board(name: str, case: Case, n: int, epsilon: float, shown: Tree, height: str) -> None:
    network = case.make(n, epsilon)
    result = solved(network, shown)
    board(
        solution_scene(network, result.edges, result.powers, shown.problem),
        key="ladder",
        frame=f"{name} {n}",
        layers=solution_layers(network, shown.problem),
        off=("oneWay", "twoWay"),
        height=height,
    )


def _costs(case: Case, n: int, epsilon: float, shown: Tree) -> None:
    st.markdown(f"{case.text} *{case.source}*")
    network = case.make(n, epsilon)
    costs = {tree.title: solved(network, tree).cost for tree in case.trees}
    against = case.against.title
    ratios = {title: f"{cost / costs[against]:.2f}×" for title, cost in costs.items()}
    cost_bars(costs, ratios, shown.title, f"Ratio to {against}, solution and cost")


def _explore(name: str, case: Case, n: int, epsilon: float, shown: Tree) -> None:
    explore_button(recipe_for(shown), Draft(case.make(n, epsilon), "File", f"{name} of Theory"))


def _chart(case: Case, n: int, epsilon: float) -> None:
    curve = case.formula or (lambda size: case.ratio(size, epsilon))
    ratios = {size: curve(size) for size in sorted({n, *SIZES})}
    name = f"{case.trees[0].title} ÷ {case.against.title}{', by formula' if case.formula else ''}"
    now = case.ratio(n, epsilon)
    figure = go.Figure()
    line = {"color": figures.BLUE, "width": 3}
    figure.add_scatter(x=list(ratios), y=list(ratios.values()), name=name, mode="lines", line=line)
    figure.add_scatter(
        x=[n],
        y=[now],
        name=f"{now:.3f} at n = {n}",
        mode="markers",
        marker={"size": 12, "color": figures.VERMILION},
    )
    figure.add_hline(
        case.limit,
        line={"color": figures.GREY, "dash": "dash"},
        annotation={"text": f"The limit, {case.limit:g}", "x": 0.01, "xanchor": "left"},
    )
    span = [1, 2.15] if case.limit > 1 else [0.45, 1.05]
    figure.update_layout(xaxis_title="n", yaxis_range=span)
    figures.chart(figure, key="ratio", alt="The ratio of costs as n grows", height=270)
