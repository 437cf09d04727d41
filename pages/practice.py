"""Practice: predict an algorithm's next step, or build a cheaper tree than it does."""

import streamlit as st

from mpsc_ui.practice import beat, predict
from mpsc_ui.shell.navigation import ensure_frame
from mpsc_ui.shell.session import current_workspace, remembered, show_problem
from mpsc_ui.shell.widgets import part_chooser
from mpsc_ui.shell.work import Status

PARTS = {"predict": "Predict the step", "beat": "Beat the heuristic"}

ensure_frame()
workspace = current_workspace()
Status()
remembered("exercise", lambda: predict.open_link(workspace))
remembered("first_puzzle", lambda: beat.open_link(workspace))
show_problem(workspace)
part = part_chooser("Practice", PARTS, st.query_params.get("part"))

with st.container(key=f"part_{part}"):
    (predict if part == "predict" else beat).show(workspace)
