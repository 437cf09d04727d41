"""Explore: place sensors, pick algorithms, and step through the run. Or take the lesson."""

import streamlit as st

from mpsc_ui.lesson import page as lesson
from mpsc_ui.panels.algorithms import algorithm_panel
from mpsc_ui.panels.network import network_panel
from mpsc_ui.panels.optimum import optimum_panel
from mpsc_ui.panels.saving import offer_film, saving_panel
from mpsc_ui.panels.stage import latest_result, show_stage, solve_ahead, take_edits
from mpsc_ui.shell.navigation import ensure_frame
from mpsc_ui.shell.session import current_workspace

ensure_frame()
workspace = current_workspace()
if lesson.is_open():
    lesson.show(workspace)
else:
    take_edits(workspace)
    solve_ahead(workspace)
    with st.sidebar:
        network_panel(workspace)
        algorithm_panel(workspace)
        with st.container():
            optimum_panel(workspace.network, workspace.recipe)

    solved = show_stage(workspace)
    with st.sidebar:
        saving_panel(workspace, latest_result(workspace), solved)
    offer_film()
    lesson.offer(workspace)
