"""The sidebar: a study's settings, and its CSV."""

from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any

import streamlit as st

from mpsc_core import InputError
from mpsc_core.experiment.paper import PAPER
from mpsc_core.experiment.study import MAX_SEED, Study, parse_sizes
from mpsc_core.network.layouts import LAYOUTS
from mpsc_core.network.network import MAX_EXPONENT, MIN_EXPONENT
from mpsc_core.registry import algorithm, constructors, improvers
from mpsc_ui.experiments.results import QUICK, Desk, opened
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.session import remembered
from mpsc_ui.shell.widgets import follow

MAX_SIZES, MAX_SIZE, MAX_NETWORKS = 6, 500, 500

_PRESETS = {"Quick": QUICK, "The paper's": replace(PAPER, time_limit=10)}
_LIMITS = {0: "No", 10: "10 s each", 60: "1 min each"}

Form = dict[str, Any]
"""The widgets' values, which need not make a valid study."""


def study_panel() -> Study | None:
    """Show the settings, and return their study, or say what is wrong with them."""
    form = remembered("study_form", lambda: _form(QUICK))
    st.header("Study")
    presets = st.container()

    def field(widget: Callable[..., Any], label: str, name: str, **options: Any) -> None:
        form[name] = follow(widget, label, form[name], key=f"study_{name}", **options)

    left, right = st.columns(2, gap="xsmall")
    field(left.text_input, "Sensors", "sizes", placeholder="10, 50, 100", max_chars=60)
    field(right.number_input, "Networks each", "instances", min_value=1, max_value=MAX_NETWORKS)
    left, right = st.columns(2, gap="xsmall")
    layouts = {"options": list(LAYOUTS), "format_func": str.title, "filter_mode": None}
    field(left.selectbox, "Layout", "layout", **layouts)
    exponents = {"min_value": MIN_EXPONENT, "max_value": MAX_EXPONENT, "step": 0.5, "format": "%g"}
    field(right.number_input, "Exponent", "exponent", **exponents)
    left, right = st.columns(2, gap="xsmall")
    field(left.number_input, "First seed", "seed", min_value=0, max_value=MAX_SEED - MAX_NETWORKS)
    limits = {"options": list(_LIMITS), "format_func": _LIMITS.get, "filter_mode": None}
    field(right.selectbox, "Find the optimum", "time_limit", **limits)
    pills = {"selection_mode": "multi", "format_func": lambda name: algorithm(name).title}
    field(st.pills, "Build with", "constructors", options=constructors(), **pills)
    field(st.pills, "Improve with", "improvers", options=improvers(), **pills)

    study = None
    with st.container():
        try:
            study = _study(form)
        except InputError as error:
            notice(str(error), tone="error")

    matching = next((name for name, preset in _PRESETS.items() if preset == study), None)
    name = follow(
        presets.segmented_control,
        "Preset",
        matching,
        key="study_preset",
        options=list(_PRESETS),
        label_visibility="collapsed",
        width="stretch",
    )
    if name and name != matching:
        form.update(_form(_PRESETS[name]))
        st.rerun()
    return study


def open_panel(desk: Desk) -> None:
    """Show the upload box, and put each CSV that arrives in it on the desk."""
    with st.expander("Open a CSV", icon=":material/upload_file:"):
        file = st.file_uploader("From this page or the command line", key="study_file")
        last = remembered("study_upload", lambda: {"id": "", "error": ""})
        if file and file.file_id != last["id"]:
            error = ""
            try:
                desk.results = opened(file.name, file.getvalue())
            except InputError as refusal:
                error = f"Cannot open {file.name}. {refusal}"
            last.update(id=file.file_id, error=error)
        if file and last["error"]:
            notice(last["error"], tone="error")


def _form(study: Study) -> Form:
    return asdict(study) | {
        "sizes": ", ".join(map(str, study.sizes)),
        "constructors": list(study.constructors),
        "improvers": list(study.improvers),
        "time_limit": int(study.time_limit or 0),
    }


def _study(form: Form) -> Study:
    read: Form = {"sizes": parse_sizes(form["sizes"]), "time_limit": form["time_limit"] or None}
    if len(set(read["sizes"])) > MAX_SIZES or any(n > MAX_SIZE for n in read["sizes"]):
        raise InputError(
            f"The page takes up to {MAX_SIZES} sizes of up to {MAX_SIZE} sensors. "
            "The command mpsc experiment takes more."
        )
    return Study(**form | read)
