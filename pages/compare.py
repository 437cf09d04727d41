"""Compare: every constructor with every improver, on the network of Explore."""

from dataclasses import replace

import streamlit as st

from mpsc_core.registry import constructors, improvers
from mpsc_core.words import counted
from mpsc_ui.compare.overview import heat_map, open_if_asked, run_table
from mpsc_ui.compare.pair import side_by_side
from mpsc_ui.compare.results import Comparison
from mpsc_ui.panels.algorithms import option_controls
from mpsc_ui.panels.network import network_panel
from mpsc_ui.panels.optimum import known_best, optimum_panel, search
from mpsc_ui.shell.navigation import ensure_frame
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.session import current_workspace, show_problem, write_address
from mpsc_ui.shell.work import Status

FIRST_SEARCH_SECONDS = 6
"""Unasked, the optimum is sought this long: enough for a small network's proof, or a bound."""

ensure_frame()
workspace = current_workspace()
status = Status()
open_if_asked()
with st.sidebar:
    network_panel(workspace)
    network = workspace.network
    st.header("Options")
    with st.container():
        option_controls(workspace, constructors() + improvers())
    with st.container():
        time_limit = optimum_panel(network)
show_problem(workspace)
write_address(workspace)
if network is None:
    notice("There is nothing to compare yet. Choose a network here, or place sensors in Explore.")
    st.stop()

options = replace(workspace.recipe, construct="mst", improve=())
comparison: Comparison | None = st.session_state.get("comparison")
if comparison is None or (comparison.network, comparison.options) != (network, options):
    comparison = st.session_state["comparison"] = Comparison(network, options)
if not comparison.runs:
    comparison.advance(status)

best = known_best(network)
table = comparison.table(best)
with st.container(horizontal=True, vertical_alignment="center"):
    st.subheader(f"Saving over MST, on {counted(len(network), 'sensor')}", width="stretch")
    if comparison.pending:
        st.caption(f"{len(comparison.runs)} of {len(comparison.recipes)} done", width="content")
        if st.button("Go on" if comparison.paused else "Pause", key="pause"):
            comparison.paused = not comparison.paused
            st.rerun()
    else:
        st.caption("★ marks the cheapest", width="content")
heat_map(comparison, table)
run_table(comparison, table, best)
st.subheader("Two side by side")
with st.container():
    side_by_side(comparison, best)

unasked = best is None and not comparison.paused and comparison.half_done
if time_limit or unasked:
    search(status, network, time_limit or FIRST_SEARCH_SECONDS)
    st.rerun()
if comparison.pending and not comparison.paused:
    comparison.advance(status)
    st.rerun()
