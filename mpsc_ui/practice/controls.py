"""What both exercises show: the map, the reply, and a way to pick links without a pointer."""

from collections.abc import Callable, Sequence

import streamlit as st

from mpsc_core.driver.explain import name_links
from mpsc_core.teaching.practice.picking import Reply
from mpsc_core.tree import Forest
from mpsc_core.types import Link, link
from mpsc_ui.scene import labelled_links, still_scene
from mpsc_ui.shell.board import board
from mpsc_ui.shell.notices import notice

BOARD = "practice"
_LAYERS = ("tree", "links", "powers", "ranges", "parts", "oneWay", "twoWay")
_LABELS = {"tried": "Your answer"}


def show_map(
    forest: Forest, links: Sequence[Link], reply: Reply, frame: str, root: int | None = None
) -> None:
    """Show the forest among the links on offer, with what the reply picks out."""
    network = forest.network
    marked = (ends for marks in reply.marks.values() for ends in marks)
    drawn = labelled_links(network, sorted({*links, *forest.links(), *marked}))
    marks = {layer: _LABELS.get(layer) for layer, ends in reply.marks.items() if ends}
    board(
        still_scene(network, forest.links()) | {"links": drawn, "showPowers": True, "root": root},
        key=BOARD,
        frame=frame,
        layers=dict.fromkeys(_LAYERS) | marks,
        off=("oneWay", "twoWay"),
        marks=reply.marks,
        height="calc(100dvh - 8.6rem)",
        pickable=True,
    )


def show_reply(reply: Reply) -> None:
    """Show the reply to the last pick, in a place that holds its size."""
    how = "Click a link, or any two sensors. Numbers on links are weights; blue tags are powers."
    with st.container(key="reply"):
        notice(reply.text or how, tone=reply.tone)


def link_picker(forest: Forest, frame: str, pick: Callable[[Link], None]) -> None:
    """Offer every link in a list, for the keyboard."""
    names = forest.network.labels
    key = f"typed_{frame}"

    def take() -> None:
        if (ends := st.session_state[key]) is not None:
            pick(ends)
        st.session_state[key] = None

    st.selectbox(
        "Pick a link by name",
        [link(u, v) for u in range(len(names)) for v in range(u + 1, len(names))],
        index=None,
        format_func=lambda ends: name_links(names, [ends]),
        key=key,
        on_change=take,
        placeholder="Or pick a link by name",
        label_visibility="collapsed",
    )
