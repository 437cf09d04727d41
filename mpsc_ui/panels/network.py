"""Choosing the network: an example, a random one, a file or a blank map."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from mpsc_core.network.layouts import LAYOUTS
from mpsc_core.network.network import MAX_EXPONENT, MIN_EXPONENT
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_ui.panels.sensor_table import edit_sensors
from mpsc_ui.panels.upload import upload_controls
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.session import reporting
from mpsc_ui.shell.widgets import follow
from mpsc_ui.workspace import MAX_APP_SENSORS, MAX_SEED, Draft, Workspace

_SOURCES = ("Example", "Random", "File", "Blank")


def network_panel(workspace: Workspace) -> None:
    """Show the controls, and apply what the user changed."""
    st.header("Network")
    source = follow(
        st.segmented_control,
        "Where the network comes from",
        workspace.source,
        key="source",
        options=_SOURCES,
        required=True,
        label_visibility="collapsed",
        width="stretch",
    )
    with reporting(workspace):
        if source != workspace.source:
            _switch(workspace, source)
    with st.container(), reporting(workspace):
        if source == "Example":
            _example_controls(workspace)
        elif source == "Random":
            _random_controls(workspace)
        elif source == "File":
            upload_controls(workspace)
        elif st.button("Clear the map", disabled=workspace.network is None, width="stretch"):
            workspace.show(Draft(None, "Blank"))
    with st.container(key="notes"):
        if workspace.network and workspace.network.notes:
            notice(*workspace.network.notes)
    _shared_controls(workspace)


def _switch(workspace: Workspace, source: str) -> None:
    workspace.source = source
    if source == workspace.draft.source:
        return  # Back from a look at the File tab.
    if source == "Example":
        workspace.show_example(next(iter(EXAMPLES)))
    elif source == "Random":
        workspace.show_random(workspace.random)
    elif source == "Blank":
        workspace.show(Draft(None, "Blank"))


def _example_controls(workspace: Workspace) -> None:
    draft = workspace.draft
    current = str(draft.origin) if draft.source == "Example" and not draft.edited else None
    key = follow(
        st.selectbox,
        "Example",
        current,
        key="example",
        options=list(EXAMPLES),
        format_func=lambda key: EXAMPLES[key].title,
        placeholder="Edited; choose one to start again",
        label_visibility="collapsed",
        filter_mode=None,
    )
    if key and key != current:
        workspace.show_example(key)


def _random_controls(workspace: Workspace) -> None:
    def control(name: str, widget: Callable[..., Any], label: str, **options: Any) -> None:
        old = getattr(workspace.random, name)
        if (value := follow(widget, label, old, key=name, **options)) != old:
            workspace.show_random(replace(workspace.random, **{name: value}))

    def next_seed() -> None:
        workspace.show_random(
            replace(workspace.random, seed=(workspace.random.seed + 1) % MAX_SEED)
        )

    left, right = st.columns(2, gap="xsmall")
    control("size", left.number_input, "Sensors", min_value=1, max_value=MAX_APP_SENSORS)
    layouts = {"options": list(LAYOUTS), "format_func": str.title, "filter_mode": None}
    control("layout", right.selectbox, "Layout", **layouts)
    left, right = st.columns(2, gap="xsmall", vertical_alignment="bottom")
    control("seed", left.number_input, "Seed", min_value=0, max_value=MAX_SEED)
    right.button("New", icon=":material/casino:", on_click=next_seed, width="stretch")


def _shared_controls(workspace: Workspace) -> None:
    network = workspace.network
    left, right = st.columns(2, gap="xsmall", vertical_alignment="bottom")
    exponent = follow(
        left.number_input,
        "Exponent",
        workspace.exponent,
        key="exponent",
        min_value=MIN_EXPONENT,
        max_value=MAX_EXPONENT,
        step=0.5,
        format="%g",
        disabled=network is not None and network.exponent is None,
        help="A link needs a power of its length to this exponent, at both ends.",
    )
    if exponent != workspace.exponent:
        with reporting(workspace):
            workspace.set_exponent(exponent)
    no_positions = network is not None and network.points is None
    if right.button("Table", icon=":material/table:", disabled=no_positions, width="stretch"):
        edit_sensors(workspace)
