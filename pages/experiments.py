"""Experiments: many methods on many random networks, beside the paper's figures."""

import streamlit as st

from mpsc_ui.experiments.results import Desk, quick_results, run
from mpsc_ui.experiments.sidebar import open_panel, study_panel
from mpsc_ui.experiments.views import add_style, previewer, show_results
from mpsc_ui.shell.navigation import ensure_frame
from mpsc_ui.shell.session import (
    current_workspace,
    remembered,
    reporting,
    show_problem,
    write_address,
)
from mpsc_ui.shell.work import Status

ensure_frame()
workspace = current_workspace()
status = Status()
add_style()
show_problem(workspace)
write_address(workspace, with_network=False)

with st.sidebar:
    study = study_panel()
    button, download = (column.empty() for column in st.columns(2, gap="xsmall"))
    hint = st.empty()
desk = remembered("desk", lambda: Desk(quick_results(status)))
with st.sidebar:
    open_panel(desk)

label = "Continue" if study and desk.results.leads_to(study) else "Run"
asked = button.button(label, "run", icon=":material/play_arrow:", type="primary", width="stretch")
if asked and study:
    # Any click stops the run, by starting the page again; Stop needs no code of its own.
    button.button("Stop", icon=":material/stop:", type="primary", width="stretch")
    with reporting(workspace):
        run(status, desk, study, previewer())
    st.rerun()

if study and study != desk.results.study:
    hint.caption(f"{label} to see the results of these settings.")
download.download_button(
    "Save CSV",
    desk.results.csv,
    "experiment.csv",
    "text/csv",
    on_click="ignore",
    icon=":material/download:",
    width="stretch",
)
with st.container(gap="xsmall"):
    show_results(desk.results)
