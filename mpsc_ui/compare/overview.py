"""All runs at a glance: a heat map and a sortable table."""

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from mpsc_core import Optimum
from mpsc_core.recipe import Recipe
from mpsc_core.registry import constructors, improvers
from mpsc_core.words import short
from mpsc_ui.compare.results import Comparison
from mpsc_ui.panels.algorithms import title_of
from mpsc_ui.shell import figures
from mpsc_ui.shell.session import open_in_explore

_SCALE = [[0, "#f3f6fa"], [0.75, "#b9d9f5"], [1, "#5fa8ea"]]
"""Steeper at the top, where the good methods differ by little. Dark text reads on all of it."""


def heat_map(comparison: Comparison, table: pd.DataFrame) -> None:
    """Show each run's saving over MST. A star marks the cheapest."""
    columns = ["Alone", *map(title_of, improvers())]
    rows = [title_of(name) for name in constructors()]
    savings: list[list[float | None]] = [[None] * len(columns) for _ in rows]
    labels = [["…"] * len(columns) for _ in rows]
    hovers = [["Still to come"] * len(columns) for _ in rows]
    for recipe, cost, saving in zip(comparison.runs, table["cost"], table["saving"], strict=True):
        row = constructors().index(recipe.construct)
        column = 1 + improvers().index(recipe.improve[0]) if recipe.improve else 0
        savings[row][column] = saving
        star = " ★" if cost == table["cost"].min() else ""
        labels[row][column] = f"{saving:.1f}%{star}".replace("-", "−")
        hovers[row][column] = f"{recipe.title}: cost {short(cost, 5)}"
    figure = go.Figure(
        go.Heatmap(
            z=savings,
            x=columns,
            y=rows,
            text=labels,
            texttemplate="%{text}",
            textfont={"size": 15, "color": "#1b2533"},
            hovertext=hovers,
            hoverinfo="text",
            colorscale=_SCALE,
            zmin=table["saving"].min(),
            zmax=max(table["saving"].max(), 0.1),
            showscale=False,
            xgap=3,
            ygap=3,
        )
    )
    axis = {"showgrid": False, "tickfont": {"size": 14}, "fixedrange": True, "ticks": ""}
    figure.update_layout(xaxis=axis | {"side": "top"}, yaxis=axis | {"autorange": "reversed"})
    with st.container(key="heat_frame"):
        figures.chart(figure, key="heat", alt="Each method's saving over MST", height=205)


def run_table(comparison: Comparison, table: pd.DataFrame, best: Optimum | None) -> None:
    """Show every figure of every run, cheapest first, each with a button to Explore."""
    table = table.sort_values("cost", kind="stable").assign(open="Open")
    recipes: list[Recipe] = [list(comparison.runs)[row] for row in table.index]

    def opened() -> None:
        st.session_state["to_open"] = st.session_state["listed"][st.session_state["open_run"].row]

    st.session_state["listed"] = recipes
    number = st.column_config.NumberColumn
    proven = best is None or best.proven
    st.dataframe(
        table.reset_index(drop=True).style.format(
            {"cost": lambda cost: short(cost, 5), "largest": short, "time": short}
            | dict.fromkeys(("saving", "gap"), "{:.2f}%"),
            na_rep="",
        ),
        hide_index=True,
        height=317,
        column_config={
            "method": st.column_config.TextColumn("Method"),
            "cost": number("Cost"),
            "saving": number("Saving over MST"),
            "gap": number("Gap to optimum" if proven else "Gap to bound"),
            "steps": number("Steps"),
            "time": number("Time (ms)", help="Processor time, the constructor's included."),
            "largest": number("Largest power"),
            "open": st.column_config.ButtonColumn("In Explore", key="open_run", on_click=opened),
        },
        placeholder="–",
        alt="Every method's cost, saving, gap, steps, time and largest power",
    )


def open_if_asked() -> None:
    """Go to Explore if a row's button was clicked."""
    if recipe := st.session_state.pop("to_open", None):
        open_in_explore(recipe)
