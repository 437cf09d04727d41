"""Experiments: many methods on many random networks, beside the paper's figures."""

from functools import partial

import streamlit as st

from mpsc_ui.experiments.results import Shown, quick_results, run
from mpsc_ui.experiments.sidebar import JOB, open_panel, study_panel
from mpsc_ui.experiments.views import add_style, show_results
from mpsc_ui.shell import jobs
from mpsc_ui.shell.navigation import ensure_frame
from mpsc_ui.shell.session import current_workspace, write_address
from mpsc_ui.shell.tab import lasting

ensure_frame()
add_style()
write_address(current_workspace(), with_network=False)

with st.sidebar:
    study = study_panel()
    left, right = st.columns(2, gap="xsmall")
    hint = st.empty()
with st.spinner("Running a quick study"):
    shown = lasting("study", lambda: Shown(quick_results()), Shown.dump, Shown.load)
with st.sidebar:
    open_panel(shown)

job, results = jobs.find(JOB), shown.results
running = bool(job and job.running)
label = "Continue" if study and results.unfinished and results.leads_to(study) else "Run"
asked = left.button(
    label,
    "run",
    icon=":material/play_arrow:",
    type="primary",
    disabled=running or study is None,
    width="stretch",
)
if asked and study:
    jobs.start(JOB, "The study", partial(run, shown, study))
    st.rerun()
if study and study != results.study and not running:
    hint.caption(f"{label} to see the results of these settings.")
right.download_button(
    "Save CSV",
    lambda: shown.results.csv,
    "experiment.csv",
    "text/csv",
    on_click="ignore",
    icon=":material/download:",
    width="stretch",
)
with st.container(gap="xsmall"):
    show_results(results, job.reason if job else "")
