"""All methods at a glance: a heat map and a sortable table, which fill in as a job runs them."""

from dataclasses import replace
from functools import partial
from html import escape
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from mpsc_core import Network, Optimum
from mpsc_core.driver.explain import unit_of
from mpsc_core.recipe import Recipe
from mpsc_core.words import counted, short
from mpsc_ui.compare.comparison import Comparison
from mpsc_ui.panels.optimum import findings, known_best, search_of
from mpsc_ui.shell import figures, jobs
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.runs import LIGHT_SENSORS
from mpsc_ui.shell.session import open_in_explore
from mpsc_ui.shell.tab import remembered

FIRST_SEARCH_SECONDS = 6
"""Unasked, the optimum is sought this long: enough for a small network's proof, or a bound."""

_JOB = "comparison"
_SCALE = [[0, "#f3f6fa"], [0.75, "#b9d9f5"], [1, "#5fa8ea"]]
"""Steeper at the top, where the good methods differ by little. Dark text reads on all of it."""


def current_comparison(network: Network, recipe: Recipe) -> Comparison:
    """Return the comparison for this network and these options, dropping that for any other."""
    options = replace(recipe, construct="", improve=())
    held: dict[object, Comparison] = remembered("comparison", dict)
    if (key := (network.fingerprint, options)) not in held:
        jobs.forget(_JOB)
        held.clear()
        held[key] = Comparison(network, options)
    return held[key]


def show_all(comparison: Comparison) -> None:
    """Show the results so far, and start on the rest unless the user has stopped that."""
    job = jobs.find(_JOB) or _start(comparison)
    running, best = job.running, known_best(comparison.network, comparison.options)
    with st.container(horizontal=True, vertical_alignment="center"):
        sensors = counted(len(comparison.network), "sensor")
        st.subheader(f"Saving over {comparison.baseline.title}, on {sensors}", width="stretch")
        if pending := comparison.pending:
            done = len(comparison.results)
            st.caption(f"{done} of {done + len(pending)} done", width="content")
            if not running and st.button("Go on"):
                _start(comparison)
                st.rerun()
        else:
            st.caption(f"★ marks the cheapest. {_optimum_line(comparison, best)}", width="content")
    height = _heat_map(comparison)
    with st.container():
        if job.reason and pending:
            notice(job.reason)
        _absences(comparison)
    if comparison.results:
        _table(comparison, best, max(555 - height, 220))


def open_if_asked() -> None:
    """Go to Explore if a row's button was clicked."""
    if recipe := st.session_state.pop("to_open", None):
        open_in_explore(recipe)


def _start(comparison: Comparison) -> jobs.Job:
    network, options, found = comparison.network, comparison.options, findings()
    searched = search_of(network, options) is not None

    def work(report: jobs.Report) -> None:
        def search() -> None:
            if not (searched or found.best(network, options)):
                found.search(network, options, FIRST_SEARCH_SECONDS, report)

        comparison.run(report, halfway=search)

    return jobs.start(_JOB, "The comparison", work, heavy=len(network) > LIGHT_SENSORS)


def _optimum_line(comparison: Comparison, best: Optimum | None) -> str:
    saving = comparison.saving(best.cost) if best and best.proven else None
    return "" if saving is None else f"The proven optimum saves {_percent(saving, 1)}."


def _percent(value: float, digits: int = 2) -> str:
    return f"{value:z,.{digits}f}%".replace("-", "−")


