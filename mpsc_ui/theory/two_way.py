"""Why two-way? Five sensors, each with a power control."""

import streamlit as st

from mpsc_core.recipe import Recipe
from mpsc_core.teaching.examples import placed
from mpsc_core.teaching.theory.connectivity import Connectivity, connectivity
from mpsc_core.words import short
from mpsc_ui.scene import labelled_links, still_scene
from mpsc_ui.shell.board import board
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.session import explore_button, remembered
from mpsc_ui.shell.widgets import follow
from mpsc_ui.workspace import Draft

NETWORK = placed("2,4 5,8 9,6 8,2 4,2")
PRESETS = {
    "Disconnected": (8, 20, 17, 16, 8),
    "Strong only": (25, 20, 17, 16, 8),
    "Two-way": (8, 20, 20, 17, 16),
}
_MOST_POWER = 55
_RING = labelled_links(NETWORK, [(0, 1), (1, 2), (2, 3), (3, 4), (0, 4)])


def show() -> None:
    """Show the part."""
    powers = remembered("powers", lambda: list(PRESETS["Strong only"]))
    picture, words = st.columns([3, 2], gap="medium")
    with words:
        st.markdown(
            "A radio expects an **acknowledgment** from the next hop, so a link is of use only if "
            "each end reaches the other. Reaching a distance *r* takes power *r*². "
            f"Can you join all five by two-way links for a total of {sum(PRESETS['Two-way'])}?"
        )
        with st.container(horizontal=True, gap="xsmall"):
            for name, preset in PRESETS.items():
                if st.button(name):
                    powers[:] = preset
        for u, name in enumerate(NETWORK.names):
            label, slider = st.columns([1, 4], vertical_alignment="center", gap=None)
            label.markdown(f"Power of **{name}**")
            powers[u] = follow(
                slider.slider,
                f"Power of {name}",
                powers[u],
                key=f"power_{name}",
                min_value=0,
                max_value=_MOST_POWER,
                label_visibility="collapsed",
            )
        explore_button(Recipe("ipk"), Draft(NETWORK, "File", "the five sensors of Theory"))
    state = connectivity(NETWORK, powers)
    with picture:
        verdict = f"{_verdict(state, powers)} The total power is {sum(powers)}."
        notice(verdict, tone="success" if state.symmetric else "error" if state.unheard else "info")
        board(
            still_scene(NETWORK, state.two_way, powers) | {"showPowers": True, "links": _RING},
            key="five",
            frame="five",
            layers={"tree": "Two-way", "oneWay": None, "lost": None, "ranges": None, "links": None},
            marks={"lost": state.unanswered},
            height="calc(100dvh - 13rem)",
        )


def _verdict(state: Connectivity, powers: list[int]) -> str:
    if state.symmetric:
        return "Connected by two-way links: every message can be acknowledged, hop by hop."
    if state.unheard:
        sender, receiver = (NETWORK.names[u] for u in state.unheard[0])
        return f"Disconnected: no chain of hops carries a message from {sender} to {receiver}."
    u, v = state.unanswered[0]
    sender, receiver = NETWORK.names[u], NETWORK.names[v]
    return (
        f"Strongly connected only: messages get everywhere, but {receiver} cannot acknowledge "
        f"{sender}, which needs {short(NETWORK.weight(u, v))} where {receiver} has {powers[v]}."
    )
