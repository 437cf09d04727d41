"""Theory: the paper's claims, each with something to move."""

import streamlit as st

from mpsc_ui.shell.navigation import ensure_frame
from mpsc_ui.shell.session import current_workspace, write_address
from mpsc_ui.shell.tab import linked
from mpsc_ui.shell.widgets import part_chooser
from mpsc_ui.shell.work import Status
from mpsc_ui.theory import tight, twice, two_way

PARTS = {
    "two-way": "1 · Why two-way?",
    "twice": "2 · Never worse than twice the best",
    "tight": "3 · Nearly twice can happen",
    "polygon": "4 · The price of two-way",
}

ensure_frame()
workspace = current_workspace()
status = Status()
part = part_chooser("Theory", PARTS, linked().get("part"))

with st.container(key=f"part_{part}"):
    if part == "two-way":
        two_way.show()
    elif part == "twice":
        twice.show(workspace, status)
    elif part == "tight":
        tight.show_tight()
    else:
        tight.show_polygon()
write_address(workspace, {"part": part}, with_network=part == "twice")
