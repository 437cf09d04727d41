"""The sidebar: a study's settings, and its CSV."""

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from typing import Any

import streamlit as st

from mpsc_core import InputError
from mpsc_core.experiment.methods import title_of
from mpsc_core.experiment.paper import PAPER
from mpsc_core.experiment.study import MAX_SEED, Study, parse_sizes
from mpsc_core.network.layouts import LAYOUTS
from mpsc_core.network.network import MAX_EXPONENT, MIN_EXPONENT
from mpsc_core.problem import PROBLEMS
from mpsc_core.registry import constructors, improvers
from mpsc_ui.experiments.results import QUICK, Shown, opened
from mpsc_ui.shell import jobs
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.tab import lasting, remembered
from mpsc_ui.shell.widgets import control, literal

JOB = "study"
MAX_SIZES, MAX_SIZE, MAX_NETWORKS = 6, 500, 500

_PRESETS = {"Quick": QUICK, "The paper's": replace(PAPER, time_limit=10)}
_LIMITS = {0: "No", 10: "10 s each", 60: "1 min each"}

Form = dict[str, Any]
"""The widgets' values, which need not make a valid study."""


def study_panel() -> Study | None:
    """Show the settings, and return their study, or say what is wrong with them."""
    form = lasting("study_form", _first_form, load=_restored)
    study, error = None, ""
    try:
        study = _study(form)
    except InputError as refusal:
        error = str(refusal)

    def field(widget: Callable[..., Any], label: str, name: str, **options: Any) -> None:
        control(
            widget,
            label,
            form[name],
            partial(form.__setitem__, name),
            key=f"study_{name}",
            **options,
        )

    def choose_problem(problem: str) -> None:
        usual = _form(Study.usual(problem))
        form.update({name: usual[name] for name in ("problem", "constructors", "improvers")})

    st.header("Study")
    control(
        st.segmented_control,
        "Preset",
        next((name for name, preset in _PRESETS.items() if preset == study), None),
        lambda name: name and form.update(_form(_PRESETS[name])),
        key="study_preset",
        options=list(_PRESETS),
        label_visibility="collapsed",
        width="stretch",
    )
    control(
        st.selectbox,
        "Problem",
        form["problem"],
        choose_problem,
        key="study_problem",
        options=list(PROBLEMS),
        format_func=lambda name: PROBLEMS[name].title,
        filter_mode=None,
        label_visibility="collapsed",
    )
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
    pills = {"selection_mode": "multi", "format_func": lambda name: literal(title_of(name))}
    field(st.pills, "Build with", "constructors", options=constructors(form["problem"]), **pills)
    field(st.pills, "Improve with", "improvers", options=improvers(form["problem"]), **pills)
    with st.container():
        if error:
            notice(error, tone="error")
    return study


def open_panel(shown: Shown) -> None:
    """Show the upload box, and show each CSV that arrives in it."""
    with st.expander("Open a CSV", icon=":material/upload_file:"):
        file = st.file_uploader("From this page or the command line", key="study_file")
        last = remembered("study_upload", lambda: {"id": "", "error": ""})
        if file and file.file_id != last["id"]:
            error = ""
            try:
                shown.results = opened(file.name, file.getvalue())
                jobs.forget(JOB)
            except InputError as refusal:
                error = f"Cannot open {file.name}. {refusal}"
            last.update(id=file.file_id, error=error)
        if file and last["error"]:
            notice(last["error"], tone="error")


def _first_form() -> Form:
    """Start with the quick study, and with any plug-ins' algorithms ready to run beside it."""
    usual = Study.usual()
    return _form(replace(QUICK, constructors=usual.constructors, improvers=usual.improvers))


def _restored(kept: Form) -> Form:
    """Return the settings that a browser kept, less what the controls cannot show."""
    study = Study(
        instances=min(kept["instances"], MAX_NETWORKS),
        seed=min(kept["seed"], MAX_SEED - MAX_NETWORKS),
        time_limit=kept["time_limit"] if kept["time_limit"] in _LIMITS else None,
        **{name: kept[name] for name in ("layout", "exponent", "problem")},
    )
    return _form(study) | {
        "sizes": str(kept["sizes"]),
        "constructors": [n for n in constructors(study.problem) if n in kept["constructors"]],
        "improvers": [n for n in improvers(study.problem) if n in kept["improvers"]],
    }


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
    study = Study(**form | read)
    study.check()
    return study
