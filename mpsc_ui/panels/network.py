"""Choosing the network: an example, a random one, a file or a blank map."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from mpsc_core.network.layouts import LAYOUTS
from mpsc_core.network.network import MAX_EXPONENT, MIN_EXPONENT
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_ui.edits import blank_by_weights
from mpsc_ui.panels.radio import radio_button
from mpsc_ui.panels.sensor_table import edit_sensors
from mpsc_ui.panels.upload import upload_controls
from mpsc_ui.shell.notices import notice, reported
from mpsc_ui.shell.widgets import control
from mpsc_ui.workspace import MAX_APP_SENSORS, MAX_SEED, SOURCES, Draft, Workspace


def network_panel(workspace: Workspace) -> None:
    """Show the controls that choose and change the network."""
    st.header("Network")
    control(
        st.segmented_control,
        "Where the network comes from",
        workspace.source,
        workspace.show_source,
        key="source",
        options=SOURCES,
        required=True,
        label_visibility="collapsed",
        width="stretch",
    )
    with st.container(), reported():
        if workspace.source == "Example":
            _example_controls(workspace)
        elif workspace.source == "Random":
            _random_controls(workspace)
        elif workspace.source == "File":
            upload_controls(workspace)
        else:
            _blank_controls(workspace)
        if workspace.network and workspace.network.notes:
            with st.container(key="notes"):
                notice(*workspace.network.notes)
    _shared_controls(workspace)


def _example_controls(workspace: Workspace) -> None:
    draft = workspace.draft
    control(
        st.selectbox,
        "Example",
        str(draft.origin) if draft.source == "Example" and not draft.edited else None,
        lambda key: workspace.show_example(key) if key else None,
        key="example",
        options=list(EXAMPLES),
        format_func=lambda key: EXAMPLES[key].title,
        placeholder="Edited; choose one to start again",
        label_visibility="collapsed",
        filter_mode=None,
    )


def _random_controls(workspace: Workspace) -> None:
    def field(name: str, widget: Callable[..., Any], label: str, **options: Any) -> None:
        def change(value: Any) -> None:
            workspace.show_random(replace(workspace.random, **{name: value}))

        control(widget, label, getattr(workspace.random, name), change, key=name, **options)

    def next_seed() -> None:
        workspace.show_random(
            replace(workspace.random, seed=(workspace.random.seed + 1) % MAX_SEED)
        )

    left, right = st.columns(2, gap="xsmall")
    field("size", left.number_input, "Sensors", min_value=1, max_value=MAX_APP_SENSORS)
    layouts = {"options": list(LAYOUTS), "format_func": str.title, "filter_mode": None}
    field("layout", right.selectbox, "Layout", **layouts)
    left, right = st.columns(2, gap="xsmall", vertical_alignment="bottom")
    field("seed", left.number_input, "Seed", min_value=0, max_value=MAX_SEED)
    right.button("New", icon=":material/casino:", on_click=next_seed, width="stretch")


def _blank_controls(workspace: Workspace) -> None:
    st.caption("Start again, with a network given by")
    left, right = st.columns(2, gap="xsmall")
    left.button("Positions", on_click=lambda: workspace.show(Draft(None, "Blank")), width="stretch")
    right.button(
        "Weights",
        on_click=lambda: workspace.show(Draft(blank_by_weights(), "Blank")),
        width="stretch",
    )


def _shared_controls(workspace: Workspace) -> None:
    network = workspace.network
    left, middle, right = st.columns(3, gap="xsmall", vertical_alignment="bottom")
    control(
        left.number_input,
        "Exponent",
        workspace.exponent,
        workspace.set_exponent,
        key="exponent",
        min_value=MIN_EXPONENT,
        max_value=MAX_EXPONENT,
        step=0.5,
        format="%g",
        disabled=network is not None and network.exponent is None,
    )
    if middle.button("Table", width="stretch"):
        edit_sensors(workspace)
    with right:
        radio_button(workspace)
