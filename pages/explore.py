"""Explore: place sensors, pick algorithms, and step through the run."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from mpsc_ui.address import fits_in_link
from mpsc_ui.panels.algorithms import algorithm_panel
from mpsc_ui.panels.network import network_panel
from mpsc_ui.panels.optimum import known_best, optimum_panel, search
from mpsc_ui.panels.saving import offer_film, saving_panel, take_film
from mpsc_ui.scene import best_overlay, blank_scene
from mpsc_ui.shell.component import mount, take_actions
from mpsc_ui.shell.navigation import ensure_frame
from mpsc_ui.shell.runs import playable
from mpsc_ui.shell.session import current_workspace, reporting, show_problem, write_address
from mpsc_ui.shell.work import Status

ensure_frame()
workspace = current_workspace()
status = Status()


def act(action: Mapping[str, Any]) -> None:
    """Do what the user did in the player."""
    with reporting(workspace):
        (take_film if action["do"] == "film" else workspace.apply)(action)


take_actions("player", act)
with st.sidebar:
    network_panel(workspace)
    algorithm_panel(workspace)
    network = workspace.network
    with st.container():
        time_limit = optimum_panel(network)
show_problem(workspace)
write_address(workspace)

shown = playable(status, network, workspace.recipe, workspace.tries) if network else None
best = known_best(network)
player = {
    "scene": shown.scene if shown else blank_scene(),
    "best": best and best_overlay(best),
    "frame": workspace.draft.frame,
    "step": workspace.first_step,
    "caption": workspace.caption,
    "linkable": fits_in_link(workspace),
    "canUndo": workspace.can_undo,
    "canRedo": workspace.can_redo,
}
mount("player", player, key="player")
workspace.first_step = None

if shown:
    with st.sidebar:
        saving_panel(workspace, shown, best)
st.sidebar.caption(
    "MPSC is Minimum Power Symmetric Connectivity. The heuristics follow Park and Sahni, "
    "*Power Assignment for Symmetric Communication in Wireless Sensor Networks*."
)
offer_film()
if network and time_limit:
    search(status, network, time_limit)
    st.rerun()
