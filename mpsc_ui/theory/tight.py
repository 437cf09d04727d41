"""And no better: the networks on which the bounds are tight, solved by the real algorithms."""

from collections.abc import Callable
from dataclasses import dataclass

import plotly.graph_objects as go
import streamlit as st

from mpsc_core import Network, Optimum, Run, optimum
from mpsc_core.recipe import Recipe
from mpsc_core.teaching.theory import worst_cases
from mpsc_ui.scene import still_scene
from mpsc_ui.shell import figures
from mpsc_ui.shell.board import board
from mpsc_ui.shell.ranking import cost_bars
from mpsc_ui.shell.runs import timed_run
from mpsc_ui.shell.session import explore_button
from mpsc_ui.shell.widgets import kept
from mpsc_ui.shell.work import Cache, Status
from mpsc_ui.workspace import Draft

_MST, _IPK, _IPP = Recipe("mst"), Recipe("ipk"), Recipe("ipp")
_SIZES = (2, 3, 4, 6, 8, 11, 15, 20, 25, 30, 40)
_EPSILONS = (0.001, 0.003, 0.01, 0.03, 0.1, 0.2)
_PROOF_SECONDS = 5

_optima = Cache[Optimum](20_000, lambda best: len(best.powers))


@dataclass(frozen=True)
class Case:
    """A family of networks, the trees to show, and the ratio that tends to `limit`.

    None stands for the optimum. The first tree is the one that the ratio is about.
    """

    text: str
    make: Callable[[int, float], Network]
    trees: tuple[Recipe | None, ...]
    against: Recipe | None
    limit: float


CASES = {
    "Figure 5": Case(
        "Each top link is priced to tie with the bottom one, so IPK and IPP take the top rail, "
        "whose weights creep up to 2. Sweep and single swaps are stuck there. "
        "ES2 escapes, so this ladder shows no ratio of 2 for ES2.",
        worst_cases.figure_5,
        (_IPK, _IPP, *(Recipe("ipk", (name,)) for name in ("sweep", "es", "es2")), _MST, None),
        None,
        2,
    ),
    "Figure 6": Case(
        "All rail links weigh 2, and the MST may zigzag between the rails, making nearly every "
        "sensor loud. IPK and IPP stay on one rail, for half the cost.",
        worst_cases.figure_6,
        (_IPK, _IPP, _MST, None),
        _MST,
        0.5,
    ),
    "Line": Case(
        "Gaps of 1 and ε alternate. In the MST every sensor must cross a long gap. The optimum "
        "lets one sensor of each close pair do that for both.",
        worst_cases.line,
        (_MST, _IPK, _IPP, None),
        None,
        2,
    ),
}


def show(status: Status) -> None:
    """Show the part."""
    left, middle, right, corner = st.columns(
        [5, 7, 5, 3], gap="medium", vertical_alignment="bottom"
    )
    name = kept(
        left.segmented_control,
        "From Park and Sahni's paper",
        "Figure 5",
        key="case",
        options=list(CASES),
        required=True,
    )
    case = CASES[name]
    n = kept(
        middle.slider, "Pairs of sensors, n", 8, key="pairs", min_value=2, max_value=_SIZES[-1]
    )
    epsilon = kept(
        right.select_slider, "Small weight or gap, ε", 0.01, key="eps", options=_EPSILONS
    )
    network = case.make(n, epsilon)
    results = {_title(recipe): _solved(status, network, recipe) for recipe in case.trees}
    shown = kept(
        st.pills,
        "The tree to show",
        next(iter(results)),
        key=f"tree_{name}",
        options=list(results),
        required=True,
        label_visibility="collapsed",
    )
    picture = st.container()

    words, plot = st.columns(2, gap="medium")
    with words:
        st.markdown(case.text)
        costs = {title: result.cost for title, result in results.items()}
        against = _title(case.against)
        ratios = {title: f"{cost / costs[against]:.2f}×" for title, cost in costs.items()}
        cost_bars(costs, ratios, shown, f"Ratio to {against}, tree and cost")
    with picture:
        extent = "links" if network.points is None else "ranges"
        board(
            still_scene(network, results[shown].edges) | {"remark": "", "showPowers": True},
            key="ladder",
            frame=f"{name} {n}",
            layers={"tree": f"Tree of {shown}", "twoWay": None, "oneWay": None, extent: None},
            height="clamp(190px, 100dvh - 545px, 330px)",
        )
    with plot:
        figure = _figure(status, case, n, epsilon)
        figures.chart(figure, key="ratio", alt="The ratio of costs as n grows", height=270)
    with corner:
        recipe = case.trees[list(results).index(shown)] or Recipe("ipk", ("es2",))
        explore_button(recipe, Draft(network, "File", f"{name} of Theory"))


def _title(recipe: Recipe | None) -> str:
    return recipe.title if recipe else "Optimum"


def _solved(status: Status, network: Network, recipe: Recipe | None) -> Run | Optimum:
    if recipe:
        return timed_run(status, network, recipe).run

    def prove() -> Optimum:
        with status.working("light") as report:
            text = "Finding the optimum"
            return optimum(network, _PROOF_SECONDS, progress=lambda _: report(text, None))

    return _optima.fetch(network.fingerprint, prove)


def _figure(status: Status, case: Case, n: int, epsilon: float) -> go.Figure:
    ratios = {}
    for size in sorted({n, *_SIZES}):
        network = case.make(size, epsilon)
        cost, floor = (_solved(status, network, r).cost for r in (case.trees[0], case.against))
        ratios[size] = cost / floor
    name = f"{_title(case.trees[0])} ÷ {_title(case.against)}"
    figure = go.Figure()
    line = {"color": figures.BLUE, "width": 3}
    figure.add_scatter(x=list(ratios), y=list(ratios.values()), name=name, mode="lines", line=line)
    figure.add_scatter(
        x=[n],
        y=[ratios[n]],
        name=f"{ratios[n]:.3f} at n = {n}",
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
    return figure
