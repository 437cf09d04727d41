"""Compare: all methods, two runs step by step, or the three problems, on the network of Explore."""

import streamlit as st

from mpsc_core.registry import constructors, improvers
from mpsc_ui.compare.overview import current_comparison, open_if_asked, show_all
from mpsc_ui.compare.pair import show_pair
from mpsc_ui.compare.problems import show_problems
from mpsc_ui.panels.algorithms import option_controls, problem_control
from mpsc_ui.panels.network import network_panel
from mpsc_ui.panels.optimum import optimum_panel
from mpsc_ui.shell.navigation import ensure_frame
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.session import current_workspace, write_address
from mpsc_ui.shell.tab import linked
from mpsc_ui.shell.widgets import part_chooser

PARTS = {"all": "All methods", "pair": "Two runs, step by step", "problems": "Three problems"}

ensure_frame()
workspace = current_workspace()
open_if_asked()
part = part_chooser("compare", PARTS, linked().get("part"))
with st.sidebar:
    network_panel(workspace)
    with st.container():
        if part != "problems":
            problem_control(workspace)
            problem = workspace.recipe.problem
            option_controls(workspace, constructors(problem) + improvers(problem))
    with st.container():
        if part != "problems":
            optimum_panel(workspace.network, workspace.recipe)
write_address(workspace, {"part": part})

with st.container(key=f"compare_{part}"):
    if workspace.network is None:
        notice("There is nothing to compare yet. Choose a network, or place sensors in Explore.")
    else:
        comparison = current_comparison(workspace.network, workspace.recipe)
        if part == "problems":
            show_problems(workspace, workspace.network)
        elif comparison.unsolvable:
            notice(comparison.unsolvable, tone="error")
        elif part == "pair":
            show_pair(comparison, workspace.recipe)
        else:
            show_all(comparison)
