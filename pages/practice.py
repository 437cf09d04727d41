"""Practice: predict an algorithm's next step, or build a cheaper tree than it does."""

import streamlit as st

from mpsc_ui.practice import beat, predict
from mpsc_ui.shell.navigation import ensure_frame
from mpsc_ui.shell.session import current_workspace
from mpsc_ui.shell.tab import linked
from mpsc_ui.shell.widgets import part_chooser

PARTS = {"predict": "Predict the step", "beat": "Beat the heuristic"}

ensure_frame()
workspace = current_workspace()
part = part_chooser("Practice", PARTS, linked().get("part"))

with st.container(key=f"part_{part}"):
    (predict if part == "predict" else beat).show(workspace)
