"""The main part of the page: what the results show."""

import re
from html import escape
from pathlib import Path
from typing import Any

import streamlit as st

from mpsc_core import random_network
from mpsc_core.experiment.methods import OPTIMUM, Method
from mpsc_core.experiment.paper import Comparison
from mpsc_core.experiment.statistics import network_count
from mpsc_core.experiment.study import Study
from mpsc_core.problem import SYMMETRIC, problem_named
from mpsc_core.recipe import Recipe
from mpsc_core.registry import constructors, improvers
from mpsc_core.words import counted, listing
from mpsc_ui.experiments import figures
from mpsc_ui.experiments.results import Results
from mpsc_ui.experiments.tables import size_table
from mpsc_ui.shell.figures import chart
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.session import open_in_explore
from mpsc_ui.shell.tab import lasting
from mpsc_ui.shell.widgets import follow, part_chooser
from mpsc_ui.workspace import MAX_APP_SENSORS, Draft, RandomChoice

_STYLE = Path(__file__).with_name("style.css")
_PARTS = {name.lower(): name for name in ("Saving", "Cost", "Spread", "Time", "Table")}
_SIZE_BUTTONS = 6
_TALL = 480
_MOST_FAILURES = 3


def add_style() -> None:
    """Add the page's own styles."""
    st.html(_STYLE)


def show_results(results: Results, stopped: str = "") -> None:
    """Show the view and the size that the user chose. `stopped` says why a run ended early."""
    if not results.summary:
        _provenance(results, stopped)
        return
    heading = st.container()
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        part = part_chooser("experiments", _PARTS, None)
        n = _size_chooser(list(results.summary))
    with heading:
        _heading(results, n)
        _provenance(results, stopped)
    methods = results.summary[n]
    with st.container(key=f"view_{part}", gap="xsmall"):
        if part == "saving":
            _saving(results, n)
        elif part == "cost":
            alt = "Bars of each method's mean cost. The Table view has the same numbers."
            chart(figures.cost_bars(methods), key="cost", alt=alt, height=_TALL)
            st.caption("Whiskers are 95% intervals.")
        elif part == "spread":
            _spread(results, n)
        elif part == "time":
            alt = "Mean saving against mean time. The Table view has the same numbers."
            chart(figures.saving_against_time(methods), key="time", alt=alt, height=_TALL)
            st.caption(
                "Up and to the left is better. An improver's time includes its constructor's."
            )
        else:
            _table(size_table(methods), "Each method's saving over MST in percent, cost and time")
        if part != "saving":
            _command(results.study)


def _heading(results: Results, n: int) -> None:
    networks = counted(network_count(results.summary[n]), f"{results.study.layout} network")
    problem = problem_named(results.study.problem)
    kind = "" if problem.name == SYMMETRIC else f"{problem.title.lower()}, "
    st.html(
        f'<div class="study-heading"><h2>{networks} of {n:,} sensors</h2>'
        f"<span>{kind}exponent {results.study.exponent:g}</span></div>"
    )


def _provenance(results: Results, stopped: str) -> None:
    """Say where the results are from, and what they lack."""
    parts = [f"From {results.file}."] if results.file else []
    if results.torn:
        parts.append("Its last line was cut short, and is left out.")
    parts += [stopped] if stopped else []
    if results.unfinished:
        parts.append(f"{results.networks:,} of {results.study.network_count:,} networks are done.")
    if parts:
        notice(" ".join(parts))
    shown = {method for methods in results.summary.values() for method in methods}
    lacking = [m.title for m in results.study.methods if m.foreign and m not in shown]
    if results.failures:
        notice(*results.failures[:_MOST_FAILURES], tone="error")
    elif lacking and shown:
        notice(f"Left out, for lack of a row on some networks: {listing(lacking)}.")


def _size_chooser(sizes: list[int]) -> int:
    chosen: dict[str, int] = lasting("study_size", dict)
    if len(sizes) == 1:
        return sizes[0]
    few = len(sizes) <= _SIZE_BUTTONS
    current = chosen["n"] if chosen.get("n") in sizes else sizes[-1]
    widget: Any = st.segmented_control if few else st.selectbox
    n = follow(
        widget,
        "Number of sensors",
        current,
        key=f"study_size_{sizes}",
        options=sizes,
        format_func="n = {}".format,
        label_visibility="collapsed",
        **({"required": True} if few else {"width": 140}),
    )
    if n != current:
        chosen["n"] = n
    return n


def _saving(results: Results, n: int) -> None:
    alt = "Bars of each method's mean saving over MST. The table below has the same numbers."
    chart(
        figures.saving_bars(results.study, n, results.summary[n]), key="saving", alt=alt, height=320
    )
    comparison = Comparison(results.study, results.summary)
    left, right = st.columns(2, gap="medium")
    with left:
        _table(comparison.table(), "Mean saving over MST, in percent")
    with right:
        if findings := comparison.findings():
            notice(*findings)
        st.caption("  \n".join(["Whiskers are 95% intervals.", *comparison.remarks()]))
        _command(results.study)


def _command(study: Study) -> None:
    """Show the command, which may wrap between its flags but not inside one."""
    flags = " ".join(f"<span>{escape(flag)}</span>" for flag in re.split(r" (?=--)", study.command))
    st.html(f'<p class="study-command">To reproduce this: <code>{flags}</code></p>')


def _spread(results: Results, n: int) -> None:
    methods = results.summary[n]
    opens = n <= MAX_APP_SENSORS
    alt = "Each method's saving on each network. The Table view has the least and the most."
    dots = figures.spread_dots(methods)
    for point in chart(dots, key="spread", alt=alt, height=_TALL - 30, clickable=opens):
        seed, construct, improve, _ = point["customdata"]
        _explore(results.study, n, int(seed), Method(construct, improve))

    many = network_count(methods) > figures.MOST_DOTS
    text = "Dots are the extreme networks" if many else "Each dot is a network"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f"{text}{': click one to open it' if opens else ''}. Boxes hold the middle half."
        )
        heuristics = [method for method in methods if method != OPTIMUM]
        if heuristics and opens:
            best = max(heuristics, key=lambda method: methods[method].saving.most)
            worst = min(heuristics, key=lambda method: methods[method].saving.least)
            if st.button("Open the best case", icon=":material/hub:"):
                _explore(results.study, n, methods[best].savings.nlargest(1).index.item(), best)
            if st.button("Open the worst case", icon=":material/hub:"):
                _explore(results.study, n, methods[worst].savings.nsmallest(1).index.item(), worst)


def _explore(study: Study, n: int, seed: int, method: Method) -> None:
    network = random_network(n, seed, study.layout, study.exponent)
    loaded = {*constructors(study.problem), *improvers(study.problem)}
    if method == OPTIMUM or not loaded.issuperset(method.stages):
        recipe = Recipe(problem_named(study.problem).default, problem=study.problem)
    else:
        recipe = method.recipe(study.problem)
    open_in_explore(recipe, Draft(network, "Random", RandomChoice(n, study.layout, seed)))


def _table(lines: list[list[str]], name: str) -> None:
    header, *body = ([escape(cell) for cell in line] for line in lines)
    head = "".join(f'<th scope="col">{cell}</th>' for cell in header)
    rows = "".join(
        f'<tr><th scope="row">{first}</th>{"".join(f"<td>{cell}</td>" for cell in cells)}</tr>'
        for first, *cells in body
    )
    st.html(
        f'<div class="study-table" role="region" tabindex="0" aria-label="{escape(name)}">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>"
    )