def _heat_map(comparison: Comparison) -> int:
    """Show each run's saving, with a star on the cheapest, and return the height taken."""
    grid, results = comparison.grid, dict(comparison.results)
    least = min((result.cost for result in results.values()), default=0)

    def cell(recipe: Recipe) -> tuple[float | None, str, str]:
        if not (result := results.get(recipe)):
            word, reason = comparison.absence(recipe) or ("…", "Still to come")
            return None, word, reason
        saving = comparison.saving(result.cost)
        label = ("–" if saving is None else _percent(saving, 1)) + " ★" * (result.cost == least)
        cost = short(result.cost, 5) + unit_of(comparison.network)
        return saving, label, f"{recipe.title}: cost {cost}"

    cells = [[cell(recipe) for recipe in row] for row in grid]
    known = [saving for row in cells for saving, _, _ in row if saving is not None]
    figure = go.Figure(
        go.Heatmap(
            z=[[saving for saving, _, _ in row] for row in cells],
            text=[["" if saving is None else label for saving, label, _ in row] for row in cells],
            texttemplate="%{text}",
            textfont={"size": 15, "color": "#1b2533"},
            hovertext=[[escape(hover, quote=False) for _, _, hover in row] for row in cells],
            hoverinfo="text",
            colorscale=_SCALE,
            zmin=0,  # A very poor method must not wash out the rest.
            zmax=max([0.1, *known]),
            showscale=False,
            xgap=3,
            ygap=3,
        )
    )
    for y, row in enumerate(cells):
        for x, (saving, label, _) in enumerate(row):
            if saving is None:
                figure.add_annotation(x=x, y=y, text=label, showarrow=False, opacity=0.7)
    columns = ["Alone", *(recipe.algorithms[1].title for recipe in grid[0][1:])]
    figure.update_layout(
        xaxis=_axis(columns) | {"side": "top", "range": [-0.5, len(columns) - 0.5]},
        yaxis=_axis([row[0].title for row in grid]) | {"range": [len(grid) - 0.5, -0.5]},
    )
    height = 44 + 36 * len(grid)
    with st.container(key="heat_frame"):
        figures.chart(figure, key="heat", alt="Each method's saving", height=height)
    return height


def _axis(titles: list[str]) -> dict[str, object]:
    return {
        "tickvals": list(range(len(titles))),
        "ticktext": [escape(title, quote=False) for title in titles],
        "tickfont": {"size": 14},
        "ticks": "",
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }


def _absences(comparison: Comparison) -> None:
    """Say why some methods have no result, and offer to run the slow ones."""

    def include_slow() -> None:
        comparison.with_slow = True
        _start(comparison)

    absences = dict.fromkeys(filter(None, map(comparison.absence, comparison.recipes)))
    reasons = {
        kind: [absence.reason for absence in absences if absence.kind == kind]
        for kind in ("failed", "refused", "slow")
    }
    if reasons["failed"]:
        notice(*reasons["failed"], tone="error")
    if reasons["refused"]:
        notice(" ".join(reasons["refused"]))
    if reasons["slow"]:
        with st.container(horizontal=True, vertical_alignment="center"):
            notice(" ".join(reasons["slow"]))
            st.button("Run anyway", on_click=include_slow)


def _table(comparison: Comparison, best: Optimum | None, height: int) -> None:
    """Show every figure of every run, cheapest first, each with a button to Explore."""
    table = comparison.table(best).assign(open="Open")
    recipes: list[Recipe] = list(table.pop("recipe"))

    def opened() -> None:
        st.session_state["to_open"] = recipes[st.session_state["open_run"].row]

    number = st.column_config.NumberColumn
    unit = unit_of(comparison.network).strip()
    unit = unit and f" ({unit})"
    proven = best is None or best.proven
    formats: dict[str, Any] = {"cost": partial(short, digits=5), "largest": short, "time": short}
    formats |= {"saving": _percent, "gap": _percent}
    st.dataframe(
        table.style.format(
            formats,
            na_rep="",
        ),
        hide_index=True,
        height=height if 35 * (len(table) + 1) > height else "content",
        column_config={
            "method": st.column_config.TextColumn("Method"),
            "cost": number(f"Cost{unit}"),
            "saving": number(f"Saving over {comparison.baseline.title}"),
            "gap": number("Gap to optimum")
            if proven
            else number("Gap to bound", help="The gap to the optimum is at most this."),
            "steps": number("Steps"),
            "time": number("Time (ms)", help="Processor time, the constructor's included."),
            "largest": number(f"Largest power{unit}"),
            "open": st.column_config.ButtonColumn("In Explore", key="open_run", on_click=opened),
        },
        placeholder="–",
        alt="Every method's cost, saving, gap, steps, time and largest power",
    )
